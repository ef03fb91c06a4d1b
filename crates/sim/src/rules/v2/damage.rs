//! What it costs to hit a barrier, a vehicle or litter. Damage runs from 0 to 1, which is a wreck.

use std::sync::LazyLock;

use bevy_ecs::prelude::*;
use serde::Deserialize;

use crate::{
    ActiveCourse, Blow, Footing, LitterKind, Mode, State, Traffic,
    car::contact::{self, NearbyVehicles},
};

static DAMAGE: LazyLock<DamageSpec> = LazyLock::new(|| content::embedded!("rules/v2/damage.ron"));

/// Metres that a vehicle is shoved for each m/s of a hit.
const SHOVE_S: f64 = 0.08;
const HEAVY_SHOVE_S: f64 = 0.02;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DamageSpec {
    /// The closing speed of a square hit that wrecks an undamaged car. Damage grows as the 3/2
    /// power of that speed.
    fatal_mps: f64,
    /// The damage of the gentlest hit, so that pushing a vehicle along cannot go on for ever.
    least: f64,
    /// The car is wrecked once hits on barriers have taken this much speed in all.
    fatal_barrier_mps: f64,
    cone: LitterCost,
    debris: LitterCost,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LitterCost {
    /// The share of the car's speed that one piece takes.
    slowing: f64,
    /// The damage that one piece does at top speed. It does less in proportion to the speed.
    damage: f64,
}

/// The two share a system, because one more system would add 1% to the time of a tick.
pub(super) fn hit_barriers_and_vehicles(
    mut state: ResMut<State>,
    mut footing: ResMut<Footing>,
    nearby: Res<NearbyVehicles>,
    course: Res<ActiveCourse>,
) {
    // So far in this tick, only a barrier can have given a blow or an impact.
    if state.blow.is_some() {
        let damage = state.car.impact / DAMAGE.fatal_barrier_mps;
        add_damage(&mut state, damage);
    }
    if state.car.resetting > 0 {
        return;
    }
    for vehicle in &nearby.0 {
        let (speed, now) = (state.car.speed, state.seconds());
        let Some(hit) = contact::collide(&mut state.car, vehicle, &mut footing, &course.0) else {
            continue;
        };
        let give = if vehicle.class.is_heavy() { HEAVY_SHOVE_S } else { SHOVE_S };
        let push = -hit.normal * give * hit.severity;
        state.v2.disturbance.shove(vehicle.id, now, push.x, push.y);
        if hit.severity > 0.0 {
            let share = hit.severity / DAMAGE.fatal_mps;
            add_damage(&mut state, (share * share.sqrt()).max(DAMAGE.least));
            state.blow = Some(Blow { vehicle: Some(vehicle.id), speed });
        }
    }
}

/// Litter is struck as the car's leading end goes over it, and never stops the car.
pub(super) fn hit_litter(
    mut state: ResMut<State>,
    mut traffic: ResMut<Traffic>,
    footing: Res<Footing>,
) {
    let car = state.car;
    let front = car.place.s + car.half_reach().copysign(car.stride);
    let swept = front.min(front - car.stride)..front.max(front - car.stride);
    for hazard in traffic.hazards(&state, swept.clone()) {
        let Some(shift) = footing.shift_from(hazard.branch) else { continue };
        for litter in hazard.litter.iter().filter(|litter| swept.contains(&litter.s)) {
            let aside = (litter.lateral + shift - car.lateral).abs();
            if aside < car.half_span() + litter.kind.radius() {
                let is_cone = litter.kind == LitterKind::Cone;
                let cost = if is_cone { &DAMAGE.cone } else { &DAMAGE.debris };
                state.car.speed *= 1.0 - cost.slowing;
                state.car.impact += car.speed.abs() * cost.slowing;
                add_damage(&mut state, cost.damage * car.pace());
                state.blow = Some(Blow { vehicle: None, speed: car.speed });
            }
        }
    }
}

fn add_damage(state: &mut State, damage: f64) {
    if matches!(state.terms.mode, Mode::Endless | Mode::Sprint) && state.end.is_none() {
        state.car.damage = (state.car.damage + damage).min(1.0);
    }
}
