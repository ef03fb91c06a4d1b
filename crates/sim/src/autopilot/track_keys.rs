//! A modelled driver's hands on a track. It sees a bend coming and turns in on time, but it
//! notices its own errors late, and has only keys.

use std::collections::VecDeque;

use land::Seed;
use road::Side;

use super::Skill;
use crate::{Command, KeySteering, State};

/// How briskly it returns to its line, in 1/s. With its lag, more would make it weave.
const OMEGA: f64 = 1.2;
/// A key stays down or up for at least this many ticks.
const SHORTEST_PRESS: u32 = 8;

#[derive(Clone, Default)]
pub(super) struct TrackKeys {
    steering: KeySteering,
    /// The corrections that it has seen the need for, each with the tick at which it acts.
    noticed: VecDeque<(u32, f64)>,
    correction: f64,
    /// The steering that was wanted and has not been given yet, summed over ticks.
    owed: f64,
    held: Option<Side>,
    throttle: bool,
    brake: bool,
    ticks: u32,
}

impl TrackKeys {
    /// The acceleration toward the line in m/s², from how things stood a reaction ago.
    pub(super) fn correction(
        &mut self,
        skill: Skill,
        state: &State,
        off: f64,
        closing: f64,
    ) -> f64 {
        let lag = skill.lag_ticks(Seed::from_text("hands").at(state.tick.into()));
        self.noticed.push_back((state.tick + lag, OMEGA * (OMEGA * off - 2.0 * closing)));
        while let Some((_, due)) = self.noticed.pop_front_if(|(tick, _)| *tick <= state.tick) {
            self.correction = due;
        }
        self.correction
    }

    /// Taps the keys so that, over a moment, they give the steering that is wanted.
    pub(super) fn press_for(&mut self, wanted: Command) -> Command {
        let press = f64::from(SHORTEST_PRESS);
        if self.ticks.is_multiple_of(SHORTEST_PRESS) {
            let need = self.owed / press + wanted.steer();
            self.held = (need.abs() > 0.4).then(|| Side::of(need));
            (self.throttle, self.brake) = (wanted.throttle() > 0.5, wanted.brake() > 0.3);
        }
        self.ticks += 1;
        let steer = self.steering.tick(self.held);
        self.owed = (self.owed + wanted.steer() - steer).clamp(-press, press);
        Command::new(steer, self.throttle.into(), self.brake.into()).with_reset(wanted.reset())
    }
}
