//! Finds the vehicles near the car, and has those behind it brake for it.

use bevy_ecs::prelude::*;

use super::{SQUAD_SIZE, spec::TRAFFIC};
use crate::{
    Footing, State, TICK_SECONDS, Traffic, VehicleId,
    car::contact::{NEAR, NearbyVehicles},
    traffic::disturbance::{HURRY, SpeedLimit, StreamSpeeds, safe_speed},
};

/// Drivers watch the car from this many metres behind it.
const WATCH: f64 = 140.0;
/// They leave a gap of this many metres to it. The car has to fit between two rows.
const STANDOFF: f64 = 2.0;
/// No vehicle is more than this many m/s quicker than the mean, which only a pass makes it.
const PASSING: f64 = 6.5;
/// The car can be in the draft of a vehicle this many seconds ahead.
const DRAFT_S: f64 = 0.75;

pub(crate) fn meet(
    mut state: ResMut<State>,
    mut traffic: ResMut<Traffic>,
    mut nearby: ResMut<NearbyVehicles>,
    footing: Res<Footing>,
) {
    let state = &mut *state;
    let mean = TRAFFIC.level(state.terms.level).speed_mps;
    let (s, now, speed) = (state.car.place.s, state.seconds(), state.car.stride / TICK_SECONDS);
    let fastest = mean + PASSING;
    let is_slow = speed < fastest * (1.0 + HURRY);
    let limits = if is_slow { hold_up(state, &mut traffic, &footing, speed) } else { Vec::new() };
    state.v3.disturbance.advance(now, &limits, |_| StreamSpeeds { mean, fastest });

    let ahead = NEAR + DRAFT_S * (speed - mean + PASSING).max(0.0);
    nearby.keep(traffic.vehicles(state, now, s - NEAR..s + ahead), &footing);
}

/// Holds each squad that has a vehicle too fast for the car ahead of it, and gives their limits.
fn hold_up(
    state: &mut State,
    traffic: &mut Traffic,
    footing: &Footing,
    speed: f64,
) -> Vec<SpeedLimit> {
    let car = state.car;
    let (half_reach, half_span) = (car.half_reach(), car.half_span());
    let mut limits = Vec::new();
    for vehicle in traffic.vehicles(state, state.seconds(), car.place.s - WATCH..car.place.s) {
        let shift = footing.shift_from(vehicle.place.branch);
        let Some(shift) = shift.filter(|_| !vehicle.id.is_parked()) else { continue };
        let gap = car.place.s - vehicle.place.s - vehicle.class.half_length() - half_reach;
        let safe = safe_speed(speed, gap - STANDOFF);
        // The squad's last number stands for all of it.
        let squad = VehicleId { number: vehicle.id.number | (SQUAD_SIZE - 1), ..vehicle.id };
        let is_held = state.v3.disturbance.holds.iter().any(|hold| hold.first == squad);
        if gap <= -0.5 || (safe >= vehicle.speed && !is_held) {
            continue;
        }
        let arrives_at = vehicle.place.s + gap.max(0.0) + vehicle.speed;
        let laterals = [vehicle.lateral, traffic.lateral_at(vehicle.id, arrives_at)];
        let [a, b] = laterals.map(|lateral| lateral + shift - car.lateral);
        let room = vehicle.class.half_width() + half_span + 0.2;
        if a.min(b) < room && a.max(b) > -room {
            state.v3.disturbance.begin_hold(squad);
            limits.push(SpeedLimit { vehicle: squad, mps: safe });
        }
    }
    // A hold obeys the first limit that names it.
    limits.sort_by(|a, b| a.mps.total_cmp(&b.mps));
    limits
}
