//! The interface's sounds, each of which is a few bell notes.

use std::f32::consts::TAU;

use kira::sound::static_sound::StaticSoundData;

use crate::{SAMPLE_RATE, offline::clip};

const NOTE_GAP_SECONDS: f32 = 0.085;

/// A short sound that tells the player of something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cue {
    /// The player moved in a menu.
    Click,
    /// The countdown reached its next beat.
    Count,
    /// The car passed close to a vehicle, or drifted.
    Pass,
    /// The car went between two vehicles.
    Thread,
    /// The combo was lost.
    Broken,
    /// The car passed a timing point.
    Split,
    /// The car took the lead from the ghosts.
    Overtake,
    /// The run ended without a record.
    RunOver,
    /// The run ended with a record.
    Record,
    /// The car pulled out late from behind a vehicle, and passed it.
    Slingshot,
    /// There is now enough boost to use.
    BoostReady,
    /// The store of boost is full.
    BoostFull,
    /// A checkpoint added time to the clock.
    Checkpoint,
    /// One of the clock's last seconds has gone.
    LastSeconds,
    /// The car passed close to a vehicle, where that happens often. It is lighter than a `Pass`.
    Graze,
}

/// The notes of a cue.
struct Chime {
    /// Each note is in semitones from concert A.
    notes: &'static [i8],
    /// Each note rings for this many seconds.
    ring: f32,
    level: f32,
}

impl Cue {
    /// Every cue, in an order such that `cue as usize` is its index.
    pub const ALL: &[Cue] = {
        use Cue::*;
        &[
            Click,
            Count,
            Pass,
            Thread,
            Broken,
            Split,
            Overtake,
            RunOver,
            Record,
            Slingshot,
            BoostReady,
            BoostFull,
            Checkpoint,
            LastSeconds,
            Graze,
        ]
    };

    /// Makes the cue's samples, in mono at [`SAMPLE_RATE`].
    pub fn synthesise(self) -> StaticSoundData {
        let Chime { notes, ring, level } = match self {
            Cue::Click => Chime { notes: &[7], ring: 0.09, level: 0.06 },
            Cue::Count => Chime { notes: &[0], ring: 0.5, level: 0.15 },
            Cue::Pass => Chime { notes: &[0], ring: 0.35, level: 0.1 },
            Cue::Thread => Chime { notes: &[0, 7, 12], ring: 0.45, level: 0.11 },
            Cue::Broken => Chime { notes: &[-11, -17], ring: 0.4, level: 0.13 },
            Cue::Split => Chime { notes: &[7, 12], ring: 0.5, level: 0.1 },
            Cue::Overtake => Chime { notes: &[7, 12, 19], ring: 0.7, level: 0.11 },
            Cue::RunOver => Chime { notes: &[7, 3, 0, -5], ring: 0.7, level: 0.11 },
            Cue::Record => Chime { notes: &[0, 3, 7, 12, 15, 19], ring: 0.9, level: 0.11 },
            Cue::Slingshot => Chime { notes: &[-5, 7], ring: 0.28, level: 0.08 },
            Cue::BoostReady => Chime { notes: &[-12, -5], ring: 0.3, level: 0.07 },
            Cue::BoostFull => Chime { notes: &[-12, -5, 0, 7], ring: 0.5, level: 0.07 },
            Cue::Checkpoint => Chime { notes: &[0, 7, 12, 16, 19], ring: 0.7, level: 0.12 },
            Cue::LastSeconds => Chime { notes: &[14], ring: 0.16, level: 0.15 },
            Cue::Graze => Chime { notes: &[0], ring: 0.2, level: 0.07 },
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

/// A bell is a sine that is modulated by its own octave, so it mellows as it fades.
fn bell(semitones: i8, ring: f32, t: f32) -> f32 {
    if !(0.0..ring).contains(&t) {
        return 0.0;
    }
    let phase = TAU * 440.0 * (f32::from(semitones) / 12.0).exp2() * t;
    let envelope = (t / 0.004).min(1.0) * (1.0 - t / ring).powi(4);
    envelope * (phase + 1.4 * envelope * (2.0 * phase).sin()).sin()
}
