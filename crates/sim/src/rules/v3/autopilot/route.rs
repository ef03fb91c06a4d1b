//! Which branch a driver takes, and which lanes lead there and past the hazards.

use course::Fork;
use road::{Side, ease::smooth_between};

use super::grid::{LANE_COUNT, LANES, column};
use crate::{
    Footing, State, Task, autopilot::PilotSettings, rules::v3::traffic::Packs,
    traffic::TrafficModel,
};

/// It starts for its branch's half of the road this many metres before a fork.
const LINE_UP: f64 = 900.0;
/// Within this many metres of a fork, it takes the branch that it is lined up for.
const LAST_CHANCE: f64 = 70.0;
/// It leaves a lane from this many metres before it closes.
const WARNING: f64 = 380.0;
/// What a step costs for each lane that the car is out by, once there is no more time to lose.
const MOST_ASTRAY: f64 = 4.0;

pub(super) fn branch(
    state: &State,
    footing: &Footing,
    settings: &PilotSettings,
    fork: &Fork,
) -> Side {
    let chosen = match state.terms.school_event().map(|event| event.task) {
        Some(Task::Branch(side)) => side,
        _ => settings.forks.side(fork.number),
    };
    let is_too_late = fork.span.start - state.car.place.s < LAST_CHANCE;
    let lined_up = Side::of(f64::from(state.lane()));
    footing.piece.segment.branch.unwrap_or(if is_too_late { lined_up } else { chosen })
}

/// What a step costs in each lane. It grows as a fork, a hazard or the lane's end comes nearer.
pub(super) fn astray(
    traffic: &mut Packs,
    state: &State,
    fork: &Fork,
    branch: Side,
) -> [f64; LANE_COUNT] {
    let (s, mut costs) = (state.car.place.s, [0.0; LANE_COUNT]);
    if s < fork.span.start {
        let urgency = smooth_between(LINE_UP, 0.0, fork.span.start - s);
        for lane in LANES {
            let lanes_out = branch.pick([lane + 1, -lane]).max(0);
            costs[column(lane)] += MOST_ASTRAY * urgency * urgency * f64::from(lanes_out);
        }
    }
    for share in [0.5, 0.75, 1.0] {
        let road = traffic.roadway.lanes(branch, s + share * WARNING..s + share * WARNING);
        // Before a fork, the other branch's lanes have been counted already.
        let is_lost = |lane: &i8| !(road.leftmost..=road.rightmost).contains(lane);
        for lane in LANES.filter(is_lost).filter(|_| s >= fork.span.start || road.joined) {
            costs[column(lane)] += MOST_ASTRAY / 3.0;
        }
    }
    for hazard in traffic.hazards(state, s..s + WARNING) {
        let urgency = smooth_between(WARNING, WARNING / 4.0, hazard.span.start - s);
        costs[column(hazard.lane)] += MOST_ASTRAY * urgency;
    }
    costs
}
