//! The grid that a driver plans on: steps of time, and cells across the road.

use std::ops::RangeInclusive;

use road::{LANE_WIDTH, ease::smooth};

use crate::{Car, TICK_SECONDS};

/// Ticks between decisions. A step of a plan is as long.
pub(super) const STEP_TICKS: u32 = 12;
pub(super) const STEP_SECONDS: f64 = STEP_TICKS as f64 * TICK_SECONDS;
/// A plan has this many steps, which is long enough to slow to the traffic's pace from any speed.
pub(super) const STEPS: usize = 42;
/// No road has a lane beyond these.
pub(super) const LANES: RangeInclusive<i8> = -4..=3;
pub(super) const LANE_COUNT: usize = 8;
const CELLS_PER_LANE: i32 = 12;
const CELL: f64 = LANE_WIDTH / CELLS_PER_LANE as f64;

/// Some places across the road where the car's centre could be, with a bit for each.
pub(super) type Cells = u128;

/// A lane's index in an array that has an item for each.
pub(super) fn column(lane: i8) -> usize {
    ((lane - LANES.start()).max(0) as usize).min(LANE_COUNT - 1)
}

/// The cells whose lateral offsets are within a range.
pub(super) fn cells(from: f64, to: f64) -> Cells {
    let index = |offset: f64| (offset / CELL + 64.0).clamp(0.0, 127.0);
    let (first, last) = (index(from) as u32 + 1, index(to) as u32);
    if first > last { 0 } else { (Cells::MAX >> (127 - last + first)) << first }
}

/// Moves cells that were given for lane 0 into another lane.
pub(super) const fn in_lane(cells: Cells, lane: i8) -> Cells {
    let shift = CELLS_PER_LANE * lane as i32;
    if shift < 0 { cells >> -shift } else { cells << shift }
}

/// The cell at the centre of a lane.
pub(super) fn centre(lane: i8) -> Cells {
    const CENTRES: [Cells; LANE_COUNT] = {
        let (mut centres, mut column) = ([0; LANE_COUNT], 0);
        while column < LANE_COUNT {
            centres[column] =
                in_lane(1 << (64 + CELLS_PER_LANE / 2), *LANES.start() + column as i8);
            column += 1;
        }
        centres
    };
    CENTRES[column(lane)]
}

/// Where the car may be in each step after a tap in lane 0, to the left and to the right.
pub(super) struct Swerve(pub [Vec<Cells>; 2]);

impl Swerve {
    /// A change is close to a smoothstep, whose time is fitted to the grip that the bend leaves
    /// and to the car's quickest crossing. The car's body also swings out as it crosses.
    pub(super) fn of(car: &Car, curvature: f64, speed: f64) -> Self {
        /// The change may take from this share of its fitted time to this one.
        const SPREAD: [f64; 2] = [0.9, 1.1];
        let (spec, speed) = (car.spec, speed.max(8.0));
        let rate = spec.magnetism.sideways_mps.min(spec.steering.steepest_crossing * speed);
        let grip = Car { speed, ..*car }.freeway_grip();
        let free_grip = (grip - 0.6 * curvature.abs() * speed * speed).max(grip / 2.0);
        let duration = 2.0 * (0.1 + 0.9 * (LANE_WIDTH / free_grip).sqrt()).max(0.2 + 1.7 / rate);
        let swing = 0.8 * spec.half_length_m * rate / speed;
        let crossed = |step: u32, spread: f64| {
            LANE_WIDTH * smooth(f64::from(step) * STEP_SECONDS / (duration * spread))
        };
        let steps = (0..).map(|step| (crossed(step, SPREAD[1]), crossed(step + 1, SPREAD[0])));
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
