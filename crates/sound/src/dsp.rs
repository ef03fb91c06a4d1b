//! The few parts that every voice is built from.

use std::f32::consts::PI;

/// White noise from -1 to 1. It is cosmetic, and shares nothing with the game's randomness.
pub(crate) struct Noise(u32);

impl Noise {
    pub(crate) fn new(seed: u32) -> Self {
        Self(seed.wrapping_mul(0x9e37_79b9) | 1)
    }

    pub(crate) fn next(&mut self) -> f32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0.cast_signed() as f32 / i32::MAX as f32
    }
}

/// A state-variable filter in its trapezoidal form, which stays stable while it is retuned.
#[derive(Clone, Copy, Default)]
pub(crate) struct Resonator {
    gain: f32,
    damping: f32,
    state: [f32; 2],
}

struct Outputs {
    band: f32,
    low: f32,
}

impl Resonator {
    pub(crate) fn tune(&mut self, hertz: f32, q: f32, dt: f32) {
        self.gain = (PI * (hertz * dt).min(0.45)).tan();
        self.damping = 1.0 / q;
    }

    /// Passes what is near the tuned frequency, with a gain of 1 at that frequency.
    pub(crate) fn band(&mut self, input: f32) -> f32 {
        self.step(input).band * self.damping
    }

    /// Passes what is below the tuned frequency.
    pub(crate) fn low(&mut self, input: f32) -> f32 {
        self.step(input).low
    }

    fn step(&mut self, input: f32) -> Outputs {
        let band = (self.state[0] + self.gain * (input - self.state[1]))
            / (1.0 + self.gain * (self.gain + self.damping));
        let low = self.state[1] + self.gain * band;
        self.state = [flushed(2.0 * band - self.state[0]), flushed(2.0 * low - self.state[1])];
        Outputs { band, low }
    }
}

/// Moves a control toward its target with a time constant, so that no change clicks.
pub(crate) fn glide(value: &mut f32, target: f32, seconds: f32, dt: f32) -> f32 {
    *value = flushed(*value + (target - *value) * (dt / seconds).min(1.0));
    *value
}

/// Rounds a tiny value to zero, because subnormal numbers are slow and cannot be heard.
fn flushed(value: f32) -> f32 {
    if value.abs() < 1e-15 { 0.0 } else { value }
}
