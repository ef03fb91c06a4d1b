//! When drivers brake for the car.

use bevy_ecs::prelude::*;

use super::spec::TRAFFIC;
use crate::{
    Footing, State, Traffic,
    traffic::{
        Stream,
        disturbance::{HURRY, SpeedLimit, StreamSpeeds, safe_speed},
    },
};

/// Drivers watch the car from this many metres behind it.
const WATCH: f64 = 220.0;
/// They leave a gap of this many metres to it.
const STANDOFF: f64 = 5.0;

/// Drivers brake for a slow car in their way, and make up the time once it has gone.
pub(crate) fn give_way(
    mut state: ResMut<State>,
    mut traffic: ResMut<Traffic>,
    footing: Res<Footing>,
) {
    let (car, now) = (state.car, state.seconds());
    let speed = car.velocity().0;
    let mut limits: Vec<SpeedLimit> = Vec::new();
    if speed < TRAFFIC.stream(Stream::Emergency).speed_mps * (1.0 + HURRY) {
        for vehicle in traffic.vehicles(&state, now, car.place.s - WATCH..car.place.s) {
            let shift = footing.shift_from(vehicle.place.branch);
            let Some(shift) = shift.filter(|_| vehicle.id.stream != Stream::Parked) else {
                continue;
            };
            let gap =
                car.place.s - vehicle.place.s - vehicle.class.half_length() - car.half_reach();
            let room = vehicle.class.half_width() + car.half_span() + 0.3;
            let laterals = [vehicle.lateral, traffic.lateral_at(vehicle.id, car.place.s)];
            let off = laterals.map(|lateral| lateral + shift - car.lateral);
            let in_its_way = off[0].min(off[1]) < room && off[0].max(off[1]) > -room;
            if in_its_way && gap > -0.5 {
                let safe = safe_speed(speed, gap - STANDOFF);
                if safe < vehicle.speed {
                    state.v2.disturbance.begin_hold(vehicle.id);
                }
                limits.push(SpeedLimit { vehicle: vehicle.id, mps: safe });
            }
        }
    }

    state.v2.disturbance.advance(now, &limits, |stream| {
        let spec = TRAFFIC.stream(stream);
        StreamSpeeds { mean: spec.speed_mps, fastest: spec.speed_mps + spec.surge_mps }
    });
}
