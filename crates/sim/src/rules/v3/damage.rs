//! What a hit costs. Damage runs from 0 to 1, which is a wreck, and no one hit does that much.

use std::sync::LazyLock;

use bevy_ecs::prelude::*;
use serde::{Deserialize, Serialize};

use super::cars;
use crate::{
    ActiveCourse, Blow, Footing, Mode, State, TICK_SECONDS, Traffic, Vehicle, VehicleId,
    car::{
        contact::{self, NEAR, NearbyVehicles},
        litter::{self, LitterCost},
    },
};

static DAMAGE: LazyLock<DamageSpec> = LazyLock::new(|| content::embedded!("rules/v3/damage.ron"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DamageSpec {
    /// The most damage that one hit does to a car whose toughness is 1.
    worst: f64,
    /// The closing speed of a square hit that does the most. Damage grows with it, as its 3/2 power.
    worst_mps: f64,
    /// A bump that closes more slowly than this is only a scrape.
    harmless_mps: f64,
    /// To clip a vehicle's side is as hard as a square hit at this share of the passing speed.
    /// Less makes it safe to drive down a lane line without looking.
    clip: f64,
    /// A barrier does the most once it has taken this much speed.
    worst_barrier_mps: f64,
    /// For this long after a hit, another adds only what it is worse by. So a light hit on purpose
    /// buys nothing.
    grace_s: f64,
    /// The vehicle that was hit cannot be hit again until the car has left it alone for this long.
    spared_s: f64,
    /// The share of each hit that never mends, so that every endless run ends.
    lasting: f64,
    /// The rest mends once the car has touched nothing for this long, while it earns points.
    mends_after_s: f64,
    mending_per_s: f64,
    cone: LitterCost,
    debris: LitterCost,
}

/// What the car remembers of its hits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(super) struct Recovery {
    /// The seconds that are left of the grace.
    pub grace_s: f64,
    /// The damage of the worst hit in this grace.
    pub worst_hit: f64,
    /// The speed that barriers have taken in this grace.
    pub barrier_mps: f64,
    /// The damage that never mends.
    pub lasting: f64,
    /// The seconds since the car touched anything.
    pub clean_s: f64,
    pub spared: Option<Spared>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(super) struct Spared {
    pub vehicle: VehicleId,
    pub seconds_left: f64,
}

impl Recovery {
    pub(super) fn grace(&self) -> f64 {
        self.grace_s / DAMAGE.grace_s
    }
}

/// One system does all of this, because each system costs about 1% of the time of a tick.
pub(super) fn take_hits(
    mut state: ResMut<State>,
    mut footing: ResMut<Footing>,
    mut traffic: ResMut<Traffic>,
    nearby: Res<NearbyVehicles>,
    course: Res<ActiveCourse>,
) {
    let state = &mut *state;
    recover(state);
    // So far in this tick, only a barrier can have given a blow or an impact.
    if state.blow.is_some() {
        state.v3.recovery.barrier_mps += state.car.impact;
        hurt(state, DAMAGE.worst * state.v3.recovery.barrier_mps / DAMAGE.worst_barrier_mps);
    }
    let s = state.car.place.s;
    if state.car.resetting == 0 {
        for vehicle in nearby.0.iter().filter(|vehicle| (vehicle.place.s - s).abs() < NEAR) {
            hit_vehicle(state, vehicle, &mut footing, &course);
        }
    }
    litter::strike(state, &mut traffic, &footing, [&DAMAGE.cone, &DAMAGE.debris], hurt);
    state.v3.hits += u32::from(state.blow.is_some());
    if state.blow.is_some() || state.car.scraping.is_some() {
        state.v3.recovery.clean_s = 0.0;
    }
}

fn hit_vehicle(state: &mut State, vehicle: &Vehicle, footing: &mut Footing, course: &ActiveCourse) {
    let (speed, now) = (state.car.speed, state.seconds());
    let Some(mut hit) = contact::collide(&mut state.car, vehicle, footing, &course.0) else {
        return;
    };
    if hit.normal.x == 0.0 {
        hit.severity = hit.severity.max(DAMAGE.clip * (speed - vehicle.speed));
    }
    let push = hit.shove(vehicle);
    state.v3.disturbance.shove(vehicle.id, now, push.x, push.y);
    state.v3.recovery.clean_s = 0.0;

    let is_spared = state.v3.recovery.spared.is_some_and(|spared| spared.vehicle == vehicle.id);
    let is_hit = hit.severity > DAMAGE.harmless_mps;
    if is_hit || is_spared {
        state.v3.recovery.spared =
            Some(Spared { vehicle: vehicle.id, seconds_left: DAMAGE.spared_s });
    }
    if is_hit && !is_spared {
        let share = hit.severity / DAMAGE.worst_mps;
        hurt(state, DAMAGE.worst * share * share.sqrt());
        state.blow = Some(Blow { vehicle: Some(vehicle.id), speed });
    }
}

/// Whether the car touched anything in this tick.
pub(super) fn is_touching(state: &State) -> bool {
    state.v3.recovery.clean_s == 0.0
}

fn hurt(state: &mut State, damage: f64) {
    let recovery = &mut state.v3.recovery;
    let damage = damage.min(DAMAGE.worst) / cars::record(state.terms.car).toughness;
    if damage == 0.0 {
        return;
    }
    if recovery.grace_s == 0.0 {
        recovery.grace_s = DAMAGE.grace_s;
    }
    let added = (damage - recovery.worst_hit).max(0.0);
    recovery.worst_hit += added;
    let can_wreck = matches!(state.terms.mode, Mode::Endless | Mode::Sprint | Mode::School);
    if can_wreck && state.end.is_none() {
        state.car.damage = (state.car.damage + added).min(1.0);
        recovery.lasting += DAMAGE.lasting * added;
    }
}

fn recover(state: &mut State) {
    let recovery = &mut state.v3.recovery;
    recovery.grace_s = (recovery.grace_s - TICK_SECONDS).max(0.0);
    if recovery.grace_s == 0.0 {
        (recovery.worst_hit, recovery.barrier_mps) = (0.0, 0.0);
    }
    recovery.spared.take_if(|spared| {
        spared.seconds_left -= TICK_SECONDS;
        spared.seconds_left <= 0.0
    });
    recovery.clean_s += TICK_SECONDS;
    if recovery.clean_s > DAMAGE.mends_after_s && state.score.tier > 0.0 {
        let mended = state.car.damage - DAMAGE.mending_per_s * TICK_SECONDS;
        state.car.damage = mended.max(recovery.lasting).min(state.car.damage);
    }
}
