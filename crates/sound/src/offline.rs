//! Renders the same mix with no device, as fast as it can be made.

use std::{convert::Infallible, time::Duration};

use kira::{
    AudioManager, Decibels, Frame, Tween,
    backend::{Backend, Renderer},
    sound::static_sound::{StaticSoundData, StaticSoundHandle},
};

use crate::{Mixer, music::LAYERS};

/// The rate in hertz at which the world and the cues are synthesised, and [`Offline`] renders.
pub const SAMPLE_RATE: u32 = 48_000;

/// A kira backend that makes samples only when it is asked.
#[derive(Default)]
pub struct Offline {
    renderer: Option<Renderer>,
    /// In the game the music has a kira manager to itself. Here it is added after the limiter.
    music: Option<Box<AudioManager<Offline>>>,
    layers: Vec<Layer>,
}

struct Layer {
    sound: StaticSoundHandle,
    /// This is the level that the layer was last told to move to.
    decibels: f32,
}

impl Backend for Offline {
    type Settings = ();
    type Error = Infallible;

    fn setup((): (), _: usize) -> Result<(Self, u32), Infallible> {
        Ok((Self::default(), SAMPLE_RATE))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), Infallible> {
        self.renderer = Some(renderer);
        Ok(())
    }
}

impl Offline {
    fn render(&mut self, count: usize) -> Vec<f32> {
        let mut samples = vec![0.0; count];
        if let Some(renderer) = &mut self.renderer {
            renderer.on_start_processing();
            renderer.process(&mut samples, 2);
        }
        if let Some(music) = &mut self.music {
            for (sample, note) in samples.iter_mut().zip(music.backend_mut().render(count)) {
                *sample += note;
            }
        }
        samples
    }
}

fn over(seconds: f32) -> Tween {
    Tween { duration: Duration::from_secs_f32(seconds), ..Tween::default() }
}

impl Mixer<Offline> {
    /// Returns the next `seconds` of the mix, left and right by turns.
    pub fn render(&mut self, seconds: f64) -> Vec<f32> {
        self.manager.backend_mut().render(2 * (seconds * f64::from(SAMPLE_RATE)).round() as usize)
    }

    /// Starts a piece's layers in silence, while the last piece fades out over `fade` seconds.
    pub fn play_music(&mut self, piece: [StaticSoundData; LAYERS], fade: f32) {
        let Offline { music, layers, .. } = self.manager.backend_mut();
        let music = music.get_or_insert_with(|| {
            Box::new(AudioManager::new(Default::default()).unwrap_or_else(|never| match never {}))
        });
        for mut old in layers.drain(..) {
            old.sound.stop(over(fade));
        }
        for layer in piece {
            if let Ok(sound) = music.play(layer.loop_region(..).volume(Decibels::SILENCE)) {
                layers.push(Layer { sound, decibels: Decibels::SILENCE.0 });
            }
        }
    }

    /// Moves each layer to a level from 0 to 1, over `swell` seconds.
    pub fn set_music_levels(&mut self, levels: [f32; LAYERS], swell: f32) {
        for (layer, level) in self.manager.backend_mut().layers.iter_mut().zip(levels) {
            let wanted = (20.0 * level.log10()).max(Decibels::SILENCE.0).round();
            if std::mem::replace(&mut layer.decibels, wanted) != wanted {
                layer.sound.set_volume(wanted, over(swell));
            }
        }
    }

    /// Sounds one click in the world, for measuring a room. It returns false if the track is full.
    pub fn clap(&mut self) -> bool {
        self.world.play(clip([0.0, 0.0, 0.0, 0.0, 0.3, 0.0, 0.0, 0.0, 0.0].into_iter())).is_ok()
    }
}

/// Makes a sound from mono samples at [`SAMPLE_RATE`].
pub(crate) fn clip(samples: impl Iterator<Item = f32>) -> StaticSoundData {
    StaticSoundData {
        sample_rate: SAMPLE_RATE,
        frames: samples.map(Frame::from_mono).collect(),
        settings: Default::default(),
        slice: None,
    }
}
