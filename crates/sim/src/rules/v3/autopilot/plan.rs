//! The cheapest way through a grid of lanes and moments, by dynamic programming.

use road::Side;

use super::{
    forecast::Outlook,
    grid::{Cells, LANES, STEPS, Swerve, centre, in_lane},
};

/// The least that a crash costs. One that is sooner or faster costs more.
const CRASH: f64 = 1000.0;
const LANE_CHANGE: f64 = 1.0;
/// The cost of a step on the wrong half of the road before a fork.
const ASTRAY: f64 = 0.4;

/// What a driver likes, as costs for each step. A negative cost is a reward.
pub(super) struct Taste {
    /// The cost of being about to hit something.
    pub tight: f64,
    /// The cost of being beside a vehicle, and the further cost of being between two.
    pub beside: f64,
    pub between: f64,
    /// The cost of putting a change off, so that the driver moves in good time.
    pub delay: f64,
}

/// Where the car is as a plan begins.
#[derive(Clone, Copy)]
pub(super) struct Outset {
    pub lane: i8,
    /// The change that is taking it out of `lane`, and the step at which that began or will begin.
    pub change: Option<(Side, i32)>,
    /// A key that is pressed now acts at this step.
    pub lag: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Plan {
    pub cost: f64,
    /// The key to press now.
    pub tap: Option<Side>,
}

impl Plan {
    pub(super) fn is_clear(&self) -> bool {
        self.cost < CRASH / 2.0
    }
}

pub(super) fn cheapest(
    outlooks: &[Outlook; STEPS],
    swerve: &Swerve,
    outset: Outset,
    taste: &Taste,
) -> Plan {
    let crash = |step: usize, cells: Cells| {
        let Outlook { blocked, closed, speed, .. } = outlooks[step];
        let is_crash = (blocked | closed) & cells != 0;
        if is_crash { CRASH * (STEPS - step) as f64 * (1.0 + speed * speed) } else { 0.0 }
    };
    let staying = |step: usize, lane: i8| {
        let Outlook { tight, beside, astray, .. } = outlooks[step];
        let is = |cells: Cells| f64::from(cells & centre(lane) != 0);
        crash(step, centre(lane))
            + taste.tight * is(tight)
            + taste.beside * is(beside[0] | beside[1])
            + taste.between * is(beside[0] & beside[1])
            + ASTRAY * is(astray)
    };
    // This is what the part of a change from step `first` of the plan on costs.
    let changing = |begins: i32, first: usize, lane: i8, side: Side| -> f64 {
        let path = (begins..).zip(&swerve.0[side as usize]);
        let path = path.filter(|(step, _)| (first as i32..STEPS as i32).contains(step));
        path.map(|(step, cells)| crash(step as usize, in_lane(*cells, lane))).sum()
    };

    let column = |lane: i8| (lane - LANES.start()) as usize;
    let mut onward = [[Plan::default(); 8]; STEPS + 1];
    let (lane, free_from) = match outset.change {
        Some((side, begins)) => {
            let ends = (begins + swerve.steps() as i32).max(0) as usize;
            (outset.lane + side.pick([-1, 1]), ends.max(outset.lag).min(STEPS))
        }
        None => (outset.lane, outset.lag.min(STEPS)),
    };
    let ever_open = outlooks.iter().fold(0, |open, outlook| open | !outlook.closed);
    for step in (free_from..STEPS).rev() {
        for from in LANES.filter(|from| *from == lane || ever_open & centre(*from) != 0) {
            let cost = staying(step, from) + onward[step + 1][column(from)].cost;
            let mut best = Plan { cost, tap: None };
            for side in Side::BOTH {
                let (to, done) = (from + side.pick([-1, 1]), (step + swerve.steps()).min(STEPS));
                // A key does not choose a lane that the road does not have yet.
                if !LANES.contains(&to) || outlooks[step].closed & centre(to) != 0 {
                    continue;
                }
                let least = LANE_CHANGE + taste.delay * step as f64 + onward[done][column(to)].cost;
                if least < best.cost {
                    let cost = least + changing(step as i32, step, from, side);
                    if cost < best.cost {
                        best = Plan { cost, tap: Some(side) };
                    }
                }
            }
            onward[step][column(from)] = best;
        }
    }

    let committed: f64 = match outset.change {
        Some((side, begins)) => changing(begins, 0, outset.lane, side),
        None => (0..free_from).map(|step| staying(step, lane)).sum(),
    };
    let plan = onward[free_from][column(lane.clamp(*LANES.start(), *LANES.end()))];
    Plan { cost: committed + plan.cost, tap: plan.tap.filter(|_| free_from <= outset.lag) }
}
