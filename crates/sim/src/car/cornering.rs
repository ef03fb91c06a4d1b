//! Steering on a track, where the driver takes each bend and the line is theirs.
//!
//! A track has no lanes for magnetism to pull the car toward. So here that setting is an assist
//! that steers away from the walls, and it acts only on a car that would otherwise touch one.

use bevy_ecs::prelude::*;
use road::{Frame, Kind, Road, Side};

use super::{GRAVITY, flush_to_zero};
use crate::{ActiveCourse, Car, Command, Footing, State, TICK_SECONDS};

/// The curvature of the car's path at full lock to one side, in 1/m.
pub(crate) fn full_lock(car: &Car, frame: &Frame, side: Side) -> f64 {
    let downhill = -GRAVITY * frame.right.y * libm::cos(car.bearing) * side.sign();
    let grip = car.grip() * (1.0 + car.spec.cornering.drift_gain * car.drift.abs());
    ((grip + downhill) / (car.speed * car.speed).max(0.01)).min(1.0 / car.spec.turning_radius_m)
}

pub(crate) fn steer(
    mut state: ResMut<State>,
    command: Res<Command>,
    footing: Res<Footing>,
    course: Res<ActiveCourse>,
) {
    let assist = f64::from(state.terms.magnetism_percent) / 100.0;
    let State { car, magnet, .. } = &mut *state;
    if !car.is_grounded() {
        (car.turn, magnet.strength) = (0.0, 0.0);
        return;
    }
    let (frame, wheel) = (&footing.frame, command.steer());
    let lock = full_lock(car, frame, Side::of(wheel));
    let asked = wheel * lock;
    let wanted = if footing.piece.segment.kind == Kind::Loop {
        steer_in_a_loop(car, frame, wheel, lock)
    } else {
        let reach = assist * car.spec.cornering.assist_grip * lock;
        course.0.race().map_or(asked, |race| avoid_walls(car, frame, race.road(), asked, reach))
    };
    magnet.strength = if wanted == asked { 0.0 } else { assist };
    car.turn = flush_to_zero(
        car.turn + (wanted - car.turn) * car.spec.cornering.response_per_s * TICK_SECONDS,
    );
}

/// Nobody can judge a loop's sideways drift while upside down, so the car follows a loop by itself.
/// As on the freeway, the wheel asks for a speed across the road.
fn steer_in_a_loop(car: &Car, frame: &Frame, wheel: f64, lock: f64) -> f64 {
    let (spec, sideways) = (&car.spec.steering, car.velocity().1 * car.facing());
    let asked = wheel * (spec.sideways_mps / 2.0).min(spec.steepest_crossing * car.speed.abs());
    let across = spec.response_per_s * (asked - sideways) / (car.speed * car.speed).max(1.0);
    frame.curvature * libm::cos(car.bearing) / car.path_scale(frame) + across.clamp(-lock, lock)
}

/// Looks along the arc that the driver asks for. Where that passes a wall by `e` after `d` metres,
/// it bends the arc by `2e/d²`. It may undo the driver's steering, and add up to `reach` of its
/// own.
fn avoid_walls(car: &Car, frame: &Frame, road: &Road, asked: f64, reach: f64) -> f64 {
    let (spec, (along, across)) = (&car.spec.cornering, car.velocity());
    // It never fights a car that is turning round, and leaves one that has hit to its driver.
    if reach == 0.0
        || car.scraping.is_some()
        || along < 5.0
        || car.speed < 0.0
        || across.abs() > along
    {
        return asked;
    }
    let forward = (frame.forward * along + frame.right * across) / car.speed;
    let nudges = [0.4, 0.7, 1.0].map(|share| {
        let metres = share * spec.assist_sight_s * car.speed;
        let (sin, cos) = libm::sincos(asked * metres / 2.0);
        let there = frame.point(car.lateral, 0.0)
            + (forward * cos + forward.cross(frame.up) * sin) * metres;
        let guess = car.place.s + metres;
        let near = road.frame(guess);
        let s = guess + (there - near.position).dot(near.forward);
        let segment = road.at(s);
        if segment.kind == Kind::Loop {
            return 0.0;
        }
        let (near, [left, right]) = (segment.frame(s), segment.edges(s).walls);
        let (lateral, room) =
            ((there - near.position).dot(near.right), car.spec.half_width_m + spec.assist_gap_m);
        2.0 * (lateral.max(left + room).min(right - room) - lateral) / (metres * metres)
    });
    let nudge = nudges
        .into_iter()
        .fold(0.0, |most: f64, nudge| if nudge.abs() > most.abs() { nudge } else { most });
    (asked + nudge).clamp(asked.min(-reach), asked.max(reach))
}
