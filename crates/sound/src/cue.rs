//! Interface sounds: a few bell notes each.

use std::f32::consts::TAU;

use kira::sound::static_sound::StaticSoundData;

use crate::{SAMPLE_RATE, offline::clip};

const NOTE_GAP_SECONDS: f32 = 0.085;
const RING_SECONDS: f32 = 0.7;
const LEVEL: f32 = 0.11;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cue {
    Ready,
    Overtake,
    RunOver,
}

impl Cue {
    pub const ALL: &[Cue] = &[Cue::Ready, Cue::Overtake, Cue::RunOver];

    pub fn synthesise(self) -> StaticSoundData {
        // Semitones from concert A.
        let notes: &[i8] = match self {
            Cue::Ready => &[0, 7],
            Cue::Overtake => &[7, 12, 19],
            Cue::RunOver => &[7, 3, 0, -5],
        };
        let length = (NOTE_GAP_SECONDS * notes.len() as f32 + RING_SECONDS) * SAMPLE_RATE as f32;
        clip((0..length as u32).map(|sample| {
            let t = sample as f32 / SAMPLE_RATE as f32;
            let note =
                |(i, semitones): (u8, &i8)| bell(*semitones, t - f32::from(i) * NOTE_GAP_SECONDS);
            LEVEL * (0..).zip(notes).map(note).sum::<f32>()
        }))
    }
}

/// A sine modulated by its own octave, which mellows as it fades.
fn bell(semitones: i8, t: f32) -> f32 {
    if !(0.0..RING_SECONDS).contains(&t) {
        return 0.0;
    }
    let phase = TAU * 440.0 * (f32::from(semitones) / 12.0).exp2() * t;
    let envelope = (t / 0.004).min(1.0) * (1.0 - t / RING_SECONDS).powi(4);
    envelope * (phase + 1.4 * envelope * (2.0 * phase).sin()).sin()
}
