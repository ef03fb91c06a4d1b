//! Steering on the freeway, where the wheel, magnetism and the bend share one budget of grip.

use bevy_ecs::prelude::*;
use road::ease::{lerp, smooth_between};

use super::GRAVITY;
use crate::{Command, Footing, State};

/// Sets the curvature of the car's path.
///
/// While the car is lined up with the road, the wheel asks for a speed across it, and the car
/// follows the bend by itself. When it is slow or sideways, the wheel simply turns it, which is
/// how it turns round.
pub(crate) fn steer(mut state: ResMut<State>, command: Res<Command>, footing: Res<Footing>) {
    let State { car, magnet, .. } = &mut *state;
    if car.height > 0.0 {
        car.turn = 0.0;
        return;
    }
    let (frame, wheel) = (&footing.frame, command.steer());
    let (sin, cos) = libm::sincos(car.bearing);
    let speed_squared = (car.speed * car.speed).max(0.01);

    // These are the curvatures that the tyres and the lock allow, with gravity's help on a bank.
    let (grip, downhill) = (car.freeway_grip(), -GRAVITY * frame.right.y * cos);
    let lock = 1.0 / car.spec.turning_radius_m;
    let [least, most] =
        [-grip, grip].map(|limit| ((limit + downhill) / speed_squared).clamp(-lock, lock));
    let bend = frame.curvature * cos / car.path_scale(frame);
    let free_grip = (most - bend).min(bend - least).max(0.0) * speed_squared;

    let spec = &car.spec.steering;
    let reach = spec.sideways_mps.min(spec.steepest_crossing * car.speed.abs());
    let asked =
        wheel * car.facing() * reach * lerp(1.0, car.spec.drift.steering_share, car.drift.abs());
    let spring = magnet.spring(car, wheel * car.facing(), free_grip);
    let across = spring.pull + spec.response_per_s * asked
        - spring.damping.max(spec.response_per_s) * car.speed * sin;
    let guided = bend + across / (speed_squared * cos.abs().max(0.5) * car.facing());

    let lined_up = smooth_between(0.55, 0.85, cos.abs());
    let manoeuvring = wheel.abs() * smooth_between(13.0, 7.0, car.speed.abs());
    let direct = wheel * most.min(-least);
    car.turn = lerp(direct, guided.clamp(least, most), lined_up * (1.0 - manoeuvring));
}
