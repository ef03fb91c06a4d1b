//! How the car runs over cones and debris.

use serde::Deserialize;

use crate::{Blow, Footing, LitterKind, State, Traffic};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct LitterCost {
    /// The share of the car's speed that one piece takes.
    slowing: f64,
    /// The damage that one piece does at top speed. It does less in proportion to the speed.
    damage: f64,
}

/// Litter is struck as the car's leading end goes over it, and never stops the car.
pub(crate) fn strike(
    state: &mut State,
    traffic: &mut Traffic,
    footing: &Footing,
    [cone, debris]: [&LitterCost; 2],
    add_damage: fn(&mut State, f64),
) {
    let car = state.car;
    let front = car.place.s + car.half_reach().copysign(car.stride);
    let swept = front.min(front - car.stride)..front.max(front - car.stride);
    for hazard in traffic.hazards(state, swept.clone()) {
        let Some(shift) = footing.shift_from(hazard.branch) else { continue };
        for litter in hazard.litter.iter().filter(|litter| swept.contains(&litter.s)) {
            let aside = (litter.lateral + shift - car.lateral).abs();
            if aside < car.half_span() + litter.kind.radius() {
                let cost = if litter.kind == LitterKind::Cone { cone } else { debris };
                state.car.speed *= 1.0 - cost.slowing;
                state.car.impact += car.speed.abs() * cost.slowing;
                add_damage(state, cost.damage * car.pace());
                state.blow = Some(Blow { vehicle: None, speed: car.speed });
            }
        }
    }
}
