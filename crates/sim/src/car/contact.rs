//! How the car scrapes along vehicles and bounces off them.
//!
//! Everything is a box in road coordinates. The car's path through the last tick is swept against
//! each box grown by the car's own size, so no speed carries it through anything.

use bevy_ecs::prelude::*;
use course::Course;
use glam::DVec2;
use road::{
    Side,
    ease::{approach, lerp},
};
use serde::Serialize;

use super::wrap_angle;
use crate::{Car, Class, Footing, State, TICK_SECONDS, Traffic, Vehicle, VehicleId};

/// A vehicle within this many metres along the road can be touched or passed.
pub(crate) const NEAR: f64 = Class::LONGEST_HALF + 6.0;
/// Below this speed in m/s, a sideways knock moves the car without turning it.
const LEAST_DEFLECTED_SPEED: f64 = 8.0;
/// Below this speed in m/s a scrape drags less, so a car wedged against a parked one can pull out.
const FULL_SCRAPE_SPEED: f64 = 8.0;
/// Metres that a vehicle is shoved for each m/s of a hit.
const SHOVE_S: f64 = 0.08;
const HEAVY_SHOVE_S: f64 = 0.02;

/// What the car ran into in the last tick.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Blow {
    /// The vehicle that was hit, or `None` for litter or a barrier.
    pub vehicle: Option<VehicleId>,
    /// The car's own speed just before, in m/s.
    pub speed: f64,
}

/// The vehicles that the car could touch, with lateral offsets from its own branch's line.
#[derive(Resource, Default)]
pub(crate) struct NearbyVehicles(pub Vec<Vehicle>);

pub(crate) fn find_nearby_vehicles(
    mut nearby: ResMut<NearbyVehicles>,
    mut traffic: ResMut<Traffic>,
    state: Res<State>,
    footing: Res<Footing>,
) {
    let s = state.car.place.s;
    nearby.keep(traffic.vehicles(&state, state.seconds(), s - NEAR..s + NEAR), &footing);
}

impl NearbyVehicles {
    /// Keeps those of these vehicles that no barrier parts from the car.
    pub(crate) fn keep(&mut self, vehicles: Vec<Vehicle>, footing: &Footing) {
        self.0 = vehicles;
        self.0.retain_mut(|vehicle| {
            let Some(shift) = footing.shift_from(vehicle.place.branch) else { return false };
            vehicle.lateral += shift;
            true
        });
    }
}

/// A contact with a vehicle, which the car has already bounced away from.
pub(crate) struct Hit {
    /// The normal of the vehicle's face that was met, along the road and then across it.
    pub normal: DVec2,
    /// How hard the hit was, in m/s. It is zero for a scrape.
    pub severity: f64,
}

impl Hit {
    /// The metres by which it moves the vehicle, along the road and then across it.
    pub(crate) fn shove(&self, vehicle: &Vehicle) -> DVec2 {
        let give = if vehicle.class.is_heavy() { HEAVY_SHOVE_S } else { SHOVE_S };
        -self.normal * give * self.severity
    }
}

/// If the car met this vehicle in the last tick, puts it outside the vehicle and slows it.
pub(crate) fn collide(
    car: &mut Car,
    vehicle: &Vehicle,
    footing: &mut Footing,
    course: &Course,
) -> Option<Hit> {
    let overlap = sweep(car, vehicle)?;
    let speed = car.speed;
    let severity = respond(car, vehicle, &overlap);
    let [left, right] = footing.edges.walls;
    car.lateral = car.lateral.clamp(left, right);
    footing.move_to(course, car.place);
    car.impact += (speed - car.speed).abs();
    Some(Hit { normal: overlap.normal, severity })
}

/// How the car and a vehicle meet. In each vector, x is along the road and y is across it.
struct Overlap {
    /// The face of the vehicle that was met.
    normal: DVec2,
    /// How far the boxes overlap on each axis.
    depth: DVec2,
    /// The car's velocity less the vehicle's.
    closing: DVec2,
    /// This is false if they overlapped before this tick, as they may after a reset.
    fresh: bool,
}

fn sweep(car: &Car, vehicle: &Vehicle) -> Option<Overlap> {
    let size = DVec2::new(
        vehicle.class.half_length() + car.half_reach(),
        vehicle.class.half_width() + car.half_span(),
    );
    let to = DVec2::new(car.place.s - vehicle.place.s, car.lateral - vehicle.lateral);
    let closing = DVec2::new(car.stride / TICK_SECONDS, car.velocity().1)
        - DVec2::new(1.0, vehicle.slant) * vehicle.speed;
    let step = closing * TICK_SECONDS;
    let from = to - step;

    // This gives the part of the tick for which the path is between one pair of faces.
    let slab = |axis: usize| {
        if step[axis] == 0.0 {
            let within = from[axis].abs() < size[axis];
            return if within { f64::MIN..f64::MAX } else { f64::MAX..f64::MIN };
        }
        let [a, b] = [-size[axis], size[axis]].map(|face| (face - from[axis]) / step[axis]);
        a.min(b)..a.max(b)
    };
    let (along, across) = (slab(0), slab(1));
    let enters = along.start.max(across.start);
    if enters.max(0.0) >= along.end.min(across.end).min(1.0) {
        return None;
    }
    let depth = (size - to.abs()).max(DVec2::ZERO);
    // A tick's grace keeps rounding from turning a hit into an overlap that was there before.
    let fresh = enters > -1.0;
    let end_on = if fresh { along.start > across.start } else { depth.x < depth.y };
    let normal = if end_on && depth.y > car.spec.contact.glancing_m {
        DVec2::X * from.x.signum()
    } else {
        DVec2::Y * from.y.signum()
    };
    Some(Overlap { normal, depth, closing, fresh: fresh && end_on == (normal.x != 0.0) })
}

/// Puts the car outside the vehicle and moving away from it. Gives how hard the hit was, in m/s,
/// or zero for a scrape.
fn respond(car: &mut Car, vehicle: &Vehicle, overlap: &Overlap) -> f64 {
    let spec = &car.spec.contact;
    let into = (-overlap.closing.dot(overlap.normal)).max(0.0);
    let (along, across) = car.velocity();
    car.drift = 0.0;
    if overlap.normal.x != 0.0 {
        car.place.s += overlap.normal.x * overlap.depth.x;
        let cos = libm::cos(car.bearing);
        if into > 0.0 && cos.abs() > 0.3 {
            let rebound = (spec.rebound * into).max(spec.least_rebound_mps);
            let speed = (vehicle.speed + overlap.normal.x * rebound) / cos;
            car.speed = speed.clamp(-car.spec.reverse_speed_mps, car.spec.top_speed_mps);
        }
        // A corner costs less than a square hit, and being run into less than running into.
        let squareness = lerp(0.5, 1.0, (overlap.depth.y / (1.5 * car.spec.half_width_m)).min(1.0));
        let blame = if overlap.normal.x * along > 0.0 { 0.5 } else { 1.0 };
        return if overlap.fresh { into * squareness * blame } else { 0.0 };
    }

    car.lateral += overlap.normal.y * overlap.depth.y;
    car.scraping = Some(Side::of(-overlap.normal.y));
    if along.abs() > LEAST_DEFLECTED_SPEED && into > 0.0 {
        let away = across + overlap.normal.y * (1.0 + spec.rebound) * into;
        let way = car.speed.signum();
        let bearing = libm::atan2(away * way, along * way);
        (car.slip, car.bearing) = (wrap_angle(car.yaw() - bearing), bearing);
    }
    let lost = car.spec.barrier.friction * into
        + spec.scrape_mps2 * (overlap.closing.x.abs() / FULL_SCRAPE_SPEED).min(1.0) * TICK_SECONDS
        + spec.clip_per_m * overlap.depth.y * overlap.closing.x.abs();
    car.speed = approach(car.speed, vehicle.speed.min(car.speed.abs()).copysign(car.speed), lost);
    if overlap.fresh && into > spec.harmless_mps { into } else { 0.0 }
}
