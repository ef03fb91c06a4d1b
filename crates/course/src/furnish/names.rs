//! Made-up names for places, brands and new seeds.

use std::sync::Arc;

use land::Seed;
use road::Side;

use crate::District;

const PLACES: &[&str] = &[
    "Alder", "Amber", "Basalt", "Beacon", "Cinder", "Cobalt", "Copper", "Ember", "Fenwick",
    "Gannet", "Harrow", "Heron", "Indigo", "Juniper", "Lantern", "Larch", "Marlow", "Onyx",
    "Osprey", "Quarry", "Raven", "Sable", "Saffron", "Tamarack", "Umber", "Vesper", "Willow",
    "Wren",
];
const BRANDS: &[&str] = &[
    "LUMEN",
    "AFTERGLOW",
    "ORBITA",
    "KITE FM",
    "MOTEL 88",
    "NOODLE BAR",
    "VANTA",
    "MIRAGE",
    "ZENITH",
    "SODA MOON",
    "ARCADE",
    "POLARIS",
    "NIGHT OWL",
    "ECHO 101",
    "PRISM",
    "DINER",
];
const WEATHER: &[&str] =
    &["rain", "mist", "glow", "drift", "static", "thunder", "midnight", "neon", "echo", "frost"];

/// Returns the name of a trunk, or of a fork's branch.
pub(super) fn place(seed: Seed, stretch: usize, side: Side) -> Arc<str> {
    let mut dice = seed.of("place").at(stretch as i64).at(side as i64).dice();
    let features: Vec<&String> =
        District::of_stretch(seed, stretch, side).character().places.iter().collect();
    format!("{} {}", dice.pick(PLACES), dice.pick(&features)).into()
}

pub(super) fn brand(seed: Seed) -> &'static str {
    seed.dice().pick(BRANDS)
}

/// Returns a seed that is easy to say and to type. The same `entropy` always gives the same seed.
pub fn suggest_seed(entropy: i64) -> String {
    let mut dice = Seed::from_text("suggestion").at(entropy).dice();
    let (place, weather) = (dice.pick(PLACES).to_lowercase(), dice.pick(WEATHER));
    format!("{place} {weather} {}", dice.between(1.0, 100.0) as u32)
}
