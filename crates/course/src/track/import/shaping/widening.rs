//! Widens corners that are too tight, and keeps the road's length as it does so.
//!
//! The line is treated as a chain. Its links keep their lengths while its joints are straightened,
//! so a hairpin swells into a bulb and does not retreat down the hill.

use glam::DVec2;

use super::{
    SPACING,
    easing::{LEAST_RADIUS, SETTLED, part_neighbours},
};
use crate::track::polyline::Polyline;

/// The number of samples each way from a tight corner that may move to make room for it.
const FREE: isize = 20;
const MOST_SWEEPS: usize = 150;
const MOST_ROUNDS: usize = 12;

/// Widens corners and parts close stretches, until neither undoes the other.
pub(super) fn make_room(line: &mut Polyline) {
    for _ in 0..MOST_ROUNDS {
        let parted = part_neighbours(line);
        *line = line.evened(SPACING);
        widen(line);
        if parted < SETTLED {
            break;
        }
    }
    *line = line.evened(SPACING);
}

fn widen(line: &mut Polyline) {
    let mut is_free = vec![false; line.len()];
    for index in (0..line.len()).filter(|index| excess(line, *index, 1).length() > SETTLED) {
        for by in -FREE..=FREE {
            is_free[line.step(index, by)] = true;
        }
    }
    let links: Vec<f64> = (0..line.len()).map(|index| line.leg(index).length()).collect();
    let free: Vec<usize> = (0..line.len()).filter(|index| is_free[*index]).collect();
    for chain in free.chunk_by(|a, b| b - a == 1) {
        for _ in 0..MOST_SWEEPS {
            let mut most = 0.0f64;
            for reach in [4, 2, 1] {
                for &index in chain {
                    most = most.max(straighten(line, index, reach));
                }
            }
            for &index in chain.iter().chain(chain.iter().rev()) {
                let (leg, next) = (line.leg(index), line.step(index, 1));
                let stretch = (leg.normalize_or_zero() * links[index] - leg) / 2.0;
                line.samples[index].at -= stretch;
                line.samples[next].at += stretch;
            }
            if most < SETTLED / 2.0 {
                break;
            }
        }
    }
}

/// How much further a sample bulges from its neighbours' chord than it would on the tightest circle.
fn excess(line: &Polyline, index: usize, reach: isize) -> DVec2 {
    let margin = if line.closed { 0 } else { reach.cast_unsigned() };
    if index < margin || index + margin >= line.len() {
        return DVec2::ZERO;
    }
    // This is the start of the series for r(1 - cos(arc / r)).
    let angle = reach as f64 * SPACING / LEAST_RADIUS;
    let allowed = LEAST_RADIUS * angle * angle / 2.0 * (1.0 - angle * angle / 12.0);
    let [before, after] = [-reach, reach].map(|by| line.samples[line.step(index, by)].at);
    let bulge = line.samples[index].at - (before + after) / 2.0;
    bulge - bulge.clamp_length_max(allowed)
}

/// Gives the metres by which the joint was too sharp.
fn straighten(line: &mut Polyline, index: usize, reach: isize) -> f64 {
    let excess = excess(line, index, reach);
    line.samples[index].at -= excess * 2.0 / 3.0;
    for by in [-reach, reach] {
        let other = line.step(index, by);
        line.samples[other].at += excess / 3.0;
    }
    excess.length()
}
