//! Boost begins with a thump and a burst of air, and swells to the roar of a jet.

use crate::dsp::{Noise, Resonator, glide};

/// The roar takes about this many seconds to swell, and this many to die away.
const SWELL_SECONDS: f32 = 0.3;
const FADE_SECONDS: f32 = 0.18;
/// The onset dies away with this time constant, in seconds.
const ONSET_SECONDS: f32 = 0.14;

/// What one ear hears of boost. Each ear has its own noise, which makes the sound wide.
pub(crate) struct BoostVoice {
    noise: Noise,
    was_on: bool,
    onset: f32,
    swell: f32,
    /// This rises more slowly than the swell, and takes the pitch up with it.
    spool: f32,
    flame: Resonator,
    jet: Resonator,
    whistle: Resonator,
}

impl BoostVoice {
    pub(crate) fn new(seed: u32) -> Self {
        Self {
            noise: Noise::new(seed),
            was_on: false,
            onset: 0.0,
            swell: 0.0,
            spool: 0.0,
            flame: Resonator::default(),
            jet: Resonator::default(),
            whistle: Resonator::default(),
        }
    }

    /// Retunes the filters for a block of samples.
    pub(crate) fn prepare(&mut self, boost: f32, dt: f32) {
        if !std::mem::replace(&mut self.was_on, boost > 0.0) && boost > 0.0 {
            self.onset = 1.0;
        }
        self.flame.tune(95.0 + 70.0 * self.onset, 1.6, dt);
        self.jet.tune(900.0 + 1500.0 * self.spool, 0.9, dt);
        self.whistle.tune(1700.0 + 2100.0 * self.spool, 45.0, dt);
    }

    pub(crate) fn next(&mut self, boost: f32, dt: f32) -> f32 {
        if boost + self.swell + self.onset == 0.0 {
            self.spool = 0.0;
            return 0.0;
        }
        let seconds = if boost > self.swell { SWELL_SECONDS } else { FADE_SECONDS };
        let swell = glide(&mut self.swell, boost, seconds, dt);
        let onset = glide(&mut self.onset, 0.0, ONSET_SECONDS, dt);
        glide(&mut self.spool, boost, 3.0 * seconds, dt);
        let [low, high] = [(); 2].map(|()| self.noise.next());
        self.flame.low(low * (1.9 * swell + 5.0 * onset))
            + self.jet.band(high * (0.52 * swell + 0.7 * onset))
            + self.whistle.band(high * 1.1 * swell)
    }
}
