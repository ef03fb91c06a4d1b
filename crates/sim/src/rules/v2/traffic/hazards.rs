//! Where hazards are.

use std::ops::Range;

use course::Course;
use road::Side;

use super::spec::TRAFFIC;
use crate::{
    Hazard, HazardKind,
    traffic::{
        hazard_layout::{LONGEST, lay_out},
        lanes::LaneRange,
    },
};

/// A hazard starts at most this many metres into its cell.
const LATEST_START: f64 = 90.0;
/// The road must keep its lanes for this many metres before and after a hazard.
const STEADY: f64 = 100.0;

/// The hazard of one cell on one side's half, if it has one and the road has room for it.
pub(super) fn generate(
    course: &Course,
    side: Side,
    cell: i64,
    mut lanes: impl FnMut(Range<f64>) -> LaneRange,
) -> Option<Hazard> {
    let seed = course.seed().of("hazard").at(cell);
    let mut dice = seed.at(side as i64).dice();
    let start = cell as f64 * TRAFFIC.hazard_cell_m + dice.between(0.0, LATEST_START);
    let chance = TRAFFIC.by_difficulty(course.difficulty(start), |level| level.hazard_chance);
    if cell < 2 || !dice.chance(chance) {
        return None;
    }
    let road = lanes(start - STEADY..start + LONGEST + STEADY);
    let steady = [start, start + LONGEST].iter().all(|s| lanes(*s..*s) == road);
    // The trunk's two halves take turns, so that it never loses two lanes at once.
    let other_half = road.joined && side != seed.dice().pick(&Side::BOTH);
    if !steady || (road.forked && road.joined) || road.count() < 3 || other_half {
        return None;
    }

    let kind = dice.pick(&[HazardKind::Roadworks, HazardKind::Debris, HazardKind::Breakdown]);
    let by_the_wall = road.joined && kind != HazardKind::Debris;
    let end = if by_the_wall { side } else { dice.pick(&Side::BOTH) };
    let half = road.half(side);
    let lane = end.pick([half.leftmost, half.rightmost]);
    // A branch's other lanes come and go, so traffic can always fall back on this one.
    if road.forked && lane == side.pick([-1, 0]) {
        return None;
    }
    let mut hazard = Hazard {
        kind,
        branch: side,
        span: start..start,
        lane,
        keep: end.other(),
        litter: Vec::new(),
        parked: Vec::new(),
        warning_m: TRAFFIC.warning_m,
    };
    lay_out(&mut hazard, cell, &mut dice);
    Some(hazard)
}
