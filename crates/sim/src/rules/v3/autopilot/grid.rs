//! The grid that a driver plans on: steps of time, and cells across the road.

use std::ops::RangeInclusive;

use road::LANE_WIDTH;

use crate::{Car, TICK_SECONDS};

/// Ticks between decisions. A step of a plan is as long.
pub(super) const STEP_TICKS: u32 = 12;
pub(super) const STEP_SECONDS: f64 = STEP_TICKS as f64 * TICK_SECONDS;
/// A plan has this many steps, which is long enough to slow to the traffic's pace from any speed.
pub(super) const STEPS: usize = 42;
/// No road has a lane beyond these.
pub(super) const LANES: RangeInclusive<i8> = -4..=3;
const CELLS_PER_LANE: i32 = 12;
const CELL: f64 = LANE_WIDTH / CELLS_PER_LANE as f64;

/// Some places across the road where the car's centre could be, with a bit for each.
pub(super) type Cells = u128;

/// The cells whose lateral offsets are within a range.
pub(super) fn cells(from: f64, to: f64) -> Cells {
    let index = |offset: f64| (offset / CELL + 64.0).clamp(0.0, 127.0);
    let (first, last) = (index(from) as u32 + 1, index(to) as u32);
    if first > last { 0 } else { (Cells::MAX >> (127 - last + first)) << first }
}

/// Moves cells that were given for lane 0 into another lane.
pub(super) fn in_lane(cells: Cells, lane: i8) -> Cells {
    let shift = CELLS_PER_LANE * i32::from(lane);
    if shift < 0 { cells >> -shift } else { cells << shift }
}

/// The cell at the centre of a lane.
pub(super) fn centre(lane: i8) -> Cells {
    in_lane(1 << (64 + CELLS_PER_LANE / 2), lane)
}

/// Where the car may be in each step after a tap in lane 0, to the left and to the right.
pub(super) struct Swerve(pub [Vec<Cells>; 2]);

impl Swerve {
    /// The bounds are fitted to the car's lane changes. Its body swings out as it crosses, and a
    /// slow car crosses slowly.
    pub(super) fn of(car: &Car, speed: f64) -> Self {
        /// The seconds before the car has begun to cross, at the soonest and at the latest.
        const SOONEST: f64 = 0.1;
        const LATEST: f64 = 0.3;
        const LONGEST_STEPS: usize = 20;
        let crossing = car.spec.steering.steepest_crossing * speed.max(8.0);
        let rate = car.spec.magnetism.sideways_mps.min(crossing);
        let swing = car.spec.half_length_m * rate / speed.max(8.0);
        let crossed = |seconds: f64, rate: f64| (rate * seconds).clamp(0.0, LANE_WIDTH);
        let steps = (0..LONGEST_STEPS).map(|step| {
            let seconds = step as f64 * STEP_SECONDS;
            let least = crossed(seconds - LATEST, rate.min(7.0));
            let most = crossed(seconds + STEP_SECONDS - SOONEST, rate);
            (least, most)
        });
        let steps = steps.take_while(|(least, _)| *least < LANE_WIDTH - 2.0 * CELL);
        let bounds = steps.map(|(least, most)| {
            let (from, to) = ((least - swing).max(0.0), (most + swing).min(LANE_WIDTH));
            (from - CELL / 2.0, to + CELL / 2.0)
        });
        let start = LANE_WIDTH / 2.0;
        Self([
            bounds.clone().map(|(from, to)| cells(start - to, start - from)).collect(),
            bounds.map(|(from, to)| cells(start + from, start + to)).collect(),
        ])
    }

    /// The number of steps that a change takes.
    pub(super) fn steps(&self) -> usize {
        self.0[0].len()
    }
}
