//! The engine is a V8 with a gearbox. Its firing pulses ring the resonances of its exhaust.

use crate::dsp::{Noise, Resonator, glide};

const IDLE_RPM: f32 = 900.0;
const SHIFT_RPM: f32 = 7000.0;
/// The speed in m/s at which each gear reaches the shift point.
const GEARS: [f32; 6] = [19.0, 31.0, 44.0, 57.0, 70.0, 86.0];
const SHIFT_SECONDS: f32 = 0.12;
/// Unequal pulses, repeating every two turns of the crank, are what give a V8 its burble.
const CYLINDERS: [f32; 8] = [1.0, 0.62, 0.9, 0.55, 0.7, 1.0, 0.58, 0.8];
const EXHAUST: [Resonance; 4] = [
    Resonance { hertz: 88.0, q: 2.5, level: 2.6 },
    Resonance { hertz: 205.0, q: 3.0, level: 1.7 },
    Resonance { hertz: 470.0, q: 3.5, level: 0.8 },
    Resonance { hertz: 1250.0, q: 2.0, level: 0.4 },
];

struct Resonance {
    hertz: f32,
    q: f32,
    level: f32,
}

pub(crate) struct Engine {
    gear: usize,
    /// The seconds that are left of a gear change.
    shifting: f32,
    rpm: f32,
    load: f32,
    /// This counts the firings in the current cycle of eight.
    phase: f32,
    pulse: f32,
    pop: f32,
    exhaust: [Resonator; 4],
    noise: Noise,
}

impl Engine {
    pub(crate) fn new() -> Self {
        Self {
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
    pub(crate) fn prepare(&mut self, speed: f32, dt: f32) {
        let up = speed > GEARS[self.gear] && self.gear + 1 < GEARS.len();
        let down = self.gear > 0 && speed < 0.78 * GEARS[self.gear - 1];
        if self.shifting <= 0.0 && (up || down) {
            self.gear = if up { self.gear + 1 } else { self.gear - 1 };
            self.shifting = SHIFT_SECONDS;
        }
        for (resonator, resonance) in self.exhaust.iter_mut().zip(EXHAUST) {
            resonator.tune(resonance.hertz, resonance.q, dt);
        }
    }

    pub(crate) fn next(&mut self, speed: f32, throttle: f32, damage: f32, dt: f32) -> f32 {
        self.shifting = (self.shifting - dt).max(0.0);
        let load =
            glide(&mut self.load, if self.shifting > 0.0 { 0.0 } else { throttle }, 0.04, dt);
        // The clutch slips until the wheels catch up.
        let geared = (SHIFT_RPM * speed / GEARS[self.gear]).max(IDLE_RPM + 2200.0 * load);
        let rpm = glide(&mut self.rpm, geared, 0.07, dt);

        // A V8 fires four times a turn, so it fires rpm / 15 times a second.
        let before = self.phase as usize;
        self.phase = (self.phase + rpm / 15.0 * dt) % CYLINDERS.len() as f32;
        if self.phase as usize != before {
            self.pulse = CYLINDERS[self.phase as usize]
                * (0.42 + 0.58 * load)
                * (1.0 + 0.12 * self.noise.next());
            // Damage kills cylinders, one after another, and the rest misfire.
            let dead = self.phase < 3.0 * damage || damage == 1.0;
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
        (2.2 * sum).tanh()
    }
}
