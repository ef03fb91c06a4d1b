//! The handbrake slide: started by a pull, held with the throttle, caught with opposite lock.

use bevy_ecs::prelude::*;
use road::ease::approach;

use crate::{Command, State, TICK_SECONDS, tuning::CAR};

/// Of a full drift, per second.
const BREAKAWAY: f64 = 5.0;
const FADE_UNDER_POWER: f64 = 0.6;
const RECOVERY: f64 = 3.0;
/// Per second: how quickly the body swings to its angle.
const SWING: f64 = 7.0;

pub(crate) fn slide(mut state: ResMut<State>, command: Res<Command>) {
    let (car, tuning) = (&mut state.car, &CAR.drift);
    let wheel = command.steer();
    let turned = wheel.abs() > CAR.magnetism.gone_at_steer;
    let powered = command.throttle() > 0.3;

    let (target, rate) = if car.speed < tuning.least_speed_mps {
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

    let angle = car.drift * tuning.angle_rad + car.drift.abs() * wheel * tuning.steered_angle_rad;
    car.slip = settled(car.slip + (angle - car.slip) * SWING * TICK_SECONDS);
}

/// Ends a decay before it reaches subnormal numbers, which are slow.
pub(crate) fn settled(value: f64) -> f64 {
    if value.abs() < 1e-12 { 0.0 } else { value }
}
