//! Throttle, brake and reverse.

use bevy_ecs::prelude::*;
use road::ease::approach;

use crate::{
    Command, Footing, State, TICK_SECONDS,
    tuning::{CAR, GRAVITY},
};

/// The share of the launch that reverse gear has.
const REVERSE_PULL: f64 = 0.55;

/// Whichever pedal opposes the motion brakes; once the car has stopped, it drives.
pub(crate) fn change_speed(mut state: ResMut<State>, command: Res<Command>, footing: Res<Footing>) {
    let car = &mut state.car;
    if car.height > 0.0 {
        return;
    }
    let reversing = car.speed < 0.0 || (car.speed == 0.0 && command.throttle() == 0.0);
    let (drive, braking) = if reversing {
        (-command.brake() * REVERSE_PULL * CAR.launch_mps2, command.throttle())
    } else {
        (command.throttle() * car.pull(car.speed), command.brake())
    };
    let slope = -GRAVITY * footing.frame.forward.y * libm::cos(car.bearing);
    let grit = if footing.is_shoulder(car.lateral) { CAR.shoulder_drag_per_m } else { 0.0 };
    let resistance = CAR.drag(car.speed)
        + grit * car.speed * car.speed
        + CAR.brake_mps2 * braking
        + CAR.drift.scrub_mps2_per_rad * car.slip.abs()
        + if command.handbrake() { CAR.handbrake_mps2 } else { 0.0 };

    let pushed = car.speed + (drive + slope) * TICK_SECONDS;
    car.speed = approach(pushed, 0.0, resistance * TICK_SECONDS)
        .clamp(-CAR.reverse_speed_mps, CAR.top_speed_mps);
}
