//! The same mix with no device, pulled as fast as it can be made.

use std::convert::Infallible;

use kira::{
    Frame,
    backend::{Backend, Renderer},
    sound::static_sound::StaticSoundData,
};

use crate::Mixer;

/// Hertz, for everything that is not played live.
pub const SAMPLE_RATE: u32 = 48_000;

/// A kira backend that makes samples only when it is asked.
pub struct Offline(Option<Renderer>);

impl Backend for Offline {
    type Settings = ();
    type Error = Infallible;

    fn setup((): (), _: usize) -> Result<(Self, u32), Infallible> {
        Ok((Self(None), SAMPLE_RATE))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), Infallible> {
        self.0 = Some(renderer);
        Ok(())
    }
}

impl Mixer<Offline> {
    /// The next `seconds` of the mix, left and right by turns.
    pub fn render(&mut self, seconds: f64) -> Vec<f32> {
        let mut samples = vec![0.0; 2 * (seconds * f64::from(SAMPLE_RATE)).round() as usize];
        if let Some(renderer) = &mut self.manager.backend_mut().0 {
            renderer.on_start_processing();
            renderer.process(&mut samples, 2);
        }
        samples
    }

    /// Sounds one click in the world, for measuring a room. False if the track is full.
    pub fn clap(&mut self) -> bool {
        self.world.play(clip([0.0, 0.0, 0.0, 0.0, 0.3, 0.0, 0.0, 0.0, 0.0].into_iter())).is_ok()
    }
}

/// Mono samples as a sound.
pub(crate) fn clip(samples: impl Iterator<Item = f32>) -> StaticSoundData {
    StaticSoundData {
        sample_rate: SAMPLE_RATE,
        frames: samples.map(Frame::from_mono).collect(),
        settings: Default::default(),
        slice: None,
    }
}
