//! The relief of one kind of country: how it rises above the plain and falls below it.

use glam::DVec2;
use road::ease::{lerp, smooth_between};
use serde::Deserialize;

use crate::{
    SEA_LEVEL, Seed,
    value_noise::{layered, noise, ridged},
};

/// Mountains reach their full height this many metres from a road. Beyond that, a road has no
/// effect on the land.
pub(crate) const FAR_FROM_ROAD: f64 = 1300.0;
pub(crate) const SEA_BED: f64 = SEA_LEVEL - 9.0;
const QUAY: f64 = SEA_LEVEL + 3.0;

/// The features of one kind of country. Heights are in metres, and a feature that a file leaves out
/// is absent.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Terrain {
    /// How far the ground lies below the plain. From about 11 m, the road becomes a viaduct.
    pub sunk_m: f64,
    /// Whether the land is quays a little above the water, with the sea beyond them.
    pub coast: bool,
    /// The height of bumps that are some tens of metres across. They fade out beside a road.
    pub rough_m: f64,
    /// The height of spurs and ravines that cross the road's path. From about 30 m, they make
    /// tunnels and viaducts.
    pub spurs_m: f64,
    /// The greatest height of the mountains, which they reach only far from a road.
    pub peaks_m: f64,
    /// Plateaus with cliffs between them. The first number is the step from one plateau to the
    /// next, in metres, and the second is roughly how many there are.
    pub levels: (f64, f64),
    /// The width of the U-shaped river valleys, as a share of the land. Their floors are under
    /// water.
    pub canyons: f64,
}

/// What the roads require of the land at one place.
pub(crate) struct RoadInfluence {
    /// The plain's height, in metres.
    pub plain: f64,
    /// The distance to the nearest main road, in metres.
    pub from_road: f64,
    /// This scales spurs, cliffs and canyons. It falls from 1 to 0 in a clearing or a junction.
    pub relief_share: f64,
    /// This scales `sunk_m` and the coast. It falls from 1 to 0 at a junction, where the ground
    /// must be at the plain's height.
    pub sink_share: f64,
}

impl Terrain {
    pub(crate) fn height(&self, seed: Seed, place: DVec2, influence: &RoadInfluence) -> f64 {
        let &RoadInfluence { plain, from_road, relief_share, sink_share } = influence;
        let mut height = (plain - self.sunk_m * sink_share).max(QUAY);
        if self.coast {
            let offshore = noise(seed.at(2), place, 640.0) + (from_road - 150.0) / 420.0;
            let far_shore = smooth_between(0.0, 0.1, noise(seed.at(3), place, 1500.0) - 0.15)
                * smooth_between(700.0, 900.0, from_road);
            let afloat = smooth_between(-0.03, 0.05, offshore) * (1.0 - far_shore);
            height = lerp(height, lerp(QUAY, SEA_BED, afloat), sink_share);
        }
        if self.rough_m > 0.0 {
            height += self.rough_m
                * smooth_between(15.0, 120.0, from_road)
                * layered(seed.at(4), place, 140.0);
        }
        if self.spurs_m > 0.0 {
            height += self.spurs_m * relief_share * noise(seed.at(5), place, 480.0);
        }
        if self.peaks_m > 0.0 {
            let rise = 0.1 * smooth_between(25.0, 330.0, from_road) * lerp(0.45, 1.0, relief_share)
                + 0.9 * smooth_between(230.0, FAR_FROM_ROAD, from_road);
            height += self.peaks_m * rise * ridged(seed.at(6), place, 1500.0);
        }
        let (level_step, level_count) = self.levels;
        if level_step > 0.0 {
            let elevation = 0.75 * layered(seed.at(7), place, 620.0)
                + 0.62 * smooth_between(0.0, 520.0, from_road)
                - 0.12;
            let level = (elevation * level_count).max(0.0)
                * lerp(relief_share, 1.0, smooth_between(120.0, 420.0, from_road));
            let within = level - level.floor();
            // Each level rises gently as a slope of scree, and then steeply as a cliff.
            height += level_step
                * (level.floor() + 0.25 * within + 0.75 * smooth_between(0.72, 0.95, within));
        }
        if self.canyons > 0.0 {
            // A canyon follows a line along which a broad noise is zero.
            let off_axis =
                (noise(seed.at(8), place, 1250.0) + 0.1 * noise(seed.at(9), place, 260.0)).abs();
            let wall = (off_axis / self.canyons).min(1.0);
            height = lerp(
                height,
                SEA_LEVEL - 3.0,
                (1.0 - smooth_between(0.0, 1.0, wall * wall)) * relief_share,
            );
        }
        height
    }
}
