//! The driver for the freeway, which is both the autopilot and each of the modelled drivers.
//!
//! Ten times a second it looks for the highest speed at which there is a way through, and steers
//! by taps of two keys. The autopilot sees a little beyond the screen, and allows for any lag that
//! it is given. A modelled driver sees only the screen, and plans as if its hands had no lag.

mod forecast;
mod grid;
mod hands;
mod plan;
mod sight;

use std::sync::Arc;

use bevy_ecs::world::World;
use course::{Course, Fork};
use road::Side;

use super::{boost::BOOST, traffic::Packs};
use crate::{
    Boost, Command, Footing, State, TICKS_PER_SECOND, Task,
    autopilot::{FreewayDriver, PilotSettings, stall::Stall},
    traffic::TrafficModel,
};
use forecast::{Forecast, Pace};
use grid::{STEP_TICKS, Swerve};
use hands::{Decision, Hands};
use plan::{Outset, Plan, Taste};

/// The speeds that it tries are this many m/s apart.
const SPEED_STEP: f64 = 4.0;
/// Every modelled driver wants to be out of a lane this many seconds before it would hit something.
const HUMAN_MARGIN_S: f64 = 0.25;
/// Within this many metres of a fork, it takes the branch that it is lined up for.
const LAST_CHANCE: f64 = 90.0;
/// A burst of speed lasts this many steps.
const BURST_STEPS: usize = 5;
/// It waits for this much boost before it spends any.
const WORTH_SPENDING: f64 = 0.25;

const DARING: Taste = Taste { tight: -0.12, beside: -0.02, between: -0.15, delay: 0.004 };
const CAREFUL: Taste = Taste { tight: 0.6, beside: 0.1, between: 0.3, delay: 0.01 };

#[derive(Clone)]
pub(super) struct GapDriver {
    traffic: Packs,
    hands: Hands,
    change: Option<Change>,
    stall: Stall,
}

/// The last lane change that was decided on.
#[derive(Clone, Copy)]
struct Change {
    from: i8,
    side: Side,
    /// The tick at which the driver believes that it begins.
    begins: u32,
    /// By this tick, the car's own lane shows it.
    shows_by: u32,
}

impl FreewayDriver for GapDriver {
    fn course(&self) -> &Arc<Course> {
        self.traffic.course()
    }

    fn command(&mut self, world: &World, settings: &PilotSettings) -> Command {
        let (state, footing) = (world.resource::<State>(), world.resource::<Footing>());
        if state.tick.is_multiple_of(STEP_TICKS) {
            let decision = self.decide(state, footing, settings);
            self.hands.queue(decision);
        }
        let car = &state.car;
        let command = self.hands.command(state.tick, car, settings.skill.is_some());
        let astray = car.bearing.abs() > 1.0 && car.resetting == 0;
        self.stall.escape(car, footing, &mut self.hands.keys).unwrap_or(command.with_reset(astray))
    }

    fn boxed_clone(&self) -> Box<dyn FreewayDriver> {
        Box::new(self.clone())
    }
}

impl GapDriver {
    pub(super) fn new(course: Arc<Course>) -> Self {
        let (hands, stall) = Default::default();
        Self { traffic: Packs::new(course), hands, change: None, stall }
    }

    fn decide(&mut self, state: &State, footing: &Footing, settings: &PilotSettings) -> Decision {
        let (known_lag, lag) = match settings.skill {
            Some(skill) => {
                (0, skill.lag_ticks(self.course().seed().of("lag").at(state.tick.into())))
            }
            None => (settings.reaction_ticks, settings.reaction_ticks),
        };
        let outset = self.outset(state, footing, known_lag);
        let (pace, plan) = self.best_plan(state, footing, settings, outset);

        let wants_a_drift = matches!(task(state), Some(Task::Drifts(_)))
            && state.task().is_some_and(|task| !task.is_done());
        let is_ready = state.tick.is_multiple_of(2 * TICKS_PER_SECOND) && state.car.speed > 40.0;
        let drift = wants_a_drift && is_ready && plan.tap.is_none();
        let tap = plan.tap.or(drift.then(|| Side::of(-state.car.lateral)));
        if let Some(side) = tap {
            let from = outset.lane + outset.change.map_or(0, |(side, _)| side.pick([-1, 1]));
            let (begins, shows_by) = (state.tick + known_lag, state.tick + lag + 2 * STEP_TICKS);
            self.change = Some(Change { from, side, begins, shows_by });
        }
        Decision { due_tick: state.tick + lag, pace, speed: state.car.speed, tap, drift }
    }

    fn outset(&mut self, state: &State, footing: &Footing, known_lag: u32) -> Outset {
        let steps = Swerve::of(&state.car, footing.frame.curvature, state.car.speed).steps() as u32;
        let is_waiting = self.hands.owes_a_tap();
        self.change.take_if(|change| {
            let went_elsewhere = state.lane() != change.from + change.side.pick([-1, 1]);
            let is_over = went_elsewhere || state.tick >= change.begins + steps * STEP_TICKS;
            is_over && !is_waiting && state.tick >= change.shows_by
        });
        let step_of = |tick: u32| (tick as i32 - state.tick as i32).div_euclid(STEP_TICKS as i32);
        Outset {
            lane: self.change.map_or(state.lane(), |change| change.from),
            change: self.change.map(|change| (change.side, step_of(change.begins))),
            lag: known_lag.div_ceil(STEP_TICKS) as usize,
        }
    }

    /// The quickest pace that has a clear way, or else the one with the mildest crash.
    fn best_plan(
        &mut self,
        state: &State,
        footing: &Footing,
        settings: &PilotSettings,
        outset: Outset,
    ) -> (Pace, Plan) {
        let obstacles = match settings.skill {
            Some(skill) => sight::seen(&mut self.traffic, state, skill),
            None => sight::foreseen(&mut self.traffic, state),
        };
        let fork = self.course().fork_from(state.car.place.s).expect("it drives on the freeway");
        let mut forecast = Forecast {
            roadway: &mut self.traffic.roadway,
            state,
            obstacles,
            branch: branch(state, footing, settings, &fork),
            fork,
            margin_s: if settings.skill.is_some() { HUMAN_MARGIN_S } else { 0.0 },
        };
        let taste = if settings.keeps_clear { &CAREFUL } else { &DARING };

        let (car, before) = (&state.car, self.hands.pace());
        let mut try_out = |first: Pace, then: Pace| {
            let pace_at = |step: usize| match step.checked_sub(outset.lag) {
                None => before,
                Some(step) if step < BURST_STEPS => first,
                Some(_) => then,
            };
            let swerve = Swerve::of(car, footing.frame.curvature, car.speed.min(then.speed));
            plan::cheapest(&forecast.outlooks(pace_at), &swerve, outset, taste)
        };

        let flat_out = flat_out(state, settings);
        let mut best: Option<(Pace, Plan)> = None;
        for pace in paces(car.speed, flat_out) {
            let plan = try_out(pace, pace);
            if best.is_none_or(|(_, best)| plan.cost < best.cost) {
                best = Some((pace, plan));
            }
            if plan.is_clear() {
                break;
            }
        }
        let (steady, plan) = best.expect("stopping is always tried");
        // It stays flat out for as long as it could still slow to that pace in time.
        let may_burst = plan.is_clear() && steady != flat_out;
        let burst = may_burst.then(|| try_out(flat_out, steady)).filter(Plan::is_clear);
        burst.map_or((steady, plan), |plan| (flat_out, plan))
    }
}

fn task(state: &State) -> Option<Task> {
    state.terms.school_event().map(|event| event.task)
}

fn branch(state: &State, footing: &Footing, settings: &PilotSettings, fork: &Fork) -> Side {
    let chosen = match task(state) {
        Some(Task::Branch(side)) => side,
        _ => settings.forks.side(fork.number),
    };
    let is_too_late = fork.span.start - state.car.place.s < LAST_CHANCE;
    let lined_up = Side::of(f64::from(state.lane()));
    footing.piece.segment.branch.unwrap_or(if is_too_late { lined_up } else { chosen })
}

/// The quickest pace that the car has now, or the one that finishes at a chosen time.
fn flat_out(state: &State, settings: &PilotSettings) -> Pace {
    let top = state.car.spec.top_speed_mps;
    let paced = state.v3.finish.map_or(f64::MAX, |finish| settings.speed_to_finish(state, finish));
    let has_boost = |boost: Boost| boost.is_burning || boost.charge >= WORTH_SPENDING;
    Pace {
        speed: paced.min(top * BOOST.effect.top_speed_factor),
        boost: !settings.saves_boost && paced > top && state.boost().is_some_and(has_boost),
    }
}

/// The paces to try from some speed, with the quickest first.
fn paces(speed: f64, flat_out: Pace) -> impl Iterator<Item = Pace> {
    let quicker = [3.0, 1.5].map(|steps| speed + steps * SPEED_STEP);
    let slower = (0..).map(move |steps| speed.min(flat_out.speed) - f64::from(steps) * SPEED_STEP);
    let speeds = (flat_out.boost.then_some(flat_out.speed).into_iter())
        .chain(quicker.into_iter().filter(move |to| *to < flat_out.speed))
        .chain(slower.take_while(|speed| *speed > 0.0))
        .chain([0.0]);
    [flat_out].into_iter().chain(speeds.map(|speed| Pace { speed, boost: false }))
}
