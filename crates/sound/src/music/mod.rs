//! Composes synthwave from a seed. A piece has sixteen bars in two sections. Its four layers loop
//! together, and are faded in as the driving gets wilder.

mod compose;
mod voices;

use kira::{Frame, sound::static_sound::StaticSoundData};
use serde::{Deserialize, Serialize};

use compose::{BARS, Score};

/// The music's sample rate, in hertz. Nothing in it is bright enough to need more, and a loop takes
/// half the memory that it would at 48 kHz.
pub const RATE: u32 = 24_000;
/// All the layers together peak at this level, so that they cannot clip when the world is added.
const PEAK: f32 = 0.36;

/// The number of layers in a piece.
pub const LAYERS: usize = 4;

/// The character of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Style {
    /// The tempo, with four beats to a bar.
    pub beats_per_minute: f32,
    /// Each note of the scale, in semitones above the key note.
    pub scale: [u8; 7],
    /// How open the filters are, from 0 to 1.
    pub brightness: f32,
    /// How busy the drums and the bass are, from 0 to 1.
    pub drive: f32,
}

impl Style {
    /// Makes a style from its fields.
    pub fn new(beats_per_minute: f32, scale: [u8; 7], brightness: f32, drive: f32) -> Style {
        Style { beats_per_minute, scale, brightness, drive }
    }
}

/// Returns a piece's layers: the chords, the bass and kick, the drums and arpeggio, and the tune.
/// They are equally long, and each one's end runs on into its start.
pub fn compose(seed: u64, style: Style) -> [StaticSoundData; LAYERS] {
    let score = Score::new(seed, style);
    let step = (15.0 / style.beats_per_minute * RATE as f32) as usize;
    let layers = [voices::chords, voices::bass, voices::rhythm, voices::tune].map(|play| {
        let mut track = voices::Track::silent(16 * BARS, step);
        play(&mut track, &score);
        track.frames
    });
    // Each layer may be at any level, so the worst case adds their sizes.
    let size = |frame: &Frame| frame.left.abs().max(frame.right.abs());
    let loudest = (0..layers[0].len())
        .map(|i| layers.iter().map(|layer| size(&layer[i])).sum())
        .fold(0.0, f32::max);
    layers.map(|frames| StaticSoundData {
        sample_rate: RATE,
        frames: frames.into_iter().map(|frame| frame * (PEAK / loudest)).collect(),
        settings: Default::default(),
        slice: None,
    })
}

/// Returns each layer's level from 0 to 1, for a speed in m/s and a combo from 1 up.
pub fn levels(speed: f32, combo: f32) -> [f32; LAYERS] {
    let past = |value: f32, from: f32, over: f32| ((value - from) / over).clamp(0.0, 1.0);
    [
        1.0,
        past(speed, 15.0, 15.0),
        past(speed, 45.0, 12.0),
        past(combo, 1.8, 0.8).max(0.6 * past(speed, 74.0, 4.0)),
    ]
}
