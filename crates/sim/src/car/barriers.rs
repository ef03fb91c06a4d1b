//! Barriers and a fork's nose: they scrape and deflect, and never trap.

use std::f64::consts::PI;

use bevy_ecs::prelude::*;
use course::Paving;
use road::{
    BARRIER_WIDTH, Side,
    ease::{approach, lerp},
};

use super::wrap_angle;
use crate::{Blow, Car, Footing, State, TICK_SECONDS};

/// The share of its angle into a barrier with which the car leaves it.
const REBOUND: f64 = 0.2;
/// The greatest angle at which the car leaves a barrier, in radians.
const STEEPEST_REBOUND: f64 = 0.02;
/// Within this many metres of a barrier the car still touches it, so a scrape does not stutter.
const TOUCHING: f64 = 0.06;

/// Notes any hit as the tick's blow, and leaves it to the rules to say what that costs.
pub(crate) fn keep_on_road(mut state: ResMut<State>, footing: Res<Footing>) {
    let car = &mut state.car;
    let (speed, span) = (car.speed.abs(), car.half_span());
    let mut cushioned = false;
    // A track's wall holds the car until it is steered away.
    let (roughness, rebound) = if footing.piece.paving == Paving::Freeway {
        (1.0, REBOUND)
    } else {
        (car.spec.barrier.on_a_track, 0.0)
    };
    car.scraping = None;
    let falling = car.falling > 0;
    for side in Side::BOTH.into_iter().filter(|_| !falling) {
        let gore = footing.piece.segment.gore.filter(|gore| gore.open == side);
        let limit = match gore {
            None => side.pick(footing.edges.walls) - side.sign() * span,
            // The cushion is a wedge, from a point on the seam to the barrier's face.
            Some(gore) => {
                let wedge = lerp(0.0, BARRIER_WIDTH + span, gore.cushion(car.place.s));
                gore.seam(&footing.frame) - side.sign() * wedge
            }
        };
        let in_the_open = gore.is_some_and(|gore| gore.cushion(car.place.s) == 0.0);
        let past = (car.lateral - limit) * side.sign();
        if in_the_open || past < -TOUCHING {
            continue;
        }
        (car.scraping, car.drift) = (Some(side), 0.0);
        cushioned |= gore.is_some();
        if past > 0.0 {
            car.lateral = limit;
            deflect(car, side, roughness * car.spec.barrier.friction, rebound);
        }
        // Both kinds of drag fade with speed, so the engine can always pull away.
        let drag = match gore {
            Some(_) => car.spec.barrier.cushion_per_m * car.speed * car.speed,
            None => roughness * car.spec.barrier.scrape_mps2 * (car.speed.abs() / 20.0).min(1.0),
        };
        car.speed = approach(car.speed, 0.0, drag * TICK_SECONDS);
    }
    let impact = speed - car.speed.abs();
    car.impact = impact;
    if cushioned || impact > car.spec.contact.harmless_mps {
        state.blow = Some(Blow { vehicle: None, speed });
    }
}

/// Turns the car's travel along the barrier. Its body keeps its angle, as slip, and swings
/// after it.
fn deflect(car: &mut Car, side: Side, friction: f64, rebound: f64) {
    let (along, across) = car.velocity();
    let into = across * side.sign();
    if into <= 0.0 {
        return;
    }
    let away = (rebound * into / car.speed.abs()).min(STEEPEST_REBOUND);
    let parallel = if car.facing() > 0.0 { 0.0 } else { PI };
    let bearing = wrap_angle(parallel - side.sign() * away * car.facing() * car.speed.signum());
    car.slip = wrap_angle(car.yaw() - bearing);
    car.bearing = bearing;
    car.speed = (along.abs() - friction * into).max(0.0).copysign(car.speed);
}
