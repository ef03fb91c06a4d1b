//! The instruments are detuned saws through a closing filter, and drums made of sines and noise.

use std::f32::consts::TAU;

use kira::Frame;

use super::{
    RATE,
    compose::{BARS, Score},
};
use crate::dsp::{Noise, Resonator};

const DT: f32 = 1.0 / RATE as f32;

/// A loop, measured in sixteenth notes.
pub(super) struct Track {
    pub frames: Vec<Frame>,
    /// A sixteenth lasts this many frames.
    step: usize,
}

/// The settings of a synthesiser. Its times are in seconds.
#[derive(Clone, Copy)]
struct Patch {
    level: f32,
    attack: f32,
    release: f32,
    /// The filter's cut-off moves from this to `last_cutoff`, in hertz.
    first_cutoff: f32,
    last_cutoff: f32,
    /// This is the time constant of that move.
    closes_in: f32,
    /// Each saw is out of tune by this share of its frequency.
    detune: f32,
}

/// A burst of noise in a band around `hertz`.
#[derive(Clone, Copy)]
struct Drum {
    hertz: f32,
    seconds: f32,
    level: f32,
    /// This is the level of the low tone that gives a snare its thump.
    body: f32,
}

const SNARE: Drum = Drum { hertz: 2100.0, seconds: 0.3, level: 0.34, body: 0.6 };
const SOFT_SNARE: Drum = Drum { level: 0.2, ..SNARE };
const OPEN_HAT: Drum = Drum { hertz: 8500.0, seconds: 0.13, level: 0.13, body: 0.0 };
const CLOSED_HAT: Drum = Drum { hertz: 9000.0, seconds: 0.04, level: 0.08, body: 0.0 };

impl Track {
    pub(super) fn silent(steps: usize, step: usize) -> Track {
        Track { frames: vec![Frame::ZERO; steps * step], step }
    }

    /// Adds `seconds` of a sound, which is given the time since it began.
    fn add(&mut self, at: usize, seconds: f32, mut sound: impl FnMut(f32) -> Frame) {
        let length = self.frames.len();
        for i in 0..(seconds / DT) as usize {
            self.frames[(at * self.step + i) % length] += sound(i as f32 * DT);
        }
    }

    /// Plays two saws, one a little flat and one a little sharp. Each leans to its own ear.
    fn note(&mut self, at: usize, steps: f32, hertz: f32, patch: Patch) {
        let held = steps * self.step as f32 * DT;
        let (mut filters, mut count) = ([Resonator::default(); 2], 0u32);
        self.add(at, held + patch.release, |t| {
            if count.is_multiple_of(32) {
                let cutoff = patch.last_cutoff
                    + (patch.first_cutoff - patch.last_cutoff) * (-t / patch.closes_in).exp();
                for filter in &mut filters {
                    filter.tune(cutoff, 1.1, DT);
                }
            }
            count += 1;
            let fading = (1.0 - (t - held) / patch.release).min(1.0);
            let envelope = patch.level * (t / patch.attack).min(1.0) * fading * fading;
            let [flat, sharp] = [0, 1].map(|i| {
                filters[i].low(saw(
                    hertz * (1.0 + patch.detune * (2.0 * i as f32 - 1.0)),
                    t + 0.37 * i as f32,
                ))
            });
            Frame::new(flat + 0.4 * sharp, sharp + 0.4 * flat) * envelope
        });
    }

    fn drum(&mut self, at: usize, drum: Drum, noise: &mut Noise) {
        let Drum { hertz, seconds, level, body } = drum;
        let mut filter = Resonator::default();
        filter.tune(hertz, 0.7, DT);
        let mut filters = [filter; 2];
        self.add(at, seconds, |t| {
            let [left, right] = filters.each_mut().map(|filter| {
                filter.band(noise.next()) + body * (TAU * 185.0 * t).sin() * (-t / 0.04).exp()
            });
            Frame::new(left, right) * level * (1.0 - t / seconds).powi(2)
        });
    }

    /// Lowers the level after every beat, as if the kick pushed the sound aside.
    fn pump(&mut self, depth: f32) {
        let beat = 4 * self.step;
        for (i, frame) in self.frames.iter_mut().enumerate() {
            let through = (i % beat) as f32 / beat as f32;
            *frame *= 1.0 - depth * (through * 40.0).min(1.0) * (1.0 - through).powi(3);
        }
    }

    /// Adds a dotted-eighth echo that crosses from ear to ear.
    fn echo(&mut self, feedback: f32) {
        let dry: Vec<f32> = self.frames.iter().map(|it| (it.left + it.right) / 2.0).collect();
        for repeat in 1..=3 {
            for (i, sample) in dry.iter().enumerate() {
                let sound = sample * feedback.powi(repeat as i32);
                self.frames[(i + 3 * repeat * self.step) % dry.len()] +=
                    if repeat % 2 == 0 { Frame::new(sound, 0.0) } else { Frame::new(0.0, sound) };
            }
        }
    }
}

/// The saw's step is rounded over two samples, which keeps aliases out of it.
fn saw(hertz: f32, t: f32) -> f32 {
    let (phase, width) = ((hertz * t).fract(), hertz * DT);
    let corner = |near: f32| (1.0 - near / width).max(0.0).powi(2);
    2.0 * phase - 1.0 + corner(phase) - corner(1.0 - phase)
}

pub(super) fn chords(track: &mut Track, score: &Score) {
    let open = 700.0 + 1500.0 * score.style.brightness;
    let pad = Patch {
        level: 0.08,
        attack: 0.35,
        release: 0.8,
        first_cutoff: 0.5 * open,
        last_cutoff: open,
        closes_in: 1.0,
        detune: 0.004,
    };
    for (bar, root) in score.roots.iter().enumerate() {
        // Each note is folded into one octave, so the voices move by small steps.
        let seventh = (bar >= BARS / 2).then_some(6);
        for above in [0, 2, 4].into_iter().chain(seventh) {
            track.note(16 * bar, 15.0, score.hertz((root + above) % 7, -1), pad);
        }
    }
    track.pump(0.45 * score.style.drive);
}

pub(super) fn bass(track: &mut Track, score: &Score) {
    let pluck = Patch {
        level: 0.16,
        attack: 0.004,
        release: 0.05,
        first_cutoff: 700.0 + 900.0 * score.style.brightness,
        last_cutoff: 190.0,
        closes_in: 0.06,
        detune: 0.001,
    };
    let every = if score.style.drive > 0.75 { 1 } else { 2 };
    for at in (0..16 * BARS).step_by(every) {
        let octave = if at % 8 == 6 { -2 } else { -3 };
        track.note(at, 0.7 * every as f32, score.hertz(score.roots[at / 16], octave), pluck);
    }
    track.pump(0.7);
    for at in (0..16 * BARS).step_by(if score.style.drive > 0.6 { 4 } else { 8 }) {
        // The kick's pitch falls from 170 Hz to 48 Hz, and its phase is the integral of that.
        let turns = |t: f32| 48.0 * t + 122.0 * 0.028 * (1.0 - (-t / 0.028).exp());
        track.add(at, 0.3, |t| {
            Frame::from_mono(0.3 * (TAU * turns(t)).sin() * (1.0 - t / 0.3).powi(2))
        });
    }
}

pub(super) fn rhythm(track: &mut Track, score: &Score) {
    let pluck = Patch {
        level: 0.095,
        attack: 0.003,
        release: 0.09,
        first_cutoff: 2200.0 + 3000.0 * score.style.brightness,
        last_cutoff: 600.0,
        closes_in: 0.05,
        detune: 0.002,
    };
    for at in 0..16 * BARS {
        track.note(at, 0.5, score.hertz(score.roots[at / 16] + score.arpeggio[at % 8], -1), pluck);
    }
    track.echo(0.4);

    let mut noise = Noise::new(7);
    for at in 0..16 * BARS {
        let fill = at % 128 >= 124;
        if at % 8 == 4 || fill {
            track.drum(at, if fill { SOFT_SNARE } else { SNARE }, &mut noise);
        }
        if at % 2 == 0 || (score.style.drive > 0.75 && at >= 8 * BARS) {
            track.drum(at, if at % 4 == 2 { OPEN_HAT } else { CLOSED_HAT }, &mut noise);
        }
    }
}

pub(super) fn tune(track: &mut Track, score: &Score) {
    let lead = Patch {
        level: 0.14,
        attack: 0.02,
        release: 0.2,
        first_cutoff: 4200.0,
        last_cutoff: 1500.0 + 1500.0 * score.style.brightness,
        closes_in: 0.25,
        detune: 0.005,
    };
    for note in &score.tune {
        track.note(note.start, 0.9 * note.length as f32, score.hertz(note.degree, 0), lead);
    }
    track.echo(0.42);
}
