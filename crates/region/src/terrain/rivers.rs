//! Rivers, the canyons that they cut and the lakes that they widen into.

use glam::DVec2;
use land::{SEA_LEVEL, Seed, fractal_noise, gradient_noise};
use road::ease::{lerp, smooth, smooth_between};

use super::{drainage::Drainage, levels::LevelScale};
use crate::{
    Config,
    geometry::{contains, nearest, relax, resample},
    grid::Grid,
    spatial_index::SpatialIndex,
};

/// A river or a lake shapes the land up to this many metres from the water's edge.
pub(super) const BANK: f64 = 60.0;
/// A river begins where this many square metres drain through one point.
const SPRING: f64 = 60_000.0;
/// A river's points are this many metres apart.
const SPACING: f64 = 24.0;
/// A shore wanders by at most this share of the water's half-width.
const RAGGED: f64 = 0.8;
/// The depth of a river or a lake far from its shore, in metres.
const DEPTH: f64 = 3.5;

/// Returns the lines of the largest rivers, each from its mouth to its spring. A river that would
/// run through a place or a dry shape given by hand begins downstream of it instead.
pub(super) async fn lines(
    config: &Config,
    elevation: &Grid<f64>,
    level_scale: &LevelScale,
    seed: Seed,
) -> Vec<Vec<DVec2>> {
    let most = config.water.rivers;
    if most == 0 {
        return Vec::new();
    }
    let lattice = elevation.lattice;
    let Drainage { order, below, catchment } = Drainage::new(elevation, seed).await;
    let mut main_stream = Grid::filled(lattice, None::<usize>);
    for &i in &order {
        if main_stream[below[i]].is_none_or(|other| catchment[i] > catchment[other]) {
            main_stream[below[i]] = Some(i);
        }
    }
    let mut mouths: Vec<usize> =
        lattice.indices().filter(|&i| below[i] == i && elevation[i] < 0.0).collect();
    mouths.retain(|&i| catchment[i] > 4.0 * SPRING);
    mouths.sort_by(|&a, &b| catchment[b].total_cmp(&catchment[a]));
    let dry = config.levels.shapes.iter().filter(|shape| shape.level >= 0);
    let shapes: Vec<Vec<DVec2>> = dry.map(|shape| shape.outline.ring()).collect();
    let room = config.water.lake_width_m + 2.0 * BANK;
    let is_kept_dry = |place: DVec2| {
        config.places.by_hand.iter().any(|site| site.at.distance(place) < room)
            || shapes.iter().any(|ring| contains(ring, place))
    };
    let flows = |&i: &usize| {
        catchment[i] > SPRING
            && elevation[i] < f64::from(level_scale.background)
            && !is_kept_dry(lattice.place(i))
    };
    let trace = |mouth: usize| {
        let upstream = std::iter::successors(Some(mouth), |&i| main_stream[i].filter(flows));
        let mut line = resample(&upstream.map(|i| lattice.place(i)).collect::<Vec<_>>(), SPACING);
        let last = line.len() - 1;
        for point in line.iter_mut().take(last).skip(1) {
            let meander = [0, 1].map(|axis| gradient_noise(seed.at(axis), *point, 150.0));
            *point += 42.0 * DVec2::from(meander);
        }
        for _ in 0..2 {
            relax(&mut line, 1);
        }
        line
    };
    mouths.into_iter().map(trace).filter(|line| line.len() > 12).take(most.into()).collect()
}

/// Cuts a U-shaped gorge along a river. Its floor stays near the sea's level far inland.
pub(super) fn cut_canyon(elevation: &mut Grid<f64>, axis: &[DVec2], width: f64, seed: Seed) {
    let (before, lattice) = (elevation.clone(), elevation.lattice);
    for (index, leg) in axis.windows(2).enumerate() {
        let upstream = index as f64 / axis.len() as f64;
        let floor = lerp(-0.3, before.smooth(leg[0]).0, smooth_between(0.45, 1.0, upstream));
        for i in lattice.around([leg[0], leg[1]], width) {
            let place = lattice.place(i);
            let reach = width / 2.0 * (1.0 + 0.45 * gradient_noise(seed, place, 130.0));
            let wall = nearest([leg[0], leg[1]], place).1 / reach;
            elevation[i] = elevation[i].min(lerp(floor, before[i], smooth(wall * wall.sqrt())));
        }
    }
}

/// A short straight part of a river. Each pair is `[downstream, upstream]`.
#[derive(Clone, Copy, Debug)]
struct RiverLeg {
    ends: [DVec2; 2],
    surface: [f64; 2],
    half_width: [f64; 2],
}

/// The nearest river or lake, as seen from one place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shore {
    /// The distance from the water's edge, in metres. It is negative in the water.
    pub distance: f64,
    pub surface: f64,
}

impl Shore {
    /// Returns the ground's height after the bed is cut into it. The banks meet the water at the
    /// water's height.
    pub(super) fn carve(self, ground: f64) -> f64 {
        let shaped = if self.distance < 0.0 {
            self.surface - DEPTH * smooth(0.5 - self.distance / 24.0) * 2.0 + DEPTH
        } else {
            let bank = self.surface + 0.6 * self.distance.min(1.5) + 0.06 * self.distance;
            lerp(bank, ground, smooth(self.distance / BANK))
        };
        // A river builds no banks out into the sea.
        lerp(shaped.min(ground), shaped, smooth((ground - SEA_LEVEL) / 1.5 + 1.0))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Rivers {
    legs: SpatialIndex<RiverLeg>,
    seed: Seed,
}

impl Rivers {
    /// `ground` gives the land's height before any bed is cut.
    pub(super) fn new(
        config: &Config,
        lines: &[Vec<DVec2>],
        ground: impl Fn(DVec2) -> f64,
    ) -> Rivers {
        let (water, seed) = (&config.water, config.seed_of("shores"));
        let (mut legs, mut lakes) = (Vec::new(), water.lakes);
        for line in lines {
            let mut surface: Vec<f64> =
                line.iter().map(|&place| (ground(place) - 1.5).max(SEA_LEVEL)).collect();
            let narrowing = |i: usize| (1.0 - i as f64 / line.len() as f64).sqrt();
            let mut half_width: Vec<f64> =
                (0..line.len()).map(|i| water.river_width_m / 2.0 * narrowing(i)).collect();
            for i in (1..line.len()).rev() {
                surface[i - 1] = surface[i - 1].min(surface[i]);
            }
            if lakes > 0 && flood_lake(&mut surface, &mut half_width, water.lake_width_m) {
                lakes -= 1;
            }
            legs.extend((1..line.len()).map(|i| RiverLeg {
                ends: [line[i - 1], line[i]],
                surface: [surface[i - 1], surface[i]],
                half_width: [half_width[i - 1], half_width[i]],
            }));
        }
        let span = |leg: &RiverLeg| {
            (leg.ends, leg.half_width[0].max(leg.half_width[1]) * (1.0 + RAGGED) + BANK)
        };
        Rivers { legs: SpatialIndex::new(config.extent_m, legs, span), seed }
    }

    /// Returns the nearest river or lake, or `None` if the place is beyond every bank.
    pub(super) fn shore(&self, place: DVec2) -> Option<Shore> {
        let mut near = self.legs.near(place).peekable();
        near.peek()?;
        let ragged = RAGGED * fractal_noise(self.seed, place, 120.0, 3);
        let (mut least, mut surface, mut weights) = (BANK, 0.0, 0.0);
        for leg in near {
            let (along, away) = nearest(leg.ends, place);
            let half_width = lerp(leg.half_width[0], leg.half_width[1], along);
            // A lake has bays and headlands, but a river keeps close to its width.
            let distance = away - half_width * (1.0 + ragged * (0.35 + half_width / 60.0).min(1.0));
            if distance < BANK {
                // The nearest leg has almost all the weight, but no step shows between two legs.
                let nearness = (BANK - distance) / (distance.max(0.0) + 4.0);
                let weight = (nearness * nearness) * (nearness * nearness);
                surface += weight * lerp(leg.surface[0], leg.surface[1], along);
                (least, weights) = (least.min(distance), weights + weight);
            }
        }
        (weights > 0.0).then(|| Shore { distance: least, surface: surface / weights })
    }
}

/// Makes a lake by levelling and widening the flattest part of a river above the sea. Returns
/// whether the river had room for one.
fn flood_lake(surface: &mut [f64], half_width: &mut [f64], width: f64) -> bool {
    // The level water runs on past the wide part, so that all of the lake is at one height.
    let (wide, margin) = ((2.6 * width / SPACING) as usize, (0.4 * width / SPACING) as usize + 1);
    let count = wide + 2 * margin;
    let fall = |first: usize| surface[first + count] - surface[first];
    let inland =
        (10..surface.len().saturating_sub(count)).filter(|&i| surface[i] > SEA_LEVEL + 1.0);
    let Some(first) = inland.min_by(|&a, &b| fall(a).total_cmp(&fall(b))) else { return false };
    let level = surface[first];
    for (past, height) in surface[first..].iter_mut().enumerate() {
        *height = lerp(level, *height, smooth((past as f64 - count as f64) / 8.0));
    }
    for i in 0..=wide {
        // The lake is widest a third of the way upstream, and tapers into its river.
        let t = i as f64 / wide as f64;
        let half_width = &mut half_width[first + margin + i];
        *half_width = half_width.max(width * 3.375 * t * (1.0 - t) * (1.0 - t));
    }
    true
}
