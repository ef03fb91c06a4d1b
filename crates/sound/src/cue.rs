//! Interface sounds: a few bell notes each.

use std::f32::consts::TAU;

use kira::sound::static_sound::StaticSoundData;

use crate::{SAMPLE_RATE, offline::clip};

const NOTE_GAP_SECONDS: f32 = 0.085;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cue {
    Click,
    Count,
    Pass,
    Thread,
    Broken,
    Split,
    Overtake,
    RunOver,
    Record,
}

impl Cue {
    /// In order, so that a cue's number is its place.
    pub const ALL: &[Cue] = {
        use Cue::*;
        &[Click, Count, Pass, Thread, Broken, Split, Overtake, RunOver, Record]
    };

    pub fn synthesise(self) -> StaticSoundData {
        // Semitones from concert A, the seconds that each rings for, and their level.
        let (notes, ring, level): (&[i8], f32, f32) = match self {
            Cue::Click => (&[7], 0.09, 0.06),
            Cue::Count => (&[0], 0.5, 0.15),
            Cue::Pass => (&[0], 0.35, 0.1),
            Cue::Thread => (&[0, 7, 12], 0.45, 0.11),
            Cue::Broken => (&[-11, -17], 0.4, 0.13),
            Cue::Split => (&[7, 12], 0.5, 0.1),
            Cue::Overtake => (&[7, 12, 19], 0.7, 0.11),
            Cue::RunOver => (&[7, 3, 0, -5], 0.7, 0.11),
            Cue::Record => (&[0, 3, 7, 12, 15, 19], 0.9, 0.11),
        };
        let length = (NOTE_GAP_SECONDS * notes.len() as f32 + ring) * SAMPLE_RATE as f32;
        clip((0..length as u32).map(|sample| {
            let t = sample as f32 / SAMPLE_RATE as f32;
            let note = |(i, semitones): (u8, &i8)| {
                bell(*semitones, ring, t - f32::from(i) * NOTE_GAP_SECONDS)
            };
            level * (0..).zip(notes).map(note).sum::<f32>()
        }))
    }
}

/// A sine modulated by its own octave, which mellows as it fades.
fn bell(semitones: i8, ring: f32, t: f32) -> f32 {
    if !(0.0..ring).contains(&t) {
        return 0.0;
    }
    let phase = TAU * 440.0 * (f32::from(semitones) / 12.0).exp2() * t;
    let envelope = (t / 0.004).min(1.0) * (1.0 - t / ring).powi(4);
    envelope * (phase + 1.4 * envelope * (2.0 * phase).sin()).sin()
}
