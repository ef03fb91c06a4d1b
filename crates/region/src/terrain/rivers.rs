//! Rivers, the canyons that they cut and the lakes that they widen into.

use glam::DVec2;
use land::{SEA_LEVEL, Seed, fractal_noise, gradient_noise};
use road::ease::{lerp, smooth, smooth_between};

use super::{drainage::Drainage, ladder::Ladder};
use crate::{
    Config,
    grid::Grid,
    legs::Legs,
    plane::{contains, nearest, relax, resample},
};

/// Metres from the water's edge to where the land is its own again.
pub(super) const BANK: f64 = 60.0;
/// Square metres of catchment at a river's spring.
const SPRING: f64 = 60_000.0;
/// Metres between a river's points.
const SPACING: f64 = 24.0;
/// The share of its width by which a shore wanders, at most.
const RAGGED: f64 = 0.8;
const DEPTH: f64 = 3.5;

/// The lines of the greatest rivers, each from its mouth to its spring. None runs through a
/// place or a dry shape that is given by hand: it rises below it instead.
pub(super) fn courses(
    config: &Config,
    lie: &Grid<f64>,
    ladder: &Ladder,
    seed: Seed,
) -> Vec<Vec<DVec2>> {
    let most = config.water.rivers;
    if most == 0 {
        return Vec::new();
    }
    let lattice = lie.lattice;
    let Drainage { order, below, catchment } = Drainage::new(lie, seed);
    let mut main_stream = Grid::filled(lattice, None::<usize>);
    for &i in &order {
        if main_stream[below[i]].is_none_or(|other| catchment[i] > catchment[other]) {
            main_stream[below[i]] = Some(i);
        }
    }
    let mut mouths: Vec<usize> =
        lattice.indices().filter(|&i| below[i] == i && lie[i] < 0.0).collect();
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
            && lie[i] < f64::from(ladder.background)
            && !is_kept_dry(lattice.place(i))
    };
    let course = |mouth: usize| {
        let upstream = std::iter::successors(Some(mouth), |&i| main_stream[i].filter(flows));
        let mut line = resample(&upstream.map(|i| lattice.place(i)).collect::<Vec<_>>(), SPACING);
        let last = line.len() - 1;
        for point in line.iter_mut().take(last).skip(1) {
            let meander = [0, 1].map(|axis| gradient_noise(seed.at(axis), *point, 150.0));
            *point += 42.0 * DVec2::from(meander);
        }
        (0..2).for_each(|_| relax(&mut line, 1));
        line
    };
    mouths.into_iter().map(course).filter(|line| line.len() > 12).take(most.into()).collect()
}

/// Sinks a U-shaped gorge along a river, whose floor stays near the sea's level far inland.
pub(super) fn cut_canyon(lie: &mut Grid<f64>, axis: &[DVec2], width: f64, seed: Seed) {
    let (before, lattice) = (lie.clone(), lie.lattice);
    for (index, leg) in axis.windows(2).enumerate() {
        let upstream = index as f64 / axis.len() as f64;
        let floor = lerp(-0.3, before.smooth(leg[0]).0, smooth_between(0.45, 1.0, upstream));
        for i in lattice.around([leg[0], leg[1]], width) {
            let place = lattice.place(i);
            let reach = width / 2.0 * (1.0 + 0.45 * gradient_noise(seed, place, 130.0));
            let wall = nearest([leg[0], leg[1]], place).1 / reach;
            lie[i] = lie[i].min(lerp(floor, before[i], smooth(wall * wall.sqrt())));
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Reach {
    ends: [DVec2; 2],
    surface: [f64; 2],
    half_width: [f64; 2],
}

/// The nearest river or lake.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shore {
    /// Metres from the water's edge, negative in it.
    pub distance: f64,
    pub surface: f64,
}

impl Shore {
    /// The ground with the bed cut into it. Its banks meet the water at the water's height.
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
    reaches: Legs<Reach>,
    seed: Seed,
}

impl Rivers {
    /// `ground` is the height before any bed is cut.
    pub(super) fn new(
        config: &Config,
        courses: &[Vec<DVec2>],
        ground: impl Fn(DVec2) -> f64,
    ) -> Rivers {
        let (water, seed) = (&config.water, config.seed_of("shores"));
        let (mut reaches, mut lakes) = (Vec::new(), water.lakes);
        for line in courses {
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
            reaches.extend((1..line.len()).map(|i| Reach {
                ends: [line[i - 1], line[i]],
                surface: [surface[i - 1], surface[i]],
                half_width: [half_width[i - 1], half_width[i]],
            }));
        }
        let span = |reach: &Reach| {
            (reach.ends, reach.half_width[0].max(reach.half_width[1]) * (1.0 + RAGGED) + BANK)
        };
        Rivers { reaches: Legs::new(config.extent_m, reaches, span), seed }
    }

    /// `None` beyond every bank.
    pub(super) fn shore(&self, place: DVec2) -> Option<Shore> {
        let mut near = self.reaches.near(place).peekable();
        near.peek()?;
        let ragged = RAGGED * fractal_noise(self.seed, place, 120.0, 3);
        let (mut least, mut surface, mut weights) = (BANK, 0.0, 0.0);
        for reach in near {
            let (along, away) = nearest(reach.ends, place);
            let half_width = lerp(reach.half_width[0], reach.half_width[1], along);
            // A lake has bays and points, where a river keeps nearly to its width.
            let distance = away - half_width * (1.0 + ragged * (0.35 + half_width / 60.0).min(1.0));
            if distance < BANK {
                // The nearest reach all but decides, and yet no step shows between two.
                let nearness = (BANK - distance) / (distance.max(0.0) + 4.0);
                let weight = (nearness * nearness) * (nearness * nearness);
                surface += weight * lerp(reach.surface[0], reach.surface[1], along);
                (least, weights) = (least.min(distance), weights + weight);
            }
        }
        (weights > 0.0).then(|| Shore { distance: least, surface: surface / weights })
    }
}

/// Levels and widens a river's flattest stretch above the sea, if it has one that will do.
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
        // Widest a third of the way up, and tapering into its river.
        let t = i as f64 / wide as f64;
        let half_width = &mut half_width[first + margin + i];
        *half_width = half_width.max(width * 3.375 * t * (1.0 - t) * (1.0 - t));
    }
    true
}
