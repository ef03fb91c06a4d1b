//! Chooses what the pedals do: the quickest pace that has a good way through.

use super::plan::Plan;
use crate::{Boost, State, TICK_SECONDS, autopilot::PilotSettings, rules::v3::boost::BOOST};

/// The speeds that it tries are this many m/s apart.
const SPEED_STEP: f64 = 4.0;
/// What each m/s below flat out costs, beside the costs of a plan.
const SLOWNESS: f64 = 1.0;
/// A difference in cost that is not worth a slower pace.
const TRIFLE: f64 = 4.0;
/// A burst of speed lasts this many steps.
const BURST_STEPS: usize = 5;
/// In trouble, it tries putting off the brakes for each of these numbers of steps.
const LATE_BRAKING: [usize; 4] = [4, 8, 14, 22];
/// It waits for this much boost before it spends any.
const WORTH_SPENDING: f64 = 0.25;
/// When it is held to a time, it keeps this share of the time to go in hand, up to these seconds.
const IN_HAND: f64 = 0.3;
const MOST_IN_HAND_S: f64 = 8.0;
/// To lose time, it goes no slower than this share of the speed that would be just in time.
const EASIEST: f64 = 0.85;
/// It makes up what it lacks of that within about this many seconds.
const CATCH_UP_S: f64 = 3.0;

/// What the pedals are to do.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Pace {
    /// The speed to make for, in m/s.
    pub speed: f64,
    pub boost: bool,
}

/// One pace for some steps, and then another.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    first: Pace,
    steps: usize,
    pub then: Pace,
}

impl Pace {
    fn of(speed: f64) -> Self {
        Self { speed, boost: false }
    }
}

impl Profile {
    fn steady(pace: Pace) -> Self {
        Self { first: pace, steps: 0, then: pace }
    }

    pub(super) fn at(self, step: usize) -> Pace {
        if step < self.steps { self.first } else { self.then }
    }
}

/// The quickest pace that the car has now, or the one that finishes at a chosen time.
pub(super) fn flat_out(state: &State, settings: &PilotSettings) -> Pace {
    let top = state.car.spec.top_speed_mps;
    let paced = settings.finish_at.zip(state.v3.finish);
    let paced = paced.map_or(f64::MAX, |(seconds, metres)| speed_to_finish(state, seconds, metres));
    let has_boost = |boost: Boost| boost.is_burning || boost.charge >= WORTH_SPENDING;
    Pace {
        speed: paced.min(top * BOOST.effect.top_speed_factor),
        boost: !settings.saves_boost && paced > top && state.boost().is_some_and(has_boost),
    }
}

/// The speed that covers some metres in some seconds. Traffic can take seconds that cannot be won
/// back, so it keeps time in hand, and gives that up as the finish nears.
fn speed_to_finish(state: &State, seconds: f64, metres: f64) -> f64 {
    let left = (metres - state.furthest).max(1.0);
    let (mean, time_left) = (metres / seconds, (seconds - state.seconds()).max(TICK_SECONDS));
    let wanted_in_hand = MOST_IN_HAND_S.min(IN_HAND * left / mean);
    let short_by = wanted_in_hand - (time_left - left / mean);
    let catching_up = mean * (1.0 + short_by / CATCH_UP_S);
    catching_up.max(EASIEST * left / time_left)
}

/// Gives the pace for now, and the plan that goes with it. `try_out` plans for one profile.
pub(super) fn choose(
    speed: f64,
    traffic_speed: f64,
    flat_out: Pace,
    mut try_out: impl FnMut(Profile) -> Plan,
) -> (Pace, Plan) {
    // These speeds are the same at every decision, so a plan that worked a moment ago is found again.
    let rung = |number: i32| Pace::of(traffic_speed + f64::from(number) * SPEED_STEP);
    let highest = (speed + 4.0 * SPEED_STEP).min(flat_out.speed) - traffic_speed;
    let rungs = (-1..=libm::floor(highest / SPEED_STEP) as i32).rev().map(rung);
    let unboosted = flat_out.boost.then_some(Pace::of(flat_out.speed));

    let (mut steady, mut plan) = (flat_out, try_out(Profile::steady(flat_out)));
    for pace in unboosted.into_iter().chain(rungs) {
        let to_beat = plan.cost.max(0.0) - SLOWNESS * (steady.speed - pace.speed);
        if plan.is_clear() && to_beat < TRIFLE {
            break;
        }
        let other = try_out(Profile::steady(pace));
        if other.cost < to_beat {
            (steady, plan) = (pace, other);
        }
    }
    if plan.is_clear() {
        // It stays flat out for as long as it could still slow to that pace in time.
        let burst = Profile { first: flat_out, steps: BURST_STEPS, then: steady };
        let burst = (steady != flat_out).then(|| try_out(burst));
        let burst = burst.filter(|burst| burst.cost < plan.cost + TRIFLE);
        return burst.map_or((steady, plan), |plan| (flat_out, plan));
    }

    let mut best = (steady, plan);
    for steps in LATE_BRAKING {
        for first in [Pace::of(speed), Pace::of(flat_out.speed)] {
            let plan = try_out(Profile { first, steps, then: rung(0) });
            if plan.cost < best.1.cost {
                best = (first, plan);
            }
        }
    }
    // To crawl holds up the traffic that it needs to get past, so that is only to avoid a crash.
    for pace in [0.6, 0.3, 0.0].map(|share| Pace::of(share * traffic_speed)) {
        if best.1.crashes_soon() {
            let plan = try_out(Profile::steady(pace));
            if plan.cost < best.1.cost / 2.0 {
                best = (pace, plan);
            }
        }
    }
    best
}
