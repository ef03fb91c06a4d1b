//! One kind of country: how it rises and falls about the plain.

use glam::DVec2;
use road::ease::{lerp, smooth_between};
use serde::Deserialize;

use crate::{
    SEA_LEVEL, Seed,
    noise::{layered, noise, ridged},
};

/// Metres from a road at which mountains have their full height. Nothing further depends on it.
pub(crate) const FAR_FROM_ROAD: f64 = 1300.0;
pub(crate) const SEA_BED: f64 = SEA_LEVEL - 9.0;
const QUAY: f64 = SEA_LEVEL + 3.0;

/// Heights are metres, and a feature that is left out is absent.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Terrain {
    /// How far the ground lies below the plain that the road follows. From 11 it is a viaduct.
    pub sunk_m: f64,
    /// Quays a little above the water, and sea beyond them.
    pub coast: bool,
    /// Bumps some tens of metres across, which die away beside a road.
    pub rough_m: f64,
    /// Spurs and ravines across the road's way. From about 30 they make tunnels and viaducts.
    pub spurs_m: f64,
    pub peaks_m: f64,
    /// Plateaus with cliffs between them: the step from one to the next, and how many there are.
    pub levels: (f64, f64),
    /// How wide its U-shaped river valleys are, as a share of the land. They reach the water.
    pub canyons: f64,
}

/// What the roads ask of the land at one place.
pub(crate) struct Setting {
    pub plain: f64,
    /// Metres to the nearest main road.
    pub from_road: f64,
    /// From 1, to 0 where the ground must be level, and to 0 where it must also be at the plain.
    pub wild: f64,
    pub free: f64,
}

impl Terrain {
    pub(crate) fn height(&self, seed: Seed, place: DVec2, setting: &Setting) -> f64 {
        let &Setting { plain, from_road, wild, free } = setting;
        let mut height = (plain - self.sunk_m * free).max(QUAY);
        if self.coast {
            let offshore = noise(seed.at(2), place, 640.0) + (from_road - 150.0) / 420.0;
            let far_shore = smooth_between(0.0, 0.1, noise(seed.at(3), place, 1500.0) - 0.15)
                * smooth_between(700.0, 900.0, from_road);
            let afloat = smooth_between(-0.03, 0.05, offshore) * (1.0 - far_shore);
            height = lerp(height, lerp(QUAY, SEA_BED, afloat), free);
        }
        if self.rough_m > 0.0 {
            height += self.rough_m
                * smooth_between(15.0, 120.0, from_road)
                * layered(seed.at(4), place, 140.0);
        }
        if self.spurs_m > 0.0 {
            height += self.spurs_m * wild * noise(seed.at(5), place, 480.0);
        }
        if self.peaks_m > 0.0 {
            let rise = 0.1 * smooth_between(25.0, 330.0, from_road) * lerp(0.45, 1.0, wild)
                + 0.9 * smooth_between(230.0, FAR_FROM_ROAD, from_road);
            height += self.peaks_m * rise * ridged(seed.at(6), place, 1500.0);
        }
        if self.levels.0 > 0.0 {
            let lie = 0.75 * layered(seed.at(7), place, 620.0)
                + 0.62 * smooth_between(0.0, 520.0, from_road)
                - 0.12;
            let level = (lie * self.levels.1).max(0.0)
                * lerp(wild, 1.0, smooth_between(120.0, 420.0, from_road));
            let within = level - level.floor();
            // A talus slope, and then the cliff.
            height += self.levels.0
                * (level.floor() + 0.25 * within + 0.75 * smooth_between(0.72, 0.95, within));
        }
        if self.canyons > 0.0 {
            // Their axes are the lines along which a broad noise is zero.
            let off_axis =
                (noise(seed.at(8), place, 1250.0) + 0.1 * noise(seed.at(9), place, 260.0)).abs();
            let wall = (off_axis / self.canyons).min(1.0);
            height =
                lerp(height, SEA_LEVEL - 3.0, (1.0 - smooth_between(0.0, 1.0, wall * wall)) * wild);
        }
        height
    }
}
