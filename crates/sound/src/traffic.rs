//! Makes the roar of the nearest vehicles as they go by, and their sirens.

use std::f32::consts::{FRAC_PI_4, TAU};

use kira::Frame;
use serde::{Deserialize, Serialize};

use crate::dsp::{Noise, Resonator, glide};

/// The number of vehicles that can be heard at once.
pub const VOICES: usize = 6;
/// The speed of sound is in m/s.
const SPEED_OF_SOUND: f32 = 343.0;
/// A vehicle gets no louder within this many metres.
const LOUDEST_WITHIN: f32 = 4.0;
/// A siren gets no louder within this many metres.
const SIREN_LOUDEST_WITHIN: f32 = 22.0;

/// One vehicle, as it is placed from the listener.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Neighbour {
    /// Any number that stays with this vehicle from one update to the next. Zero means silence.
    pub id: u64,
    /// How far it is ahead of the listener, in metres. It is negative behind.
    pub ahead: f32,
    /// How far it is to the listener's right, in metres. It is negative on the left.
    pub right: f32,
    /// Its own speed along the road, in m/s.
    pub speed: f32,
    /// The listener's speed along the road, in m/s.
    pub listener_speed: f32,
    /// Whether it is a heavy vehicle, which is louder and deeper.
    pub heavy: bool,
    /// Whether its siren is on.
    pub siren: bool,
}

#[derive(Default)]
pub(crate) struct TrafficVoice {
    vehicle: Neighbour,
    gain: [f32; 2],
    siren_gain: f32,
    pitch: f32,
    roar: Resonator,
    drone: Resonator,
    horn: Resonator,
    crank: f32,
    wail: f32,
    phase: f32,
}

impl TrafficVoice {
    pub(crate) fn vehicle_id(&self) -> u64 {
        self.vehicle.id
    }

    pub(crate) fn set(&mut self, neighbour: Neighbour) {
        self.vehicle = neighbour;
    }

    /// Adds a block of samples. Between updates the vehicle carries on at its speed, so the sound
    /// stays smooth at a low frame rate.
    pub(crate) fn add_to(&mut self, out: &mut [Frame], noise: &mut Noise, level: f32, dt: f32) {
        let vehicle = &mut self.vehicle;
        vehicle.ahead += (vehicle.speed - vehicle.listener_speed)
            * dt
            * out.len() as f32
            * f32::from(level > 0.0);
        let distance = vehicle.ahead.hypot(vehicle.right).max(1.0);
        let toward = vehicle.ahead / distance;
        let doppler = (SPEED_OF_SOUND + vehicle.listener_speed * toward)
            / (SPEED_OF_SOUND + vehicle.speed * toward);
        let level = level * f32::from(vehicle.id != 0);
        let rush = (vehicle.listener_speed - vehicle.speed).abs().max(vehicle.speed) / 50.0;
        let loudness = level
            * rush
            * if vehicle.heavy { 1.5 } else { 1.0 }
            * (LOUDEST_WITHIN / distance).min(1.0);
        let wailing = level * f32::from(vehicle.siren) * (SIREN_LOUDEST_WITHIN / distance).min(1.0);
        if loudness + wailing + self.gain[0] + self.gain[1] + self.siren_gain == 0.0 {
            return;
        }
        let (right, left) = (FRAC_PI_4 * (1.0 + 0.85 * vehicle.right / distance)).sin_cos();
        let (body, firing) = if vehicle.heavy { (420.0, 62.0) } else { (820.0, 105.0) };
        self.roar.tune(body * doppler * doppler, 0.8, dt);
        self.drone.tune(2.5 * firing * doppler, 1.5, dt);
        self.horn.tune(2200.0, 0.9, dt);

        for frame in out {
            let pitch = glide(&mut self.pitch, doppler, 0.01, dt);
            self.crank = (self.crank + firing * pitch * dt).fract();
            let sound =
                0.85 * self.roar.band(noise.next()) + 0.09 * self.drone.low(self.crank - 0.5);
            let gain = [left, right].map(|ear| ear * loudness);
            *frame += Frame::new(
                sound * glide(&mut self.gain[0], gain[0], 0.012, dt),
                sound * glide(&mut self.gain[1], gain[1], 0.012, dt),
            );
            if glide(&mut self.siren_gain, wailing, 0.03, dt) > 0.0 {
                self.wail = (self.wail + 0.4 * dt).fract();
                self.phase =
                    (self.phase + (1000.0 - 380.0 * (TAU * self.wail).cos()) * pitch * dt).fract();
                let note = 0.075
                    * self.siren_gain
                    * self.horn.low((2.5 * (TAU * self.phase).sin()).tanh());
                *frame += Frame::new(note * left, note * right);
            }
        }
    }
}
