//! The cheapest way through a grid of lanes and moments, by dynamic programming.

use road::Side;

/// It plans this many steps ahead, which is long enough to stop from top speed.
pub(super) const STEPS: usize = 44;
/// A lane change takes this many steps. The old lane must be free for all of them, and the new one
/// after the first [`ENTRY_STEPS`].
pub(super) const CHANGE_STEPS: usize = 8;
const ENTRY_STEPS: usize = 2;
pub(super) const LEFTMOST: i8 = -5;
const LANES: usize = 10;

/// The least that a crash costs. One that is sooner or faster costs more.
const CRASH: f64 = 1000.0;
const NEAR_MISS: f64 = 0.6;
const LANE_CHANGE: f64 = 1.0;
/// The cost of putting a change off by one step, so that the driver moves in good time.
const DELAY: f64 = 0.01;

/// The lanes that are blocked in one step. Each mask has a bit for each lane.
#[derive(Clone, Copy)]
pub(super) struct Blocked {
    /// The road does not have these lanes, so a key would not choose them.
    pub closed: u16,
    /// The car would crash in these lanes.
    pub surely: u16,
    /// The car would be close behind something in these lanes.
    pub nearly: u16,
    /// The car's own speed, in m/s.
    pub speed: f64,
}

pub(super) fn bit(lane: i8) -> u16 {
    1 << (lane - LEFTMOST)
}

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub cost: f64,
    /// The key to press now.
    pub tap: Option<Side>,
}

impl Plan {
    pub(super) fn is_clear(&self) -> bool {
        self.cost < CRASH
    }
}

/// The cheapest plan from `lane`, which the car cannot leave before step `free_from`. A key that is
/// pressed now acts at step `lag`.
pub(super) fn cheapest(blocked: &[Blocked; STEPS], lane: i8, free_from: usize, lag: usize) -> Plan {
    // This is what it costs to stay in each lane from each step to the end.
    let mut staying = [[0.0; LANES]; STEPS + CHANGE_STEPS + 1];
    for step in (0..STEPS).rev() {
        let Blocked { surely, nearly, speed, .. } = blocked[step];
        let crash = CRASH * (STEPS - step) as f64 * (1.0 + speed * speed * speed);
        staying[step] = std::array::from_fn(|lane| {
            let crash = f64::from(surely >> lane & 1) * crash;
            staying[step + 1][lane] + crash + f64::from(nearly >> lane & 1) * NEAR_MISS
        });
    }
    let during = |lane: usize, from: usize, to: usize| staying[from][lane] - staying[to][lane];

    let mut onward = [[Plan { cost: 0.0, tap: None }; LANES]; STEPS + CHANGE_STEPS + 1];
    let free_from = free_from.min(STEPS);
    for step in (free_from..STEPS).rev() {
        onward[step] = std::array::from_fn(|lane| {
            let mut best = Plan {
                cost: during(lane, step, step + 1) + onward[step + 1][lane].cost,
                tap: None,
            };
            let done = step + CHANGE_STEPS;
            let leaving = LANE_CHANGE + DELAY * step as f64 + during(lane, step, done);
            for (side, next) in [(Side::Left, lane.wrapping_sub(1)), (Side::Right, lane + 1)] {
                if next < LANES && blocked[step].closed >> next & 1 == 0 && leaving < best.cost {
                    let cost =
                        leaving + during(next, step + ENTRY_STEPS, done) + onward[done][next].cost;
                    if cost < best.cost {
                        best = Plan { cost, tap: Some(side) };
                    }
                }
            }
            best
        });
    }
    let lane = (lane - LEFTMOST) as usize;
    let plan = onward[free_from][lane];
    // The car has not yet reached a lane that was only just chosen.
    let arrives = (free_from + ENTRY_STEPS).saturating_sub(CHANGE_STEPS);
    Plan {
        cost: during(lane, arrives, free_from) + plan.cost,
        tap: plan.tap.filter(|_| free_from <= lag),
    }
}
