//! The driver for the freeway, which is both the autopilot and each of the modelled drivers.
//!
//! Ten times a second it looks for the highest speed at which there is a way through, and steers
//! by taps of two keys. The autopilot sees a little beyond the screen, and allows for any lag that
//! it is given. A modelled driver sees only the screen, and plans as if its hands had no lag.

mod forecast;
mod grid;
mod hands;
mod pacing;
mod plan;
mod route;
mod sight;

use std::sync::Arc;

use bevy_ecs::world::World;
use course::Course;
use road::Side;

use super::traffic::Packs;
use crate::{
    Command, Footing, State, TICKS_PER_SECOND, Task,
    autopilot::{FreewayDriver, PilotSettings, stall::Stall},
    traffic::TrafficModel,
};
use forecast::Forecast;
use grid::{STEP_TICKS, Swerve};
use hands::{Decision, Hands};
use pacing::{Pace, Profile};
use plan::{Outset, Plan, Taste};

/// Every modelled driver wants to be out of a lane this many seconds before it would hit something.
const HUMAN_MARGIN_S: f64 = 0.1;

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

        let wants_a_drift =
            state.terms.school_event().is_some_and(|event| matches!(event.task, Task::Drifts(_)))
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
            astray: Default::default(),
        }
    }

    /// The quickest pace that has a good way through, or else the one with the mildest crash.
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
        let branch = route::branch(state, footing, settings, &fork);
        let astray = route::astray(&mut self.traffic, state, &fork, branch);
        let traffic_speed = self.traffic.mean_speed();
        let outset = Outset { astray, ..outset };
        let mut forecast = Forecast {
            roadway: &mut self.traffic.roadway,
            state,
            obstacles,
            branch,
            fork,
            margin_s: if settings.skill.is_some() { HUMAN_MARGIN_S } else { 0.0 },
        };
        let taste = if settings.keeps_clear { &CAREFUL } else { &DARING };

        let (curvature, before) = (footing.frame.curvature, self.hands.pace());
        let try_out = |profile: Profile| {
            let pace_at =
                |step: usize| step.checked_sub(outset.lag).map_or(before, |step| profile.at(step));
            let swerve = Swerve::of(&state.car, curvature, state.car.speed.min(profile.then.speed));
            plan::cheapest(&forecast.outlooks(pace_at), &swerve, outset, taste)
        };
        pacing::choose(state.car.speed, traffic_speed, pacing::flat_out(state, settings), try_out)
    }
}
