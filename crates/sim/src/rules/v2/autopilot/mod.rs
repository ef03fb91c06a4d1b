//! A driver that races through traffic with a player's two keys and two pedals.
//!
//! It knows what a player can see: the lanes ahead, hazards, and each vehicle's place, speed and
//! indicator. Ten times a second it looks for the highest speed at which there is a way through.

mod forecast;
mod plan;

use std::{collections::VecDeque, sync::Arc};

use bevy_ecs::world::World;
use course::Course;
use road::Side;

use super::traffic::Streams;
use crate::{
    Command, Footing, KeySteering, State, TICK_SECONDS,
    autopilot::{FreewayDriver, PilotSettings, drive_at, stall::Stall},
    terms::SPRINT_METRES,
    traffic::TrafficModel,
};
use forecast::Forecast;
use plan::Plan;

/// Ticks between decisions. A step of a plan is as long.
const STEP_TICKS: u32 = 12;
/// The speeds that it tries are this many m/s apart.
const SPEED_STEP: f64 = 6.0;
const PEDAL_STEPS: f64 = 4.0;

#[derive(Clone)]
pub(super) struct LaneDriver {
    traffic: Streams,
    keys: KeySteering,
    /// The speed that the pedals are making for, in m/s.
    target_speed: f64,
    changing: Option<ChangeUnderWay>,
    /// The decisions that have not reached the controls yet.
    pending: VecDeque<Decision>,
    stall: Stall,
}

#[derive(Clone, Copy)]
struct ChangeUnderWay {
    to_lane: i8,
    until_tick: u32,
}

#[derive(Clone, Copy)]
struct Decision {
    due_tick: u32,
    speed: f64,
    tap: Option<Side>,
}

impl FreewayDriver for LaneDriver {
    fn course(&self) -> &Arc<Course> {
        self.traffic.course()
    }

    fn command(&mut self, world: &World, settings: &PilotSettings) -> Command {
        let state = world.resource::<State>();
        if state.tick.is_multiple_of(STEP_TICKS) {
            let decision = self.decide(state, world.resource(), settings);
            self.pending.push_back(decision);
        }
        while let Some(decision) = self.pending.pop_front_if(|next| next.due_tick <= state.tick) {
            self.target_speed = decision.speed;
            if let Some(side) = decision.tap {
                self.keys.press(side);
            }
        }
        let car = &state.car;
        if let Some(command) = self.stall.escape(car, world.resource(), &mut self.keys) {
            return command;
        }
        let astray = car.bearing.abs() > 1.0 && car.resetting == 0;
        drive_at(car, self.keys.tick(None), self.target_speed, PEDAL_STEPS).with_reset(astray)
    }

    fn boxed_clone(&self) -> Box<dyn FreewayDriver> {
        Box::new(self.clone())
    }
}

impl LaneDriver {
    pub(super) fn new(course: Arc<Course>) -> Self {
        Self {
            traffic: Streams::new(course),
            keys: KeySteering::default(),
            target_speed: 0.0,
            changing: None,
            pending: VecDeque::new(),
            stall: Stall::default(),
        }
    }

    fn decide(&mut self, state: &State, footing: &Footing, settings: &PilotSettings) -> Decision {
        self.changing.take_if(|change| change.until_tick <= state.tick);
        let (lane, busy_steps) = match self.changing {
            Some(change) => (change.to_lane, (change.until_tick - state.tick) / STEP_TICKS),
            None => (state.lane(), 0),
        };
        let lag_steps = settings.reaction_ticks.div_ceil(STEP_TICKS) as usize;
        let mut forecast = Forecast::new(&mut self.traffic, state, footing, &settings.forks, lane);

        let fastest = speed_to_finish(state, settings).min(state.car.spec.top_speed_mps);
        let slower = (0..).map(|step| state.car.speed.min(fastest) - f64::from(step) * SPEED_STEP);
        let speeds = [fastest].into_iter().chain(slower.take_while(|speed| *speed > 0.0));
        let mut best: Option<(f64, Plan)> = None;
        for speed in speeds.chain([0.0]) {
            let blocked = forecast.blocked(speed, self.target_speed, lag_steps);
            let free_from = lag_steps.max(busy_steps as usize);
            let plan = plan::cheapest(&blocked, lane, free_from, lag_steps);
            if best.is_none_or(|(_, best)| plan.cost < best.cost) {
                best = Some((speed, plan));
            }
            if plan.is_clear() {
                break;
            }
        }

        let (speed, plan) = best.expect("stopping is always tried");
        let due_tick = state.tick + settings.reaction_ticks;
        if let Some(side) = plan.tap {
            self.changing = Some(ChangeUnderWay {
                to_lane: lane + side.pick([-1, 1]),
                until_tick: due_tick + plan::CHANGE_STEPS as u32 * STEP_TICKS,
            });
        }
        Decision { due_tick, speed, tap: plan.tap }
    }
}

/// The speed that finishes a sprint at the chosen time. With no such time there is no limit.
fn speed_to_finish(state: &State, settings: &PilotSettings) -> f64 {
    let Some(finish_at) = settings.finish_at else { return f64::MAX };
    let left = (SPRINT_METRES - state.furthest).max(1.0);
    // It gets a little ahead early on, to have time in hand for a late hold-up.
    (1.0 + 0.1 * (left / 1500.0).min(1.0)) * left / (finish_at - state.seconds()).max(TICK_SECONDS)
}
