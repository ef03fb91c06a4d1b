//! Made-up names for places, brands and new seeds.

use land::Seed;

const PLACES: &[&str] = &[
    "Alder", "Amber", "Basalt", "Beacon", "Cinder", "Cobalt", "Copper", "Ember", "Fenwick",
    "Gannet", "Harrow", "Heron", "Indigo", "Juniper", "Lantern", "Larch", "Marlow", "Onyx",
    "Osprey", "Quarry", "Raven", "Sable", "Saffron", "Tamarack", "Umber", "Vesper", "Willow",
    "Wren",
];
const FEATURES: &[&str] = &[
    "Heights", "Basin", "Cross", "Quay", "Ridge", "Fields", "Gate", "Hollow", "Point", "Reach",
    "Park", "Vale",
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

pub(super) fn place(seed: Seed) -> String {
    let mut dice = seed.dice();
    format!("{} {}", dice.pick(PLACES), dice.pick(FEATURES))
}

pub(super) fn brand(seed: Seed) -> &'static str {
    seed.dice().pick(BRANDS)
}

/// A seed that is easy to say and to type, chosen by any number.
pub fn suggest_seed(entropy: i64) -> String {
    let mut dice = Seed::from_text("suggestion").at(entropy).dice();
    let (place, weather) = (dice.pick(PLACES).to_lowercase(), dice.pick(WEATHER));
    format!("{place} {weather} {}", dice.between(1.0, 100.0) as u32)
}
