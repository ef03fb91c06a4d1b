//! Moves the car through one tick: along the road, across it, off it and back.

use bevy_ecs::prelude::*;
use course::Course;
use road::{Frame, Lane};

use crate::{
    Car, Command, Footing, State, TICK_SECONDS,
    car::wrapped,
    drift::settled,
    tuning::{CAR, GRAVITY},
};

pub(crate) fn advance(mut state: ResMut<State>, command: Res<Command>, footing: Res<Footing>) {
    let car = &mut state.car;
    if command.reset() || car.resetting > 0 {
        return reset(car, &footing);
    }

    let frame = &footing.frame;
    let (along, across) = car.velocity();
    // The inside of a bend is shorter than the reference line.
    let progress = along / (1.0 - frame.curvature * car.lateral);
    let turning = car.speed * car.turn - frame.curvature * progress;
    car.bearing = settled(wrapped(car.bearing + turning * TICK_SECONDS));
    car.stride = progress * TICK_SECONDS;
    car.place.s += car.stride;
    car.lateral += across * TICK_SECONDS;
    fly(car, frame, along);

    let end_wall = Course::BEGINNING + CAR.half_length_m;
    if car.place.s < end_wall {
        (car.place.s, car.speed) = (end_wall, 0.0);
    }
}

/// The car leaves the surface when the normal force reaches zero.
fn fly(car: &mut Car, frame: &Frame, along: f64) {
    let pressing = GRAVITY * frame.up.y + frame.dip * along * along;
    car.climb -= pressing * TICK_SECONDS;
    car.height += car.climb * TICK_SECONDS;
    if car.height <= 0.0 {
        (car.height, car.climb) = (0.0, 0.0);
    }
}

/// Parks the car in the nearest lane and holds it there, so a reset always costs the same time.
fn reset(car: &mut Car, footing: &Footing) {
    let left = if car.resetting == 0 { CAR.reset_ticks } else { car.resetting };
    let lane = Lane::index_at(car.lateral - footing.lane_offset(car.lateral));
    *car = Car { resetting: left - 1, damage: car.damage, ..Car::parked(car.place, lane) };
}

#[cfg(test)]
mod tests {
    use course::Place;
    use glam::DVec3;

    use super::*;

    #[test]
    fn a_crest_lifts_the_car_just_past_the_speed_where_v2k_is_g_and_it_lands_again() {
        let (forward, right, up) = (DVec3::NEG_Z, DVec3::X, DVec3::Y);
        let crest = Frame { position: DVec3::ZERO, forward, right, up, curvature: 0.0, dip: -0.01 };
        let lift_off = (GRAVITY / 0.01).sqrt();
        let mut car = Car::parked(Place { branch: road::Side::Left, s: 0.0 }, 0);
        (0..60).for_each(|_| fly(&mut car, &crest, lift_off - 0.1));
        assert_eq!(car.height, 0.0);
        (0..60).for_each(|_| fly(&mut car, &crest, lift_off + 5.0));
        assert!(car.height > 0.3);
        (0..120).for_each(|_| fly(&mut car, &Frame { dip: 0.0, ..crest }, lift_off));
        assert_eq!((car.height, car.climb), (0.0, 0.0));
    }
}
