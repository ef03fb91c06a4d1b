//! The cheapest way through a grid of lanes and moments, by dynamic programming.

use road::Side;

use super::{
    forecast::Outlook,
    grid::{Cells, LANE_COUNT, LANES, STEPS, Swerve, centre, column, in_lane},
};

/// The least that a step inside the margins costs, and the least that a crash does. Each costs more
/// the sooner it is.
const SQUEEZE: f64 = 1e3;
const CRASH: f64 = 1e5;
const LANE_CHANGE: f64 = 1.0;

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
    /// What each step costs in each lane that leads the wrong way, from the left.
    pub astray: [f64; LANE_COUNT],
}

#[derive(Clone, Copy, Default)]
pub(super) struct Plan {
    pub cost: f64,
    /// The key to press now.
    pub tap: Option<Side>,
}

impl Plan {
    pub(super) fn is_clear(&self) -> bool {
        self.cost < SQUEEZE / 2.0
    }

    /// Whether it has a crash within about two seconds, which is the time that stopping takes.
    pub(super) fn crashes_soon(&self) -> bool {
        self.cost > CRASH * urgency(20)
    }
}

/// Trouble counts twice as much for every three steps that it is sooner, because a later decision
/// can still avoid what is far off.
fn urgency(step: usize) -> f64 {
    let sooner = STEPS - 1 - step;
    f64::from(1 << (sooner / 3)) * (1.0 + (sooner % 3) as f64 / 3.0)
}

pub(super) fn cheapest(
    outlooks: &[Outlook; STEPS],
    swerve: &Swerve,
    outset: Outset,
    taste: &Taste,
) -> Plan {
    let costs = Costs::new(outlooks, swerve, taste, outset.astray);
    let (lane, free_from) = match outset.change {
        Some((side, begins)) => {
            let ends = (begins + swerve.steps() as i32).max(0) as usize;
            (outset.lane + side.pick([-1, 1]), ends.max(outset.lag).min(STEPS))
        }
        None => (outset.lane, outset.lag.min(STEPS)),
    };
    let ever_open = outlooks.iter().fold(0, |open, outlook| open | !outlook.closed);
    let lanes: Vec<i8> = LANES.filter(|it| *it == lane || ever_open & centre(*it) != 0).collect();

    let mut onward = [[Plan::default(); LANE_COUNT]; STEPS + 1];
    for step in (free_from..STEPS).rev() {
        let (done, hurry) = ((step + swerve.steps()).min(STEPS), taste.delay * step as f64);
        for from in lanes.iter().copied() {
            let cost = costs.staying(step, from) + onward[step + 1][column(from)].cost;
            let mut best = Plan { cost, tap: None };
            for side in Side::BOTH {
                let to = from + side.pick([-1, 1]);
                let astray = outset.astray[column(to)] * (done - step) as f64;
                let least = LANE_CHANGE + hurry + astray + onward[done][column(to)].cost;
                // A key does not choose a lane that the road does not have yet.
                if least < best.cost
                    && LANES.contains(&to)
                    && outlooks[step].closed & centre(to) == 0
                {
                    let cost = least + costs.changing(step, 0, from, side);
                    if cost < best.cost {
                        best = Plan { cost, tap: Some(side) };
                    }
                }
            }
            onward[step][column(from)] = best;
        }
    }

    let committed: f64 = match outset.change {
        Some((side, begins)) => {
            costs.changing(begins.max(0) as usize, (-begins).max(0) as usize, outset.lane, side)
        }
        None => (0..free_from).map(|step| costs.staying(step, lane)).sum(),
    };
    let plan = onward[free_from][column(lane)];
    Plan { cost: committed + plan.cost, tap: plan.tap.filter(|_| free_from <= outset.lag) }
}

/// What each move on the grid costs.
struct Costs<'a> {
    outlooks: &'a [Outlook; STEPS],
    swerve: &'a Swerve,
    taste: &'a Taste,
    astray: [f64; LANE_COUNT],
    /// The cells of each step that are blocked or closed.
    trouble: [Cells; STEPS],
}

impl<'a> Costs<'a> {
    fn new(
        outlooks: &'a [Outlook; STEPS],
        swerve: &'a Swerve,
        taste: &'a Taste,
        astray: [f64; LANE_COUNT],
    ) -> Self {
        let trouble = std::array::from_fn(|step| outlooks[step].blocked | outlooks[step].closed);
        Self { outlooks, swerve, taste, astray, trouble }
    }

    fn of_trouble(&self, step: usize, cells: Cells) -> f64 {
        if self.trouble[step] & cells == 0 {
            return 0.0;
        }
        let Outlook { hit, closed, .. } = &self.outlooks[step];
        urgency(step) * if (hit | closed) & cells == 0 { SQUEEZE } else { CRASH }
    }

    fn staying(&self, step: usize, lane: i8) -> f64 {
        let (Outlook { tight, beside, .. }, centre) = (&self.outlooks[step], centre(lane));
        let cost = self.of_trouble(step, centre) + self.astray[column(lane)];
        if (tight | beside[0] | beside[1]) & centre == 0 {
            return cost;
        }
        let is = |cells: Cells| f64::from(cells & centre != 0);
        cost + self.taste.tight * is(*tight)
            + self.taste.beside * is(beside[0] | beside[1])
            + self.taste.between * is(beside[0] & beside[1])
    }

    /// The cost of a change out of `lane` from one step on, when `done` of its steps are over.
    fn changing(&self, step: usize, done: usize, lane: i8, side: Side) -> f64 {
        let path = self.swerve.0[side as usize].get(done..).unwrap_or_default();
        (step..STEPS)
            .zip(path)
            .map(|(step, cells)| self.of_trouble(step, in_lane(*cells, lane)))
            .sum()
    }
}
