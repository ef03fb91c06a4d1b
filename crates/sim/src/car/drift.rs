//! The handbrake slide: started by a pull, held with the throttle, caught with opposite lock.

use bevy_ecs::prelude::*;
use road::ease::approach;

use super::flush_to_zero;
use crate::{Command, State, TICK_SECONDS};

/// The share of a full drift that the handbrake starts in a second.
const BREAKAWAY: f64 = 5.0;
/// The share that fades in a second under power, with the wheel straight.
const FADE_UNDER_POWER: f64 = 0.6;
/// The share that ends in a second under opposite lock or with no power.
const RECOVERY: f64 = 3.0;
/// How quickly the body swings to the drift's angle, in 1/s.
const SWING: f64 = 7.0;

pub(crate) fn slide(mut state: ResMut<State>, command: Res<Command>) {
    let car = &mut state.car;
    let spec = &car.spec.drift;
    let wheel = command.steer();
    let turned = wheel.abs() > car.spec.magnetism.gone_at_steer;
    let powered = command.throttle() > 0.3;

    let (target, rate) = if car.speed < spec.least_speed_mps {
        (0.0, RECOVERY)
    } else if command.handbrake() && turned {
        (wheel.signum(), BREAKAWAY)
    } else if turned && wheel * car.drift < 0.0 {
        (0.0, RECOVERY)
    } else if command.handbrake() || (powered && turned) {
        (car.drift, 0.0)
    } else {
        (0.0, if powered { FADE_UNDER_POWER } else { RECOVERY })
    };
    car.drift = approach(car.drift, target, rate * TICK_SECONDS);

    let angle = car.drift * spec.angle_rad + car.drift.abs() * wheel * spec.steered_angle_rad;
    car.slip = flush_to_zero(car.slip + (angle - car.slip) * SWING * TICK_SECONDS);
}
