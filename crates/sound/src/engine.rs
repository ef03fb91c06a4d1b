//! An engine has a gearbox, and firing pulses that ring the resonances of its exhaust.
//!
//! The numbers here are those of the coupé's V8. Another engine is that one, scaled.

use serde::{Deserialize, Serialize};

use crate::dsp::{Noise, Resonator, glide};

const IDLE_RPM: f32 = 900.0;
const V8: EngineSound = EngineSound { cylinders: 8, shift_rpm: 7000.0, top_speed: 80.0 };
/// The speed in m/s at which each gear reaches the shift point. Boost takes the top gear a little
/// past it.
const GEARS: [f32; 6] = [19.0, 31.0, 44.0, 57.0, 70.0, 86.0];
const SHIFT_SECONDS: f32 = 0.12;
/// Unequal pulses, repeating every two turns of the crank, are what give a V8 its burble.
const CYLINDERS: [f32; 8] = [1.0, 0.62, 0.9, 0.55, 0.7, 1.0, 0.58, 0.8];
const MEAN_PULSE: f32 = 0.77;
const EXHAUST: [Resonance; 4] = [
    Resonance { hertz: 88.0, q: 2.5, level: 2.6 },
    Resonance { hertz: 205.0, q: 3.0, level: 1.7 },
    Resonance { hertz: 470.0, q: 3.5, level: 0.8 },
    Resonance { hertz: 1250.0, q: 2.0, level: 0.4 },
];

/// What tells one engine's sound from another's. The default is the coupé's V8.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct EngineSound {
    cylinders: u8,
    shift_rpm: f32,
    top_speed: f32,
}

impl EngineSound {
    /// An engine that changes up at `shift_rpm`, and is geared for a top speed in m/s. Numbers that
    /// no car has are cut to the nearest that one could have.
    pub fn new(cylinders: u8, shift_rpm: f32, top_speed: f32) -> Self {
        let within = |number: f32, least: f32, most: f32| number.max(least).min(most);
        Self {
            cylinders: cylinders.clamp(2, 16),
            shift_rpm: within(shift_rpm, 4000.0, 12_000.0),
            top_speed: within(top_speed, 20.0, 150.0),
        }
    }

    fn gear_speed(self, gear: usize) -> f32 {
        GEARS[gear] * (self.top_speed / V8.top_speed)
    }

    /// How many times higher it revs than the V8.
    fn revving(self) -> f32 {
        self.shift_rpm / V8.shift_rpm
    }

    /// How many times more cylinders it has than the V8.
    fn size(self) -> f32 {
        f32::from(self.cylinders) / f32::from(V8.cylinders)
    }

    /// Returns the strength of one cylinder's pulse. A slow engine's pulses are less equal.
    fn pulse(self, cylinder: usize) -> f32 {
        let usual = CYLINDERS[cylinder % CYLINDERS.len()];
        let lumpiness = (self.revving() * self.revving()).recip().min(2.0);
        usual + (usual - MEAN_PULSE) * (lumpiness - 1.0)
    }
}

impl Default for EngineSound {
    fn default() -> Self {
        V8
    }
}

struct Resonance {
    hertz: f32,
    q: f32,
    level: f32,
}

pub(crate) struct Engine {
    kind: EngineSound,
    gear: usize,
    /// The seconds that are left of a gear change.
    shifting: f32,
    rpm: f32,
    load: f32,
    /// This counts the firings in the current two turns of the crank.
    phase: f32,
    pulse: f32,
    pop: f32,
    exhaust: [Resonator; 4],
    noise: Noise,
}

impl Engine {
    pub(crate) fn new() -> Self {
        Self {
            kind: V8,
            gear: 0,
            shifting: 0.0,
            rpm: IDLE_RPM,
            load: 0.0,
            phase: 0.0,
            pulse: 0.0,
            pop: 0.0,
            exhaust: Default::default(),
            noise: Noise::new(1),
        }
    }

    /// Changes gear and retunes the exhaust. It is called once for each block of samples.
    pub(crate) fn prepare(&mut self, kind: EngineSound, speed: f32, dt: f32) {
        self.kind = kind;
        let up = speed > kind.gear_speed(self.gear) && self.gear + 1 < GEARS.len();
        let down = self.gear > 0 && speed < 0.78 * kind.gear_speed(self.gear - 1);
        if self.shifting <= 0.0 && (up || down) {
            self.gear = if up { self.gear + 1 } else { self.gear - 1 };
            self.shifting = SHIFT_SECONDS;
        }
        // An engine that is small or revs high has shorter pipes.
        let pitch = kind.revving().powf(1.5) / kind.size().powf(0.3);
        for (resonator, resonance) in self.exhaust.iter_mut().zip(EXHAUST) {
            resonator.tune(resonance.hertz * pitch, resonance.q, dt);
        }
    }

    pub(crate) fn next(&mut self, speed: f32, throttle: f32, damage: f32, dt: f32) -> f32 {
        let (kind, cylinders) = (self.kind, f32::from(self.kind.cylinders));
        self.shifting = (self.shifting - dt).max(0.0);
        let load =
            glide(&mut self.load, if self.shifting > 0.0 { 0.0 } else { throttle }, 0.04, dt);
        // The clutch slips until the wheels catch up.
        let geared =
            (kind.shift_rpm * speed / kind.gear_speed(self.gear)).max(IDLE_RPM + 2200.0 * load);
        let rpm = glide(&mut self.rpm, geared, 0.07, dt);

        // Each cylinder fires once in two turns, so a V8 fires rpm / 15 times a second.
        let before = self.phase as usize;
        self.phase = (self.phase + rpm / (120.0 / cylinders) * dt) % cylinders;
        if self.phase as usize != before {
            self.pulse = kind.pulse(self.phase as usize)
                * (0.42 + 0.58 * load)
                * (1.0 + 0.12 * self.noise.next());
            // Damage kills cylinders, one after another, and the rest misfire.
            let dead = self.phase < 3.0 * damage * kind.size() || damage == 1.0;
            if damage > 0.0 && (dead || self.noise.next() > 1.0 - 0.3 * damage) {
                self.pulse *= (1.0 - 1.5 * damage).max(0.0);
            }
            // Off the throttle at high revs, unburnt fuel goes off in the pipe.
            if (load < 0.15 || damage > 0.5)
                && damage < 1.0
                && rpm > 3500.0
                && self.noise.next() > 0.965
            {
                self.pop = 1.6;
            }
        }
        let hiss = self.noise.next();
        let burst = glide(&mut self.pulse, 0.0, 0.0011, dt) * (1.0 + 0.55 * hiss)
            + glide(&mut self.pop, 0.0, 0.012, dt) * hiss;
        let brightness = [1.0, 1.0, 0.5 + 0.7 * load, 0.25 + load];
        let pipes = self.exhaust.iter_mut().zip(EXHAUST).zip(brightness);
        let sum: f32 = pipes
            .map(|((resonator, pipe), bright)| resonator.band(burst) * pipe.level * bright)
            .sum();
        // Few pulses, far apart, ring the pipes harder, so a small engine is turned down to match.
        (2.2 * sum).tanh() * kind.size().sqrt()
    }
}
