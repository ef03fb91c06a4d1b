//! Carries decisions to the controls, after a delay.

use std::collections::VecDeque;

use road::Side;

use super::pacing::Pace;
use crate::{Car, Command, KeySteering, autopilot::drive_at};

const PEDAL_STEPS: f64 = 2.0;
/// A driver with keys brakes only when it is this many m/s too fast. Below that it lifts.
const LIFT: f64 = 4.0;
/// The ticks for which a drift's handbrake is held, and those for which its key is.
const HANDBRAKE_TICKS: u32 = 100;
const DRIFT_KEY_TICKS: u32 = 24;

#[derive(Clone, Copy)]
pub(super) struct Decision {
    pub due_tick: u32,
    pub pace: Pace,
    /// The car's speed when the decision was made, which is all that a modelled driver goes by.
    pub speed: f64,
    pub tap: Option<Side>,
    /// Whether the tap starts a drift.
    pub drift: bool,
}

#[derive(Clone, Default)]
pub(super) struct Hands {
    pub keys: KeySteering,
    /// The decision that the pedals follow.
    latest: Option<Decision>,
    pending: VecDeque<Decision>,
    /// The side of the last drift, and the tick at which it began.
    drift: Option<(Side, u32)>,
}

impl Hands {
    pub(super) fn queue(&mut self, decision: Decision) {
        self.pending.push_back(decision);
    }

    pub(super) fn pace(&self) -> Pace {
        self.latest.map(|decision| decision.pace).unwrap_or_default()
    }

    /// Whether a tap has been decided on and not made yet.
    pub(super) fn owes_a_tap(&self) -> bool {
        self.pending.iter().any(|decision| decision.tap.is_some())
    }

    pub(super) fn command(&mut self, tick: u32, car: &Car, has_only_keys: bool) -> Command {
        // Each decision has its own delay, so a tap is not held up by the one before it.
        while let Some(index) = self.pending.iter().position(|next| next.due_tick <= tick) {
            self.latest = self.pending.remove(index);
            if let Some(Decision { tap: Some(side), drift, .. }) = self.latest {
                self.keys.press(side);
                self.drift = drift.then_some((side, tick));
            }
        }
        let within = |ticks: u32| self.drift.filter(|(_, began)| tick < began + ticks);
        let (held, handbrake) = (within(DRIFT_KEY_TICKS), within(HANDBRAKE_TICKS).is_some());
        let (steer, pace) = (self.keys.tick(held.map(|(side, _)| side)), self.pace());
        let command = match self.latest.filter(|_| has_only_keys) {
            Some(Decision { speed, .. }) => {
                let is_flat_out = pace.speed > speed || pace.speed >= car.spec.top_speed_mps;
                Command::new(steer, is_flat_out.into(), (speed > pace.speed + LIFT).into())
            }
            None if pace.speed >= car.spec.top_speed_mps => Command::new(steer, 1.0, 0.0),
            None => drive_at(car, steer, pace.speed, PEDAL_STEPS),
        };
        command.with_boost(pace.boost).with_handbrake(handbrake)
    }
}
