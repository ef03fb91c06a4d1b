//! The land before there are roads.
//!
//! Its broad form is the *lie*, a smooth field on the level grid that counts in levels. Cliffs,
//! gullies, noise and river beds are worked out for each place, so they are sharp at any size.

mod drainage;
mod ladder;
mod layout;
mod rivers;

use glam::DVec2;
use land::{SEA_LEVEL, Seed, fractal_noise, gradient_noise, gullies};
use road::ease::{lerp, smooth, smooth_between};

use crate::{Config, grid::Grid};
pub(crate) use ladder::Ladder;
use rivers::{BANK, Rivers};

/// Metres from a cliff's foot to its brink, seen from above.
const CLIFF_WIDTH: f64 = 15.0;

#[derive(Clone, Debug)]
pub(crate) struct Terrain {
    pub ladder: Ladder,
    pub lie: Grid<f64>,
    rivers: Option<Rivers>,
    /// For gullies, rough edges, where cliffs are, and the surface.
    seeds: [Seed; 4],
    erosion: f64,
    cliff_share: f64,
    /// Metres of noise on the lowland and on the top plateau.
    roughness: [f64; 2],
}

/// The land at one place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Natural {
    pub height: f64,
    pub lie: f64,
    /// Roughly the rise per metre.
    pub steepness: f64,

    /// Metres to a river or lake, as far as its bank goes.
    pub from_river: f64,
    /// The surface of that river or lake.
    river_surface: f64,
}

impl Natural {
    /// The surface of the river or lake that it is in, or else of the sea.
    pub(crate) fn water_line(&self) -> f64 {
        if self.from_river < 0.0 { self.river_surface } else { SEA_LEVEL }
    }

    pub(crate) fn is_wet(&self) -> bool {
        self.height < self.water_line()
    }

    /// The surface of the water here, or of a river or lake within `reach` metres.
    pub(crate) fn water_within(&self, reach: f64) -> Option<f64> {
        if self.from_river < reach {
            return Some(self.river_surface);
        }
        self.is_wet().then_some(SEA_LEVEL)
    }
}

impl Terrain {
    pub(crate) fn new(config: &Config) -> Terrain {
        let (ladder, water, seed) = (Ladder::new(config), &config.water, config.seed_of("terrain"));
        let mut lie = layout::lay_out(config, &ladder);
        drainage::erode(&mut lie, config.noise.erosion, seed.of("erosion"));
        let mut courses = rivers::courses(config, &lie, &ladder, seed.of("rivers"));
        for axis in courses.iter().take(water.canyons.into()) {
            rivers::cut_canyon(&mut lie, axis, water.canyon_width_m, seed.of("canyons"));
        }
        if !config.levels.shapes.is_empty() {
            layout::draw_shapes(&mut lie, config, &ladder);
            courses = rivers::courses(config, &lie, &ladder, seed.of("rivers"));
        }
        let mut terrain = Terrain {
            ladder,
            lie,
            rivers: None,
            seeds: ["gullies", "edges", "cliffs", "surface"].map(|purpose| seed.of(purpose)),
            erosion: config.noise.erosion,
            cliff_share: config.levels.cliff_share,
            // Noise never drowns the steps between levels.
            roughness: [config.noise.lowland_m, config.noise.highland_m]
                .map(|metres| metres.min(0.4 * ladder.step)),
        };
        terrain.rivers = Some(Rivers::new(config, &courses, |place| terrain.at(place).height));
        terrain
    }

    /// For a place on the map.
    pub(crate) fn at(&self, place: DVec2) -> Natural {
        let [for_gullies, for_edges, for_cliffs, for_surface] = self.seeds;
        let (mut lie, uphill) = self.lie.smooth(place);
        // Levels per metre.
        let slope = uphill.length();
        let top = f64::from(self.ladder.background);

        let worn = self.erosion * smooth_between(0.0025, 0.013, slope) * smooth(lie);
        if worn > 0.0 {
            lie += worn * 17.0 * slope.min(0.03) * gullies(for_gullies, place, uphill, 120.0, 3);
        }
        lie += 11.0 * slope.min(0.013) * fractal_noise(for_edges, place, 45.0, 2);

        let (mut height, mut steepness) = (self.ladder.height(lie), slope * self.ladder.step);
        if lie > 0.0 && lie < top {
            // Each level's edge has its cliffs in different places.
            let level = f64::from(lie as i32);
            let patch = gradient_noise(for_cliffs, place + 977.0 * level, 430.0);
            let cliff = smooth(2.4 * patch + 4.0 * self.cliff_share - 1.5)
                * smooth_between(0.05, 0.018, slope)
                * smooth(8.0 * self.cliff_share);
            // The least width eases a cliff into a bank where the land is nearly flat.
            let width = (slope * CLIFF_WIDTH).clamp(0.09, 0.8);
            // From 0 at the cliff's foot to 1 at its brink.
            let up = (lie - level - 1.0) / width + 1.0;
            height = self.ladder.terraced(lie, cliff, width);
            if cliff > 0.0 && up > 0.0 {
                let crags = fractal_noise(for_cliffs, place, 11.0, 3);
                height += 0.55 * self.ladder.step * cliff * up * (1.0 - up) * crags;
            }
            let face = smooth(2.0 * up + 0.2);
            steepness *= lerp(1.0, lerp(0.35, 0.8 / width, face), cliff);
        }
        // It dies away at the shore, so that the sea is exactly the levels under water.
        let roughness = lerp(self.roughness[0], self.roughness[1], (lie / top).clamp(0.0, 1.0))
            .min(0.7 * (height - SEA_LEVEL).abs());
        height += roughness * fractal_noise(for_surface, place, 75.0, 4);

        let mut natural =
            Natural { height, lie, steepness, from_river: BANK, river_surface: SEA_LEVEL };
        if let Some(shore) = self.rivers.as_ref().and_then(|rivers| rivers.shore(place)) {
            natural.height = shore.carve(height);
            natural.from_river = shore.distance;
            natural.steepness *= smooth(shore.distance / BANK * 2.0);
            natural.river_surface = shore.surface;
        }
        natural
    }
}
