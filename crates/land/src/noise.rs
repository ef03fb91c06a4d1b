//! Value noise on a hashed lattice, which is as good at 1,000 km as at the origin.

use glam::DVec2;

use crate::Seed;

/// A smooth field from -1 to 1 with features about `wavelength` metres across.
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
