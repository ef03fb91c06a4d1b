//! Biomes: what covers the ground, and how much foliage grows there.

use glam::DVec2;
use land::{SEA_LEVEL, Seed, fractal_noise};
use road::ease::{lerp, smooth, smooth_between};

use crate::{Config, terrain::TerrainSample};

/// What covers the ground at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Biome {
    /// The sea, a river or a lake.
    Water,
    /// Sand just above the sea.
    Beach,
    /// Open grass on low ground.
    Meadow,
    /// Trees, which favour slopes and river banks.
    Forest,
    /// Open ground on the high plateaus.
    Heath,
    /// Bare ground that is steep or very high.
    Rock,
    /// Ground above the snow line.
    Snow,
}

/// Returns the biome of dry ground, and its foliage density from 0 to 1. `altitude` is 0 at the
/// shore and 1 at the top of the plateaus.
pub(crate) fn cover(
    config: &Config,
    seed: Seed,
    place: DVec2,
    land: &TerrainSample,
    altitude: f64,
) -> (Biome, f64) {
    let foliage = &config.foliage;
    let patch = fractal_noise(seed, place, 420.0, 5);
    let above_sea = land.height - SEA_LEVEL;
    if above_sea + 90.0 * patch - 45.0 * land.steepness > config.mountains.snow_line_m {
        return (Biome::Snow, foliage.snow);
    }
    let altitude = altitude + 0.5 * patch;
    if land.steepness + 0.5 * smooth_between(1.3, 2.3, altitude) > 0.85 || altitude > 2.3 {
        return (Biome::Rock, foliage.rock);
    }
    if land.elevation < 0.09 + 0.08 * patch && above_sea < 3.0 {
        return (Biome::Beach, foliage.beach);
    }
    // Trees grow best on slopes and river banks, and thin out with height.
    let damp = patch + 0.9 * land.steepness.min(0.4) + 0.2 * smooth(1.0 - land.from_river / 60.0)
        - 0.19
        - 0.9 * smooth_between(1.0, 1.8, altitude);
    let (open, sparse) = if altitude > 0.8 {
        (Biome::Heath, foliage.heath)
    } else {
        (Biome::Meadow, foliage.meadow)
    };
    let density = lerp(sparse, foliage.forest, smooth_between(-0.05, 0.05, damp));
    (if damp > 0.0 { Biome::Forest } else { open }, density)
}
