//! Runs a synthesiser at [`SAMPLE_RATE`], whatever rate the device has.
//!
//! Noise spreads its power over every frequency that the rate allows, so made at 96 kHz it would be
//! 3 dB quieter to the ear. Raindrops and gusts, which are drawn by chance for each sample or each
//! block, would also come twice as often. Resampling keeps all of these the same.

use kira::{Frame, info::Info, interpolate_frame, sound::Sound};

use crate::SAMPLE_RATE;

/// The seconds from one synthesised frame to the next.
const STEP: f64 = 1.0 / SAMPLE_RATE as f64;
/// This many frames are synthesised at a time. It is kira's own block size.
const BLOCK: usize = 128;

pub(crate) struct Resampled<S> {
    source: S,
    block: [Frame; BLOCK],
    /// The number of frames in the block that have been used.
    used: usize,
    /// These are the last four frames. The output lies between the middle two.
    window: [Frame; 4],
    /// How far the output is past the window's second frame, in frames.
    fraction: f64,
}

impl<S> Resampled<S> {
    pub(crate) fn new(source: S) -> Self {
        Self {
            source,
            block: [Frame::ZERO; BLOCK],
            used: BLOCK,
            window: [Frame::ZERO; 4],
            fraction: 0.0,
        }
    }
}

impl<S: Sound> Sound for Resampled<S> {
    fn on_start_processing(&mut self) {
        self.source.on_start_processing();
    }

    fn process(&mut self, out: &mut [Frame], dt: f64, info: &Info) {
        if dt == STEP {
            return self.source.process(out, dt, info);
        }
        for frame in out {
            self.fraction += dt / STEP;
            while self.fraction >= 1.0 {
                if self.used == BLOCK {
                    self.source.process(&mut self.block, STEP, info);
                    self.used = 0;
                }
                self.window.rotate_left(1);
                self.window[3] = self.block[self.used];
                self.used += 1;
                self.fraction -= 1.0;
            }
            let [before, from, to, after] = self.window;
            *frame = interpolate_frame(before, from, to, after, self.fraction as f32);
        }
    }

    fn finished(&self) -> bool {
        self.source.finished()
    }
}
