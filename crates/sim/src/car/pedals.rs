//! Throttle, brake and reverse.

use bevy_ecs::prelude::*;
use road::{Kind, ease::approach};

use super::GRAVITY;
use crate::{Car, Command, Footing, State, TICK_SECONDS};

/// The share of the launch that reverse gear has.
const REVERSE_PULL: f64 = 0.55;
/// The load in m/s² from which the tyres grip in full on a loop.
const LOOP_TRACTION_AT: f64 = 2.0 * GRAVITY;

/// Whichever pedal opposes the motion brakes; once the car has stopped, it drives.
pub(crate) fn change_speed(mut state: ResMut<State>, command: Res<Command>, footing: Res<Footing>) {
    let car = &mut state.car;
    if !car.is_grounded() {
        return;
    }
    let on_shoulder = footing.is_shoulder(car.lateral);
    let reversing = car.speed < 0.0 || (car.speed == 0.0 && command.throttle() == 0.0);
    let (drive, braking) = if reversing {
        (-command.brake() * REVERSE_PULL * car.spec.launch_mps2, command.throttle())
    } else {
        (forward_drive(car, command.throttle(), on_shoulder), command.brake())
    };
    let slope = -GRAVITY * footing.frame.forward.y * libm::cos(car.bearing);
    let grit = if on_shoulder { car.spec.shoulder_drag_per_m } else { 0.0 };
    // Up the side of a loop, only the car's speed presses its tyres to the road.
    let looping = footing.piece.segment.kind == Kind::Loop;
    let traction =
        if looping { (car.load(&footing.frame) / LOOP_TRACTION_AT).clamp(0.0, 1.0) } else { 1.0 };
    let tyres = car.spec.brake_mps2 * braking
        + car.spec.drift.scrub_mps2_per_rad * car.slip.abs()
        + if command.handbrake() { car.spec.handbrake_mps2 } else { 0.0 };
    let resistance = car.spec.drag(car.speed) + grit * car.speed * car.speed + traction * tyres;
    let pushed = car.speed + (traction * drive + slope) * TICK_SECONDS;
    car.speed = approach(pushed, 0.0, resistance * TICK_SECONDS)
        .clamp(-car.spec.reverse_speed_mps, speed_limit(car));
}

/// The acceleration that the engine and the boost give, in m/s².
fn forward_drive(car: &Car, throttle: f64, on_shoulder: bool) -> f64 {
    let drive = match car.spec.boost {
        // The engine stops pulling above its top speed, so drag takes back what the boost gave.
        Some(_) if car.speed > car.top_speed() => 0.0,
        Some(boost) => throttle * car.pull(car.speed) + car.boost * boost.push_mps2,
        None => throttle * car.pull(car.speed),
    };
    drive.min(car.spec.shoulder_pull_mps2.filter(|_| on_shoulder).unwrap_or(f64::MAX))
}

/// A car that a boost has left above its top speed may keep that speed, but not add to it.
fn speed_limit(car: &Car) -> f64 {
    if car.spec.boost.is_some() { car.top_speed().max(car.speed) } else { car.spec.top_speed_mps }
}
