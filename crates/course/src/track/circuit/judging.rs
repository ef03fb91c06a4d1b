//! What a drawn circuit must have, or be drawn again.

use std::ops::Range;

use super::outline::{Bend, Outline};
use crate::track::neighbours::pairs;

const LAP_METRES: Range<f64> = 2120.0..3880.0;
/// A rounder lap looks like every other one.
const ROUNDEST: f64 = 0.45;
/// A loop sets a lap apart by itself, and its long straight leaves less to wind with.
const ROUNDEST_WITH_LOOP: f64 = 0.58;
/// Metres between the walls of two stretches that pass each other.
const LEAST_GAP: f64 = 16.0;
/// Metres from the tightest corner's centre to its inner wall.
const LEAST_INNER_RADIUS: f64 = 10.0;
/// A corner under the first radius needs the brake, and one over the second is taken fast. Both are
/// in metres.
const SLOW_RADIUS: f64 = 48.0;
const FAST_RADIUS: f64 = 90.0;
/// A turn of fewer radians than this is a kink, which a wide road lets the car ignore.
const REAL_TURN: f64 = 0.7;
const HAIRPIN_TURN: f64 = 2.2;
/// Metres of straight between the halves of an S-bend, at most.
const S_BEND_GAP: f64 = 50.0;

/// Whether it is of a fair length and shape, with a hairpin, an S-bend and a fast corner.
/// This costs microseconds, so it can afford to refuse nearly everything.
pub(super) fn is_lively(outline: &Outline, width: f64, looped: bool) -> bool {
    let bends = &outline.bends;
    let real = |bend: &&Bend| bend.turn.abs() > REAL_TURN;
    let slow = || bends.iter().filter(real).filter(|bend| bend.radius < SLOW_RADIUS);
    let begins_s_bend = |index: usize| {
        let (a, b) = (&bends[index], &bends[(index + 1) % bends.len()]);
        let close = outline.straights[index].length < S_BEND_GAP;
        real(&a) && real(&b) && a.turn * b.turn < 0.0 && close
    };
    LAP_METRES.contains(&outline.length())
        && bends.iter().all(|bend| bend.radius > LEAST_INNER_RADIUS + width / 2.0)
        && slow().count() >= 2
        && slow().any(|bend| bend.turn.abs() > HAIRPIN_TURN)
        && bends.iter().filter(real).any(|bend| bend.radius > FAST_RADIUS)
        && (0..bends.len()).any(begins_s_bend)
        && outline.roundness() < if looped { ROUNDEST_WITH_LOOP } else { ROUNDEST }
}

/// Whether it neither pinches nor crosses.
pub(super) fn is_clear(outline: &Outline, width: f64) -> bool {
    const SPACING: f64 = 12.0;
    let (line, reach, mut clear) = (outline.sampled(width, SPACING), width + LEAST_GAP, true);
    pairs(&line.places(), reach, |a, b| clear &= line.apart(a, b) as f64 * SPACING < 2.0 * reach);
    clear
}
