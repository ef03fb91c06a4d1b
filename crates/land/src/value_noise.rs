//! Value noise on a hashed lattice, which is as good at 1,000 km as at the origin.

use glam::DVec2;

use crate::Seed;

/// Returns smooth value noise from -1 to 1, whose features are about `wavelength` metres across.
pub fn noise(seed: Seed, place: DVec2, wavelength: f64) -> f64 {
    let scaled = place / wavelength;
    let cell = scaled.floor();
    let t = scaled - cell;
    let blend = t * t * (3.0 - 2.0 * t);
    let column = |dx: i64| {
        let column = seed.at(cell.x as i64 + dx);
        let [near, far] = [0, 1].map(|dy| column.at(cell.y as i64 + dy).unit());
        near + (far - near) * blend.y
    };
    let (west, east) = (column(0), column(1));
    2.0 * (west + (east - west) * blend.x) - 1.0
}

/// Returns `count` octaves of noise. Each is rotated from the one before, which hides the lattice.
fn octaves(seed: Seed, place: DVec2, wavelength: f64, count: i64) -> impl Iterator<Item = f64> {
    const TURN: DVec2 = DVec2::new(1.68, 1.26);
    (0..count).scan(place, move |place, octave| {
        *place = TURN.rotate(*place);
        Some(noise(seed.at(octave), *place, TURN.length() * wavelength))
    })
}

/// Returns the weighted sum of three octaves, from -1 to 1.
pub(crate) fn layered(seed: Seed, place: DVec2, wavelength: f64) -> f64 {
    octaves(seed, place, wavelength, 3)
        .zip([0.64, 0.26, 0.1])
        .map(|(value, weight)| value * weight)
        .sum()
}

/// Returns noise with sharp crests, from 0 to 1. The highest crests get the most detail.
pub(crate) fn ridged(seed: Seed, place: DVec2, wavelength: f64) -> f64 {
    let mut exposure = 1.0;
    let crest = |(value, weight): (f64, f64)| {
        let crest = (1.0 - value.abs()) * (1.0 - value.abs()) * exposure;
        exposure = (0.3 + 1.4 * crest).min(1.0);
        crest * weight
    };
    octaves(seed, place, wavelength, 5).zip([0.53, 0.26, 0.12, 0.06, 0.03]).map(crest).sum()
}
