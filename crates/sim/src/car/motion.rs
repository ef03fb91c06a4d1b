//! Moves the car through one tick: along the road, across it, off it and back.

use bevy_ecs::prelude::*;
use course::{Course, Place};
use road::{Frame, Kind, Lane};

use super::{flush_to_zero, wrap_angle};
use crate::{ActiveCourse, Car, Command, Footing, State, TICK_SECONDS};

pub(crate) fn advance(
    mut state: ResMut<State>,
    command: Res<Command>,
    footing: Res<Footing>,
    course: Res<ActiveCourse>,
) {
    if command.reset() || state.car.resetting > 0 || state.car.falling == 1 {
        return reset(&mut state, &footing, &course.0);
    }
    let (car, frame) = (&mut state.car, &footing.frame);
    if car.falling > 0 {
        car.falling -= 1;
        return;
    }
    if footing.piece.segment.kind == Kind::Loop && frame.up.y < 0.0 && car.load(frame) < 0.0 {
        (car.falling, car.stride) = (car.spec.fall_ticks, 0.0);
        return;
    }

    let (along, across) = car.velocity();
    let progress = along / car.path_scale(frame);
    let turning = car.speed * car.turn - frame.curvature * progress;
    fly(car, frame);
    car.bearing = flush_to_zero(wrap_angle(car.bearing + turning * TICK_SECONDS));
    car.stride = progress * TICK_SECONDS;
    car.place.s += car.stride;
    car.lateral += across * TICK_SECONDS;

    let (ends, half_length) = (course.0.ends(), car.spec.half_length_m);
    let stopped = car.place.s.clamp(ends.start + half_length, ends.end - half_length);
    if stopped != car.place.s {
        (car.place.s, car.speed) = (stopped, 0.0);
    }
}

/// The car leaves the surface when the normal force reaches zero.
fn fly(car: &mut Car, frame: &Frame) {
    car.climb -= car.load(frame) * TICK_SECONDS;
    car.height += car.climb * TICK_SECONDS;
    if car.height <= 0.0 {
        (car.height, car.climb) = (0.0, 0.0);
    }
}

/// Parks the car in the nearest lane or at its last checkpoint, and holds it there, so a reset
/// always costs the same time.
fn reset(state: &mut State, footing: &Footing, course: &Course) {
    let car = &mut state.car;
    let ticks_left = if car.resetting == 0 { car.spec.reset_ticks } else { car.resetting };
    let (place, lateral) = match course.race() {
        Some(race) => (Place { s: race.return_point(state.furthest), ..car.place }, 0.0),
        None => {
            let lane = Lane::index_at(car.lateral - footing.lane_offset(car.lateral));
            (car.place, Lane::centre(lane))
        }
    };
    let parked = Car::at_rest(car.spec, place, lateral);
    *car = Car { resetting: ticks_left - 1, damage: car.damage, ..parked };
}

#[cfg(test)]
mod tests {
    use glam::DVec3;

    use super::*;
    use crate::car::GRAVITY;

    #[test]
    fn a_crest_lifts_the_car_just_past_the_speed_where_v2k_is_g_and_it_lands_again() {
        let (forward, right, up) = (DVec3::NEG_Z, DVec3::X, DVec3::Y);
        let crest = Frame { position: DVec3::ZERO, forward, right, up, curvature: 0.0, dip: -0.01 };
        let lift_off = (GRAVITY / 0.01).sqrt();
        let mut car = Car::parked(Place { branch: road::Side::Left, s: 0.0 }, 0.0);
        car.speed = lift_off - 0.1;
        (0..60).for_each(|_| fly(&mut car, &crest));
        assert_eq!(car.height, 0.0);
        car.speed = lift_off + 5.0;
        (0..60).for_each(|_| fly(&mut car, &crest));
        assert!(car.height > 0.3);
        (0..120).for_each(|_| fly(&mut car, &Frame { dip: 0.0, ..crest }));
        assert_eq!((car.height, car.climb), (0.0, 0.0));
    }
}
