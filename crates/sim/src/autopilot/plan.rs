//! The cheapest way through a grid of lanes and moments, by dynamic programming.

use road::Side;

/// Steps that it plans ahead: enough to stop in from top speed.
pub(super) const STEPS: usize = 44;
/// Steps that a change of lane takes. The old lane must be free for all of them, and the new one
/// from [`REACHES`] on.
pub(super) const CHANGE: usize = 8;
const REACHES: usize = 2;
pub(super) const LEFTMOST: i8 = -5;
const LANES: usize = 10;

/// The least that a crash costs. One that is sooner or faster costs more.
const CRASH: f64 = 1000.0;
const NEAR_MISS: f64 = 0.6;
const LANE_CHANGE: f64 = 1.0;
/// For each step that a change is put off, so that it moves in good time.
const DITHERING: f64 = 0.01;

/// A bit for each lane.
#[derive(Clone, Copy)]
pub(super) struct Blocked {
    /// Not there at all, so that a key would not choose it.
    pub closed: u16,
    pub surely: u16,
    pub nearly: u16,
    /// The car's own, in m/s.
    pub speed: f64,
}

pub(super) fn bit(lane: i8) -> u16 {
    1 << (lane - LEFTMOST)
}

#[derive(Clone, Copy)]
pub(super) struct Way {
    pub cost: f64,
    /// The key to press now.
    pub tap: Option<Side>,
}

impl Way {
    pub(super) fn is_clear(&self) -> bool {
        self.cost < CRASH
    }
}

/// The way on from `lane`, which it cannot leave before step `free_from`. A key that is pressed
/// now acts at step `lag`.
pub(super) fn find_way(blocked: &[Blocked; STEPS], lane: i8, free_from: usize, lag: usize) -> Way {
    // What it costs to be in each lane from each step to the end.
    let mut staying = [[0.0; LANES]; STEPS + CHANGE + 1];
    for step in (0..STEPS).rev() {
        let Blocked { surely, nearly, speed, .. } = blocked[step];
        let crash = CRASH * (STEPS - step) as f64 * (1.0 + speed * speed * speed);
        staying[step] = std::array::from_fn(|lane| {
            let crash = f64::from(surely >> lane & 1) * crash;
            staying[step + 1][lane] + crash + f64::from(nearly >> lane & 1) * NEAR_MISS
        });
    }
    let during = |lane: usize, from: usize, to: usize| staying[from][lane] - staying[to][lane];

    let mut onward = [[Way { cost: 0.0, tap: None }; LANES]; STEPS + CHANGE + 1];
    let free_from = free_from.min(STEPS);
    for step in (free_from..STEPS).rev() {
        onward[step] = std::array::from_fn(|lane| {
            let mut best =
                Way { cost: during(lane, step, step + 1) + onward[step + 1][lane].cost, tap: None };
            let done = step + CHANGE;
            let leaving = LANE_CHANGE + DITHERING * step as f64 + during(lane, step, done);
            for (side, next) in [(Side::Left, lane.wrapping_sub(1)), (Side::Right, lane + 1)] {
                if next < LANES && blocked[step].closed >> next & 1 == 0 && leaving < best.cost {
                    let cost =
                        leaving + during(next, step + REACHES, done) + onward[done][next].cost;
                    if cost < best.cost {
                        best = Way { cost, tap: Some(side) };
                    }
                }
            }
            best
        });
    }
    let lane = (lane - LEFTMOST) as usize;
    let way = onward[free_from][lane];
    // It has not reached a lane that it has only just chosen.
    let arrives = (free_from + REACHES).saturating_sub(CHANGE);
    Way {
        cost: during(lane, arrives, free_from) + way.cost,
        tap: way.tap.filter(|_| free_from <= lag),
    }
}
