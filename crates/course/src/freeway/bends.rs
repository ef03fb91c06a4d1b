//! Chooses a trunk's straights, sweepers, tight bends and S-bends. Each lasts for several segments.

use std::ops::Range;

use land::{Dice, Seed};
use road::ease::{approach, lerp};

use super::{
    line::{Knot, Line, Pose, advance, curve, within_radius},
    tuning::{Bounds, TUNING},
};

/// Curvature changes by at most this much in a metre, in 1/m². It is a fifth of the smoothness
/// limit.
const CURVATURE_RATE: f64 = 2.0e-5;
/// The tightest bend needs this many metres to straighten out, rounded up to two whole segments.
const UNWINDING: f64 = 240.0;
/// A turn that is too tight has its curvature multiplied by this before it is tried again.
const RETRY_REDUCTION: f64 = 0.8;

#[derive(Clone, Copy)]
enum BendKind {
    Straight,
    Sweeper,
    Tight,
    /// The second half of an S-bend.
    Counter,
}

/// All of these groups are used in a shuffled order before any is repeated. Unlike independent
/// draws, that gives every stretch its share of each.
const BEND_GROUPS: [&[BendKind]; 4] = [
    &[BendKind::Straight],
    &[BendKind::Sweeper],
    &[BendKind::Tight],
    &[BendKind::Tight, BendKind::Counter],
];

/// A curvature in 1/m, and the distance up to which the road holds it.
struct Bend {
    curvature: f64,
    until: f64,
}

/// Sets the curvature of the knots in `free`, leaving the line straight outside them.
pub(super) fn plan(seed: Seed, line: &mut Line, free: Range<usize>, radius_scale: f64) {
    let mut dice = seed.of("bends").at(line.start.stretch as i64).dice();
    let mut upcoming: Vec<BendKind> = Vec::new();
    let mut bend = Bend { curvature: 0.0, until: f64::MIN };
    let mut pose = line.start.pose;
    let straight_from = line.knots[free.end].s;

    for i in 1..free.end {
        let (from, mut to) = (line.knots[i - 1], line.knots[i]);
        if i >= free.start {
            if from.s >= bend.until {
                let kind = next_kind(&mut upcoming, &mut dice);
                bend = choose(kind, &bend, from.s, pose.heading, &mut dice);
                let sharpest = 1.0 / TUNING.tight_radius_m.least;
                bend.curvature = (bend.curvature / radius_scale).clamp(-sharpest, sharpest);
            }
            let length = to.s - from.s;
            let yaw = seed
                .of("yaw")
                .at(line.start.segment + i as i64)
                .dice()
                .within(TUNING.yaw_jitter_rad);
            let jitter =
                if bend.curvature == 0.0 { 0.0 } else { yaw * TUNING.difficulty(from.s) / length };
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

fn next_kind(upcoming: &mut Vec<BendKind>, dice: &mut Dice) -> BendKind {
    if upcoming.is_empty() {
        let mut groups = BEND_GROUPS;
        dice.shuffle(&mut groups);
        *upcoming = groups.concat();
    }
    upcoming.remove(0)
}

fn choose(kind: BendKind, last: &Bend, s: f64, heading: f64, dice: &mut Dice) -> Bend {
    let Bounds { least: tightest, most: gentlest } = TUNING.tight_radius_m;
    let tight =
        lerp(gentlest, tightest, dice.between(0.2, 1.0) * lerp(0.35, 1.0, TUNING.difficulty(s)));
    // A road that already points to one side has room for a whole bend only toward the other.
    let way = if heading.abs() > 0.15 { -heading.signum() } else { dice.sign() };
    let (curvature, length) = match kind {
        BendKind::Straight => (0.0, TUNING.straight_length_m.draw(dice)),
        BendKind::Sweeper => {
            let radius = TUNING.sweeper_radius_m.draw(dice);
            (way / radius, dice.between(550.0, 950.0))
        }
        BendKind::Tight => (way / tight, dice.between(320.0, 520.0)),
        BendKind::Counter => (-last.curvature.signum() / tight, dice.between(320.0, 520.0)),
    };
    Bend { curvature, until: s + length }
}

/// Returns whether the heading would pass its bound before this bend could straighten out.
fn strays(heading: f64, from: &Knot, to: &Knot) -> bool {
    let at_end = heading + (to.s - from.s) * (from.curvature + to.curvature) / 2.0;
    let unwound = at_end + to.curvature * UNWINDING / 2.0;
    unwound * to.curvature.signum() > TUNING.heading_bound_rad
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
