//! The trunk's plan: straights, sweepers, tight bends and S-bends, each lasting several segments.

use std::ops::Range;

use land::{Dice, Seed};
use road::ease::{approach, lerp};

use super::{
    line::{Knot, Line, Pose, advance, curve, within_radius},
    rules::RULES,
};

/// 1/m per metre: a fifth of what the smoothness limit allows.
const CURVATURE_RATE: f64 = 2.0e-5;
/// Metres that the tightest bend takes to unwind, rounded up to two whole segments.
const UNWINDING: f64 = 240.0;
const RETRY_REDUCTION: f64 = 0.8;

#[derive(Clone, Copy)]
enum Figure {
    Straight,
    Sweeper,
    Tight,
    /// The second half of an S-bend.
    Counter,
}

/// Shuffled hands of these, not free draws, give every stretch its share of each.
const HAND: [&[Figure]; 4] =
    [&[Figure::Straight], &[Figure::Sweeper], &[Figure::Tight], &[Figure::Tight, Figure::Counter]];

/// A curvature to hold up to a distance.
struct Bend {
    curvature: f64,
    until: f64,
}

/// Sets the curvature of the knots in `free`, leaving the line straight outside them.
pub(super) fn plan(seed: Seed, line: &mut Line, free: Range<usize>, radius_scale: f64) {
    let mut dice = seed.of("bends").at(line.start.stretch as i64).dice();
    let mut figures: Vec<Figure> = Vec::new();
    let mut bend = Bend { curvature: 0.0, until: f64::MIN };
    let mut pose = line.start.pose;
    let straight_from = line.knots[free.end].s;

    for i in 1..free.end {
        let (from, mut to) = (line.knots[i - 1], line.knots[i]);
        if i >= free.start {
            if from.s >= bend.until {
                let figure = deal(&mut figures, &mut dice);
                bend = choose(figure, &bend, from.s, pose.heading, &mut dice);
                bend.curvature = (bend.curvature / radius_scale)
                    .clamp(-1.0 / RULES.tight_radius_m.0, 1.0 / RULES.tight_radius_m.0);
            }
            let length = to.s - from.s;
            let yaw = seed
                .of("yaw")
                .at(line.start.segment + i as i64)
                .dice()
                .within(RULES.yaw_jitter_rad);
            let jitter =
                if bend.curvature == 0.0 { 0.0 } else { yaw * RULES.difficulty(from.s) / length };
            let target =
                if to.s + UNWINDING > straight_from { 0.0 } else { bend.curvature + jitter };
            to.curvature = approach(from.curvature, target, CURVATURE_RATE * length);
            if strays(pose.heading, &from, &to) {
                to.curvature = approach(from.curvature, 0.0, CURVATURE_RATE * length);
                bend.until = to.s;
            }
            reduce_to_fit(pose, &from, &mut to);
        }
        line.knots[i] = to;
        pose = advance(pose, &from, &to);
    }
}

fn deal(figures: &mut Vec<Figure>, dice: &mut Dice) -> Figure {
    if figures.is_empty() {
        let mut hand = HAND;
        dice.shuffle(&mut hand);
        *figures = hand.concat();
    }
    figures.remove(0)
}

fn choose(figure: Figure, last: &Bend, s: f64, heading: f64, dice: &mut Dice) -> Bend {
    let (tightest, gentlest) = RULES.tight_radius_m;
    let tight =
        lerp(gentlest, tightest, dice.between(0.2, 1.0) * lerp(0.35, 1.0, RULES.difficulty(s)));
    // Off the main direction, only the way back has room for a whole bend.
    let way = if heading.abs() > 0.15 { -heading.signum() } else { dice.sign() };
    let (curvature, length) = match figure {
        Figure::Straight => {
            (0.0, dice.between(RULES.straight_length_m.0, RULES.straight_length_m.1))
        }
        Figure::Sweeper => {
            let radius = dice.between(RULES.sweeper_radius_m.0, RULES.sweeper_radius_m.1);
            (way / radius, dice.between(550.0, 950.0))
        }
        Figure::Tight => (way / tight, dice.between(320.0, 520.0)),
        Figure::Counter => (-last.curvature.signum() / tight, dice.between(320.0, 520.0)),
    };
    Bend { curvature, until: s + length }
}

/// Whether the heading would pass its bound before this bend could be unwound.
fn strays(heading: f64, from: &Knot, to: &Knot) -> bool {
    let at_end = heading + (to.s - from.s) * (from.curvature + to.curvature) / 2.0;
    let unwound = at_end + to.curvature * UNWINDING / 2.0;
    unwound * to.curvature.signum() > RULES.heading_bound_rad
}

/// Reduces a segment's turn and makes it again until it keeps the least radius.
fn reduce_to_fit(pose: Pose, from: &Knot, to: &mut Knot) {
    for _ in 0..8 {
        if within_radius(&curve([pose, advance(pose, from, to)], from, to)) {
            return;
        }
        to.curvature *= RETRY_REDUCTION;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turn_that_is_too_tight_is_reduced_until_it_fits_and_no_further() {
        let pose = Pose { position: glam::DVec3::ZERO, heading: 0.0 };
        let mut to = Knot { s: 80.0, curvature: 1.0 / 280.0, ..Knot::default() };
        reduce_to_fit(pose, &Knot::default(), &mut to);
        assert!((1.0 / to.curvature - 280.0 / 0.8 / 0.8).abs() < 1e-9);
    }
}
