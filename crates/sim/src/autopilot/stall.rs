//! Gets a stalled car going again on the freeway.

use road::Side;

use super::drive_at;
use crate::{Car, Command, Footing, KeySteering};

/// The car has stalled if it stays within this many metres of one place.
const STALL_METRES: f64 = 10.0;
/// These are the ticks into a stall at which it backs away, drives forward, steers out of its
/// lane, and plans again.
const BACK_AWAY_AT: u32 = 360;
const PULL_AWAY_AT: u32 = 660;
const STEER_OUT_AT: u32 = 780;
const PLAN_AGAIN_AT: u32 = 1020;
/// The speed at which it pulls away from a stall, in m/s.
const PULL_AWAY_SPEED: f64 = 12.0;
const PEDAL_STEPS: f64 = 4.0;

#[derive(Clone, Default)]
pub(crate) struct Stall {
    /// Ticks for which the car has stayed near the distance `at`.
    ticks: u32,
    at: f64,
}

impl Stall {
    /// Watches one tick, and takes the controls if the car has stalled. When it is at rest against
    /// a hazard, every plan begins with a crash, so it has to make room first.
    pub(crate) fn escape(
        &mut self,
        car: &Car,
        footing: &Footing,
        keys: &mut KeySteering,
    ) -> Option<Command> {
        let escaping = (BACK_AWAY_AT..PLAN_AGAIN_AT).contains(&self.ticks);
        self.ticks += 1;
        if !escaping {
            if (car.place.s - self.at).abs() > STALL_METRES || self.ticks > PLAN_AGAIN_AT {
                *self = Self { ticks: 0, at: car.place.s };
            }
            return None;
        }
        if self.ticks < PULL_AWAY_AT {
            *keys = KeySteering::default();
            return Some(Command::new(0.0, 0.0, 1.0));
        } else if self.ticks == STEER_OUT_AT {
            keys.press(Side::of(footing.edges.middle() - car.lateral));
        }
        Some(drive_at(car, keys.tick(None), PULL_AWAY_SPEED, PEDAL_STEPS))
    }
}
