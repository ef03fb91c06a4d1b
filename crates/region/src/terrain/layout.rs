//! The land's first broad form: a coast, a rise inland, hills and basins, a range with its spurs,
//! and the shapes that are given by hand.

use std::f64::consts::TAU;

use content::steps::pause;
use glam::DVec2;
use land::{Dice, Seed, fractal_noise, gradient_noise};
use road::ease::{lerp, smooth, smooth_between};

use super::levels::{LevelScale, MOUNTAIN_UNIT};
use crate::{
    Config,
    geometry::{cuts, nearest, sides, unit},
    grid::{Frontier, Grid, Lattice},
};

/// The broad form has no detail finer than this many metres, so its grid is no finer.
const BROAD_CELL: f64 = 32.0;
/// Outside a shape, the land returns to its own elevation over this many metres.
const SHAPE_SKIRT: f64 = 90.0;

/// A ridge that runs out from the range.
struct Spur {
    spine: [DVec2; 2],
    reach: f64,
}

pub(super) async fn lay_out(config: &Config, level_scale: &LevelScale) -> Grid<f64> {
    let seed = config.seed_of("layout");
    let mut dice = seed.dice();
    let (half, top) = (config.half(), f64::from(level_scale.background));
    let inland = unit(dice.between(0.0, TAU));
    // This bends the coast into a bay or a cape.
    let bow = dice.between(-0.45, 0.3);
    let spurs = spurs(config, inland, &mut dice);
    let broad = Lattice::spaced(config.extent_m, BROAD_CELL);
    let blobs = blobs(config, broad).await;
    pause().await;
    let [coast, hills, range] = ["coast", "hills", "range"].map(|purpose| seed.of(purpose));

    // `depth` runs from about -1 far out at sea to 1 behind the range.
    let depth = Grid::in_steps(broad, |i| {
        let place = broad.place(i);
        let along = place.dot(inland.perp()) / half;
        place.dot(inland) / half
            + bow * (0.33 - along * along) * smooth_between(0.6, -0.4, place.dot(inland) / half)
            + 0.42 * fractal_noise(coast, place, 0.85 * half, 4)
    })
    .await;
    let mut sorted = depth.values.clone();
    let mut quantile = |share: f64| {
        let rank = (share * (sorted.len() - 1) as f64) as usize;
        *sorted.select_nth_unstable_by(rank, f64::total_cmp).1
    };
    let sea_share = config.levels.sea_share;
    let [shore, foothills, summits] =
        [0.0, 0.66, 0.93].map(|share| quantile(lerp(sea_share, 1.0, share)));

    let uplift = Grid::in_steps(broad, |i| {
        let bend = [0, 1].map(|axis| gradient_noise(range.at(axis), broad.place(i), 760.0));
        let winding = broad.place(i) + 230.0 * DVec2::from(bend);
        let of_spur = |spur: &Spur| {
            let (along, away) = nearest(spur.spine, winding);
            let flank = (1.0 - away / (spur.reach * lerp(1.0, 0.45, along))).max(0.0);
            lerp(0.55, 0.2, along) * flank * flank.sqrt()
        };
        let spur = spurs.iter().map(of_spur).fold(0.0, f64::max);
        let range = smooth_between(foothills, summits, depth[i]);
        range + spur * (1.0 - range)
    })
    .await;
    let plains = Grid::in_steps(broad, |i| {
        let rise = (depth[i] - shore) / (foothills - shore);
        let base = if rise < 0.0 { 7.0 * rise } else { (0.72 * rise).min(0.9) * top };
        let relief = 1.25 * fractal_noise(hills, broad.place(i), 820.0, 4) + blobs[i];
        let elevation = base + relief * top / 4.0 * lerp(0.85, 1.0, smooth(2.0 * rise.abs()));
        // Hollows far from the coast stay dry.
        let dry = if sea_share > 0.0 { lerp(-9.0, 0.3, smooth(rise / 0.25)) } else { 0.3 };
        let elevation = elevation.max(dry + 0.05 * relief.abs());
        // Some stretches of coast rise straight from the water.
        let bluff = smooth(3.0 * gradient_noise(coast.at(0), broad.place(i), 900.0) + 0.3);
        elevation
            + 0.75
                * bluff
                * smooth_between(-0.15, 0.15, elevation)
                * smooth_between(2.0, 0.2, elevation)
    })
    .await;

    let lattice = Lattice::spaced(config.extent_m, config.levels.cell_m);
    let [east, south] = ["east", "south"].map(|purpose| seed.of(purpose));
    let bed = f64::from(level_scale.lowest);
    Grid::in_steps(lattice, |i| {
        let place = lattice.place(i);
        let push = DVec2::from([east, south].map(|seed| fractal_noise(seed, place, 520.0, 2)));
        let place = place + push * config.noise.turbulence_m;
        let (mut elevation, uplift) = (plains.smooth(place).0, uplift.smooth(place).0);
        if uplift > 0.0 {
            let height = config.mountains.height_m / MOUNTAIN_UNIT;
            elevation += uplift * height * (0.22 + 0.9 * crests(range, place));
        }
        // The sea deepens ever more slowly toward its bed.
        if elevation < 0.0 { elevation * bed / (bed + 0.6 * elevation) } else { elevation }.max(bed)
    })
    .await
}

fn spurs(config: &Config, inland: DVec2, dice: &mut Dice) -> Vec<Spur> {
    let (count, half) = (f64::from(config.mountains.spurs), config.half());
    let spur = |index: u8| {
        let across = 1.8 * (f64::from(index) + dice.between(0.25, 0.75)) / count - 0.9;
        let root = (inland * 0.65 + inland.perp() * across) * half;
        let way = unit(dice.within(0.45)).rotate(-inland);
        let tip = root + way * half * dice.between(0.6, 1.25);
        Spur { spine: [root, tip], reach: dice.between(300.0, 440.0) }
    };
    (0..config.mountains.spurs).map(spur).collect()
}

/// Returns noise with sharp ridges, from 0 to 1. The highest ridges get the most detail.
fn crests(seed: Seed, mut place: DVec2) -> f64 {
    let (mut sum, mut exposure) = (0.0, 1.0);
    for weight in [0.62, 0.26, 0.12] {
        let ridge = 1.0 - gradient_noise(seed, place, 1050.0).abs();
        sum += weight * exposure * ridge * ridge;
        exposure = ridge;
        place = DVec2::new(1.68, 1.26).rotate(place) + 311.0;
    }
    sum
}

/// Returns the elevation that hills and basins add. Each blob is a flood fill from one point,
/// through ground that noise makes easy or hard to cross. It lifts or sinks all that it covers by
/// about one level.
async fn blobs(config: &Config, lattice: Lattice) -> Grid<f64> {
    let seed = config.seed_of("blobs");
    let mut dice = seed.dice();
    let effort = Grid::in_steps(lattice, |i| {
        let ease = 1.0 + 0.9 * fractal_noise(seed, lattice.place(i), 260.0, 2);
        ease * ease
    })
    .await;
    let (mut lift, mut flooded_by) = (Grid::filled(lattice, 0.0), Grid::filled(lattice, 0));
    let count = f64::from(config.levels.blobs) * config.extent_m * config.extent_m / 16e6;
    for blob in 1..=libm::round(count) as u32 {
        let centre = DVec2::new(dice.within(config.half()), dice.within(config.half()));
        let (reach, rise) = (dice.between(240.0, 520.0), dice.pick(&[1.3, 1.0, 1.0, -0.9]));
        let mut frontier = Frontier::default();
        frontier.push(0.0, lattice.nearest(centre));
        while let Some((spent, from)) = frontier.pop().filter(|&(spent, _)| spent < reach) {
            if std::mem::replace(&mut flooded_by[from], blob) == blob {
                continue;
            }
            lift[from] += rise * smooth_between(reach, 0.55 * reach, spent);
            for to in lattice.neighbours(from).filter(|&to| flooded_by[to] != blob) {
                let metres = lattice.place(from).distance(lattice.place(to));
                frontier.push(spent + metres * effort[to], to);
            }
        }
    }
    lift
}

/// Holds the ground inside each of the config's shapes at its level.
pub(super) fn draw_shapes(elevation: &mut Grid<f64>, config: &Config, level_scale: &LevelScale) {
    let lattice = elevation.lattice;
    for shape in &config.levels.shapes {
        let ring = shape.outline.ring();
        let mut outside = Grid::filled(lattice, SHAPE_SKIRT);
        for side in sides(&ring) {
            for i in lattice.around(side, SHAPE_SKIRT) {
                outside[i] = outside[i].min(nearest(side, lattice.place(i)).1);
            }
        }
        for (row, values) in outside.values.chunks_mut(lattice.side).enumerate() {
            let mut cuts: Vec<f64> = cuts(&ring, lattice.metres(row)).collect();
            cuts.sort_by(f64::total_cmp);
            for cut in cuts.chunks_exact(2) {
                values[lattice.between(cut[0], cut[1])].fill(0.0);
            }
        }
        let foot = level_scale.foot(shape.level);
        let held = foot + 0.45 * (level_scale.foot(shape.level + 1) - foot).clamp(0.3, 1.0);
        for i in lattice.indices() {
            elevation[i] =
                lerp(elevation[i], held, smooth_between(SHAPE_SKIRT, lattice.cell, outside[i]));
        }
    }
}
