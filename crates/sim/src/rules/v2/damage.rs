//! What it costs to hit a barrier, a vehicle or litter. Damage runs from 0 to 1, which is a wreck.

use std::sync::LazyLock;

use bevy_ecs::prelude::*;
use serde::Deserialize;

use crate::{
    ActiveCourse, Blow, Footing, Mode, State, Traffic,
    car::{
        contact::{self, NearbyVehicles},
        litter::{self, LitterCost},
    },
};

static DAMAGE: LazyLock<DamageSpec> = LazyLock::new(|| content::embedded!("rules/v2/damage.ron"));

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
        let push = hit.shove(vehicle);
        state.v2.disturbance.shove(vehicle.id, now, push.x, push.y);
        if hit.severity > 0.0 {
            let share = hit.severity / DAMAGE.fatal_mps;
            add_damage(&mut state, (share * share.sqrt()).max(DAMAGE.least));
            state.blow = Some(Blow { vehicle: Some(vehicle.id), speed });
        }
    }
}

pub(super) fn hit_litter(
    mut state: ResMut<State>,
    mut traffic: ResMut<Traffic>,
    footing: Res<Footing>,
) {
    litter::strike(&mut state, &mut traffic, &footing, [&DAMAGE.cone, &DAMAGE.debris], add_damage);
}

fn add_damage(state: &mut State, damage: f64) {
    if matches!(state.terms.mode, Mode::Endless | Mode::Sprint) && state.end.is_none() {
        state.car.damage = (state.car.damage + damage).min(1.0);
    }
}
