//! All that the player has done to the traffic: held it up, or shoved it.
//!
//! A hold sets back the clock of one vehicle and of all behind it in its stream. No vehicle's
//! clock is then ever ahead of that of the one in front, so no gap can close.

use road::ease::approach;
use serde::Serialize;

use crate::{Signal, TICK_SECONDS, Vehicle, VehicleId, traffic::Stream};

/// These are the braking that they plan on, their hardest braking and their acceleration, in m/s².
const PLANNED_BRAKING: f64 = 5.0;
const HARDEST_BRAKING: f64 = 10.0;
const ACCELERATION: f64 = 3.0;
/// To catch up, a held clock runs fast by at most this share.
pub(crate) const HURRY: f64 = 0.1;
/// A shove is at its greatest after this many seconds.
const SHOVE_PEAK: f64 = 0.45;
/// A shove is forgotten after this many seconds.
const SHOVE_LASTS: f64 = 5.0;
/// The most metres that a shove moves a vehicle along and across. It cannot then reach another.
pub(crate) const MOST_SHOVE_ALONG: f64 = 3.0;
const MOST_SHOVE_ACROSS: f64 = 0.3;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Disturbance {
    /// The holds are in order from the front of each stream.
    pub holds: Vec<Hold>,
    pub shoves: Vec<Shove>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Hold {
    /// The vehicle at the front of those that are held.
    pub first: VehicleId,
    /// How many seconds their clock is behind the race clock, at the state's own time.
    pub delay: f64,
    /// The seconds that their clock gains in each second of the race clock.
    pub rate: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Shove {
    pub vehicle: VehicleId,
    /// The race time of the hit.
    pub at: f64,
    /// The most metres that it moves the vehicle along the road, and across it.
    pub along: f64,
    pub across: f64,
}

/// The fastest that a vehicle can safely go with the car in its way.
pub(crate) struct SpeedLimit {
    pub vehicle: VehicleId,
    pub mps: f64,
}

/// The speeds of a stream's vehicles while nothing holds them up, in m/s.
pub(crate) struct StreamSpeeds {
    pub mean: f64,
    pub fastest: f64,
}

/// The fastest that a vehicle can follow the car, with some metres to spare before it is too near.
pub(crate) fn safe_speed(car_speed: f64, spare: f64) -> f64 {
    let closing =
        if spare > 0.0 { (2.0 * PLANNED_BRAKING * spare).sqrt().min(spare) } else { spare };
    (car_speed + closing).max(0.0)
}

impl Hold {
    /// The time on its vehicles' clock, at a race time near that of the state that holds it.
    pub(crate) fn clock(&self, seconds: f64, state_seconds: f64) -> f64 {
        seconds - self.delay - (1.0 - self.rate) * (seconds - state_seconds)
    }
}

impl Disturbance {
    /// Divides a stream into bands from the front, and gives the hold that governs each. The first
    /// band is not held at all.
    pub(crate) fn bands(&self, stream: Stream) -> impl Iterator<Item = Hold> + Clone {
        let free = Hold { first: VehicleId { stream, number: i64::MAX }, delay: 0.0, rate: 1.0 };
        let holds = self.holds.iter().filter(move |hold| hold.first.stream == stream);
        [free].into_iter().chain(holds.scan(free, |longest, hold| {
            if hold.delay >= longest.delay {
                *longest = *hold;
            }
            Some(Hold { first: hold.first, ..*longest })
        }))
    }

    /// Shoves a vehicle by some metres, unless it is parked or is still moving from another shove.
    pub(crate) fn shove(&mut self, vehicle: VehicleId, at: f64, along: f64, across: f64) {
        if !vehicle.is_parked() && !self.has_shoved(vehicle) {
            let along = along.clamp(-MOST_SHOVE_ALONG, MOST_SHOVE_ALONG);
            let across = across.clamp(-MOST_SHOVE_ACROSS, MOST_SHOVE_ACROSS);
            self.shoves.push(Shove { vehicle, at, along, across });
        }
    }

    pub(crate) fn has_shoved(&self, vehicle: VehicleId) -> bool {
        self.shoves.iter().any(|shove| shove.vehicle == vehicle)
    }

    /// A shoved vehicle lurches by `τ·e^(1-τ)` and settles back onto its plan.
    pub(crate) fn displace(&self, vehicle: &mut Vehicle, seconds: f64) {
        let Some(shove) = self.shoves.iter().find(|shove| shove.vehicle == vehicle.id) else {
            return;
        };
        let age = ((seconds - shove.at) / SHOVE_PEAK).max(0.0);
        let fading = libm::exp(1.0 - age);
        vehicle.place.s += shove.along * age * fading;
        vehicle.speed += shove.along * (1.0 - age) * fading / SHOVE_PEAK;
        vehicle.lateral += shove.across * age * fading;
        (vehicle.signal, vehicle.disturbed) = (Signal::Hazard, true);
    }

    pub(crate) fn begin_hold(&mut self, first: VehicleId) {
        if let Err(at) = self.holds.binary_search_by(|hold| first.cmp(&hold.first)) {
            let ahead = self.bands(first.stream).filter(|band| band.first.number >= first.number);
            let governing = ahead.last().expect("the first band has no front");
            self.holds.insert(at, Hold { first, ..governing });
        }
    }

    /// Moves on by a tick. A held clock slows to its limit, or makes up time if it has none.
    pub(crate) fn advance(
        &mut self,
        now: f64,
        limits: &[SpeedLimit],
        speeds: impl Fn(Stream) -> StreamSpeeds,
    ) {
        self.shoves.retain(|shove| now - shove.at < SHOVE_LASTS);
        self.holds.retain_mut(|hold| {
            let StreamSpeeds { mean, fastest } = speeds(hold.first.stream);
            let limit = limits.iter().find(|limit| limit.vehicle == hold.first);
            let limit = limit.map(|limit| limit.mps / fastest);
            let wanted = limit.unwrap_or(f64::MAX).min(1.0 + HURRY.min(0.01 + 0.1 * hold.delay));
            let effort = if wanted < hold.rate { HARDEST_BRAKING } else { ACCELERATION };
            hold.rate = approach(hold.rate, wanted, effort / mean * TICK_SECONDS);
            hold.delay += (1.0 - hold.rate) * TICK_SECONDS;
            hold.delay > 0.0
        });
    }
}
