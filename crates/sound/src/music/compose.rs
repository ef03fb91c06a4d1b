//! Chooses the notes: a key, a progression for each section, an arpeggio and a tune.

use super::Style;
use crate::dsp::Noise;

pub(super) const BARS: usize = 16;

/// A chord's root is a degree of the scale, counted from 0. A verse starts on the key note, and a
/// chorus starts away from it.
const VERSES: [[i32; 4]; 5] =
    [[0, 5, 2, 6], [0, 6, 5, 6], [0, 3, 5, 4], [0, 2, 6, 3], [0, 0, 5, 3]];
const CHORUSES: [[i32; 4]; 4] = [[5, 6, 0, 0], [3, 5, 0, 6], [5, 2, 6, 4], [3, 4, 5, 6]];
/// Each note lasts a sixteenth, and is given in degrees above the chord's root.
const ARPEGGIOS: [[i32; 8]; 4] = [
    [0, 2, 4, 7, 9, 7, 4, 2],
    [0, 4, 7, 4, 2, 4, 9, 4],
    [7, 4, 2, 0, 7, 4, 9, 4],
    [0, 7, 4, 7, 2, 7, 4, 9],
];
/// A rhythm fills two bars. It lists the sixteenth on which each note starts, and then its end.
const RHYTHMS: [&[usize]; 4] = [
    &[0, 6, 12, 16, 28],
    &[0, 3, 6, 8, 14, 16, 26],
    &[0, 8, 11, 14, 16, 22, 30],
    &[2, 4, 6, 12, 16, 20, 28],
];

pub(super) struct Score {
    pub style: Style,
    /// The key note is this many semitones from concert A.
    key: i32,
    /// These are the roots of the chords, one for each bar.
    pub roots: [i32; BARS],
    pub arpeggio: [i32; 8],
    pub tune: Vec<Note>,
}

/// A note of the tune. Its start and its length are in sixteenths.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Note {
    pub start: usize,
    pub length: usize,
    pub degree: i32,
}

fn pick<T: Copy>(noise: &mut Noise, choices: &[T]) -> T {
    choices[(noise.next().abs() * 65_536.0) as usize % choices.len()]
}

impl Score {
    pub(super) fn new(seed: u64, style: Style) -> Score {
        let mut noise = Noise::new((seed ^ seed >> 32) as u32);
        let key = pick(&mut noise, &[-5, -4, -3, -2, -1, 0, 1, 2]);
        let sections = [pick(&mut noise, &VERSES), pick(&mut noise, &CHORUSES)];
        let mut roots: [i32; BARS] = std::array::from_fn(|bar| sections[bar / 8][bar % 4]);
        // A tritone above the root sours a chord, and the one a third below shares its other notes.
        let semitones = |degree: i32| i32::from(style.scale[degree.rem_euclid(7) as usize]);
        for root in roots
            .iter_mut()
            .filter(|root| (semitones(**root + 4) - semitones(**root)).rem_euclid(12) == 6)
        {
            *root = (*root - 2).rem_euclid(7);
        }

        let mut tune = Vec::new();
        for section in 0..2 {
            // A motif is played four times and fitted to the chords. The last time, it steps down.
            let rhythm = pick(&mut noise, &RHYTHMS);
            let motif: Vec<i32> =
                rhythm.iter().map(|_| pick(&mut noise, &[-2, -1, -1, 1, 1, 2])).collect();
            for phrase in 0..4 {
                let mut degree = 4 + 3 * section as i32;
                for (note, span) in rhythm.windows(2).enumerate() {
                    let start = 128 * section + 32 * phrase + span[0];
                    let length = span[1] - span[0];
                    degree += if phrase == 3 && note > 1 { -1 } else { motif[note] };
                    while length >= 4
                        && ![0, 2, 4].contains(&(degree - roots[start / 16]).rem_euclid(7))
                    {
                        degree -= 1;
                    }
                    tune.push(Note { start, length, degree });
                }
            }
        }
        Score { style, key, roots, arpeggio: pick(&mut noise, &ARPEGGIOS), tune }
    }

    /// Returns the pitch of a degree of the scale. Octave 0 has the key note nearest concert A.
    pub(super) fn hertz(&self, degree: i32, octave: i32) -> f32 {
        let semitones = self.key
            + i32::from(self.style.scale[degree.rem_euclid(7) as usize])
            + 12 * (degree.div_euclid(7) + octave);
        440.0 * (semitones as f32 / 12.0).exp2()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sections_differ_and_every_long_note_of_the_tune_is_in_its_chord() {
        let mut tunes = Vec::new();
        for seed in 1..60u64 {
            let score = Score::new(
                seed.wrapping_mul(0x9e37_79b9_7f4a_7c15),
                Style::new(100.0, [0, 2, 3, 5, 7, 8, 10], 0.5, 0.5),
            );
            assert_ne!(score.roots[..8], score.roots[8..]);
            for Note { start, degree, .. } in score.tune.iter().filter(|note| note.length >= 4) {
                let above_root = 12.0
                    * (score.hertz(*degree, 2) / score.hertz(score.roots[start / 16], 0)).log2();
                assert!([0, 3, 4, 7].contains(&(above_root.round() as i32 % 12)), "seed {seed}");
            }
            tunes.push(score.tune);
        }
        tunes.sort();
        tunes.dedup();
        assert!(tunes.len() > 55);
    }
}
