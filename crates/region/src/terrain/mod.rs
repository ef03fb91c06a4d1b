//! The land before there are roads.
//!
//! Its broad form is the *elevation*, a smooth field on a grid that is measured in levels. Cliffs,
//! gullies, noise and river beds are computed for each position, so they are sharp at any image
//! size.

mod drainage;
mod layout;
mod levels;
mod rivers;

use content::steps::pause;
use glam::DVec2;
use land::{SEA_LEVEL, Seed, fractal_noise, gradient_noise, gullies};
use road::ease::{lerp, smooth, smooth_between};

use crate::{Config, grid::Grid};
pub(crate) use levels::LevelScale;
use rivers::{BANK, Rivers};

/// A cliff is this many metres wide from its foot to its top, as seen from above.
const CLIFF_WIDTH: f64 = 15.0;

#[derive(Clone, Debug)]
pub(crate) struct Terrain {
    pub level_scale: LevelScale,
    pub elevation: Grid<f64>,
    rivers: Option<Rivers>,
    seeds: Seeds,
    erosion: f64,
    cliff_share: f64,
    /// The height of the noise on the lowland and on the top plateau, in metres.
    roughness: [f64; 2],
}

/// Each kind of detail has noise of its own.
#[derive(Clone, Debug)]
struct Seeds {
    gullies: Seed,
    /// This roughens the edges of the levels.
    edges: Seed,
    /// This decides where the cliffs are, and gives them crags.
    cliffs: Seed,
    surface: Seed,
}

/// The land at one place, before it is fitted to the roads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TerrainSample {
    pub height: f64,
    pub elevation: f64,
    /// The rough slope, as the rise per metre.
    pub steepness: f64,

    /// The distance to a river or a lake, in metres. It is negative in the water, and at most
    /// `BANK`.
    pub from_river: f64,
    /// The height of that river's or lake's surface, in metres.
    river_surface: f64,
}

impl TerrainSample {
    /// Returns the height of the river or lake that the sample is in, or else that of the sea.
    pub(crate) fn water_line(&self) -> f64 {
        if self.from_river < 0.0 { self.river_surface } else { SEA_LEVEL }
    }

    pub(crate) fn is_wet(&self) -> bool {
        self.height < self.water_line()
    }

    /// Returns the height of the water here, or of a river or lake within `reach` metres.
    pub(crate) fn water_within(&self, reach: f64) -> Option<f64> {
        if self.from_river < reach {
            return Some(self.river_surface);
        }
        self.is_wet().then_some(SEA_LEVEL)
    }
}

impl Terrain {
    pub(crate) async fn new(config: &Config) -> Terrain {
        let (level_scale, water, seed) =
            (LevelScale::new(config), &config.water, config.seed_of("terrain"));
        let mut elevation = layout::lay_out(config, &level_scale).await;
        pause().await;
        drainage::erode(&mut elevation, config.noise.erosion, seed.of("erosion")).await;
        let mut river_lines =
            rivers::lines(config, &elevation, &level_scale, seed.of("rivers")).await;
        for axis in river_lines.iter().take(water.canyons.into()) {
            pause().await;
            rivers::cut_canyon(&mut elevation, axis, water.canyon_width_m, seed.of("canyons"));
        }
        if !config.levels.shapes.is_empty() {
            layout::draw_shapes(&mut elevation, config, &level_scale);
            river_lines = rivers::lines(config, &elevation, &level_scale, seed.of("rivers")).await;
        }
        let mut terrain = Terrain {
            level_scale,
            elevation,
            rivers: None,
            seeds: Seeds {
                gullies: seed.of("gullies"),
                edges: seed.of("edges"),
                cliffs: seed.of("cliffs"),
                surface: seed.of("surface"),
            },
            erosion: config.noise.erosion,
            cliff_share: config.levels.cliff_share,
            // The noise is kept small enough not to hide the steps between levels.
            roughness: [config.noise.lowland_m, config.noise.highland_m]
                .map(|metres| metres.min(0.4 * level_scale.step)),
        };
        terrain.rivers = Some(Rivers::new(config, &river_lines, |place| terrain.at(place).height));
        terrain
    }

    /// Samples the land at a place, which must be on the map.
    pub(crate) fn at(&self, place: DVec2) -> TerrainSample {
        let seeds = &self.seeds;
        let (mut elevation, uphill) = self.elevation.smooth(place);
        // The slope is in levels per metre.
        let slope = uphill.length();
        let top = f64::from(self.level_scale.background);

        let worn = self.erosion * smooth_between(0.0025, 0.013, slope) * smooth(elevation);
        if worn > 0.0 {
            elevation +=
                worn * 17.0 * slope.min(0.03) * gullies(seeds.gullies, place, uphill, 120.0, 3);
        }
        elevation += 11.0 * slope.min(0.013) * fractal_noise(seeds.edges, place, 45.0, 2);

        let (mut height, mut steepness) =
            (self.level_scale.height(elevation), slope * self.level_scale.step);
        if elevation > 0.0 && elevation < top {
            // Each level's edge has its cliffs in different places.
            let level = f64::from(elevation as i32);
            let patch = gradient_noise(seeds.cliffs, place + 977.0 * level, 430.0);
            let cliff = smooth(2.4 * patch + 4.0 * self.cliff_share - 1.5)
                * smooth_between(0.05, 0.018, slope)
                * smooth(8.0 * self.cliff_share);
            // The least width eases a cliff into a bank where the land is nearly flat.
            let width = (slope * CLIFF_WIDTH).clamp(0.09, 0.8);
            // `up` runs from 0 at the cliff's foot to 1 at its top.
            let up = (elevation - level - 1.0) / width + 1.0;
            height = self.level_scale.terraced(elevation, cliff, width);
            if cliff > 0.0 && up > 0.0 {
                let crags = fractal_noise(seeds.cliffs, place, 11.0, 3);
                height += 0.55 * self.level_scale.step * cliff * up * (1.0 - up) * crags;
            }
            let face = smooth(2.0 * up + 0.2);
            steepness *= lerp(1.0, lerp(0.35, 0.8 / width, face), cliff);
        }
        // The noise fades out at the shore, so that the sea covers exactly the underwater levels.
        let roughness =
            lerp(self.roughness[0], self.roughness[1], (elevation / top).clamp(0.0, 1.0))
                .min(0.7 * (height - SEA_LEVEL).abs());
        height += roughness * fractal_noise(seeds.surface, place, 75.0, 4);

        let mut natural = TerrainSample {
            height,
            elevation,
            steepness,
            from_river: BANK,
            river_surface: SEA_LEVEL,
        };
        if let Some(shore) = self.rivers.as_ref().and_then(|rivers| rivers.shore(place)) {
            natural.height = shore.carve(height);
            natural.from_river = shore.distance;
            natural.steepness *= smooth(shore.distance / BANK * 2.0);
            natural.river_surface = shore.surface;
        }
        natural
    }
}
