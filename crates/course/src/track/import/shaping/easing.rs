//! Blurs a survey's noise, and opens up what is too tight or too close to drive.
//!
//! Records are kept by a track's exact points, so nothing here may change a result by a bit.

use glam::DVec2;

use super::{SPACING, bridges};
use crate::track::{
    layout::{STEEPEST, TIGHTEST},
    neighbours::{limit_rise, pairs},
    polyline::Polyline,
};

/// These are metres, with a margin over what a layout accepts.
pub(super) const LEAST_RADIUS: f64 = TIGHTEST + 1.5;
pub(super) const LEAST_GAP: f64 = 8.6;
/// The line has settled once no correction is larger than this many metres.
pub(super) const SETTLED: f64 = 0.02;
const MOST_ROUNDS: usize = 60;
/// These are amounts of jitter, in 1/m. A mapped circuit has less than the first, and keeps its corners as they are.
/// A receiver's log has more, and is smoothed toward the second.
const NOISY: f64 = 0.0025;
const CALM: f64 = 0.001;
const MOST_CALMINGS: usize = 12;

pub(super) fn ease(line: &mut Polyline, recorded: bool) {
    line.blur(2);
    if jitter(line) > if recorded { CALM } else { NOISY } {
        calm(line);
    }
    make_room(line);
    if line.samples.iter().any(|sample| sample.height != 0.0) {
        smooth_heights(line);
    }
}

/// Opens corners and parts close stretches, until neither undoes the other.
fn make_room(line: &mut Polyline) {
    for _ in 0..MOST_ROUNDS {
        let moved =
            part_neighbours(line).max((0..8).map(|_| open_corners(line)).fold(0.0, f64::max));
        if moved < SETTLED {
            break;
        }
        *line = line.evened(SPACING);
    }
}

fn calm(line: &mut Polyline) {
    for _ in 0..MOST_CALMINGS {
        line.blur(4);
        *line = line.evened(SPACING);
        if jitter(line) < CALM {
            break;
        }
    }
}

/// The median change of curvature in 10 m. Corners are too few to move it, but noise is everywhere.
fn jitter(line: &Polyline) -> f64 {
    let bends: Vec<f64> = (0..line.len()).map(|index| line.curvature(index, 1)).collect();
    let change = |index: usize| (bends[line.step(index, 5)] - bends[index]).abs();
    let mut changes: Vec<f64> = (0..line.len()).map(change).collect();
    *changes.select_nth_unstable_by(line.len() / 2, f64::total_cmp).1
}

/// Where the line bulges more than a circle of the least radius would, its middle is drawn in
/// and its ends are let out, which widens a hairpin without cutting it short.
fn open_corners(line: &mut Polyline) -> f64 {
    let mut most = 0.0f64;
    for reach in [4, 2, 1] {
        let allowed = LEAST_RADIUS * (1.0 - libm::cos(reach as f64 * SPACING / LEAST_RADIUS));
        let inner = if line.closed { 0 } else { reach };
        for index in inner..line.len().saturating_sub(inner) {
            let [a, c] = [-1, 1].map(|way| line.step(index, way * reach.cast_signed()));
            let bulge = line.samples[index].at - (line.samples[a].at + line.samples[c].at) / 2.0;
            if bulge.length_squared() > allowed * allowed {
                let excess = bulge - bulge.normalize() * allowed;
                line.samples[index].at -= excess * 2.0 / 3.0;
                line.samples[a].at += excess / 3.0;
                line.samples[c].at += excess / 3.0;
                most = most.max(excess.length());
            }
        }
    }
    most
}

/// Pushes apart two stretches that leave no room for even the narrowest road, unless they cross.
pub(super) fn part_neighbours(line: &mut Polyline) -> f64 {
    let (places, mut pushes) = (line.places(), vec![DVec2::ZERO; line.len()]);
    let mut close = Vec::new();
    pairs(&places, LEAST_GAP, |a, b| {
        let level = (line.samples[a].height - line.samples[b].height).abs() < bridges::RISE;
        close.extend(
            (level && line.apart(a, b) as f64 * SPACING > 2.0 * LEAST_GAP).then_some((a, b)),
        );
    });
    let mut bridged = vec![false; line.len()];
    for crossing in if close.is_empty() { Vec::new() } else { bridges::crossings(line) } {
        for (middle, by) in crossing
            .at
            .into_iter()
            .flat_map(|at| (-crossing.reach..=crossing.reach).map(move |by| (at, by)))
        {
            bridged[line.step(middle, by)] = true;
        }
    }
    for (a, b) in close.into_iter().filter(|(a, b)| !(bridged[*a] && bridged[*b])) {
        let offset = places[b] - places[a];
        let push = offset.normalize_or(line.leg(a).normalize_or_zero().perp())
            * (LEAST_GAP - offset.length())
            / 2.0;
        for (index, push) in [(a, -push), (b, push)] {
            if push.length_squared() > pushes[index].length_squared() {
                pushes[index] = push;
            }
        }
    }
    // Each push is spread over its neighbours, so that it leaves no dent.
    const SPREAD: isize = 10;
    for (index, push) in pushes.iter().enumerate().filter(|(_, push)| **push != DVec2::ZERO) {
        for by in -SPREAD..=SPREAD {
            let (other, weight) = (line.step(index, by), (SPREAD + 1 - by.abs()) as f64);
            line.samples[other].at += *push * 1.5 * weight / ((SPREAD + 1) * (SPREAD + 1)) as f64;
        }
    }
    pushes.iter().map(|push| push.length()).fold(0.0, f64::max)
}

/// Measured heights are metres out, which at speed would be a row of jumps.
fn smooth_heights(line: &mut Polyline) {
    let mut heights: Vec<f64> = line.samples.iter().map(|sample| sample.height).collect();
    limit_rise(&mut heights, line.closed, |_| 0.75 * STEEPEST * SPACING);
    const REACH: isize = 24;
    for _ in 0..3 {
        let mean = |index: usize| {
            (-REACH..=REACH).map(|by| heights[line.step(index, by)]).sum::<f64>()
                / (2 * REACH + 1) as f64
        };
        heights = (0..line.len()).map(mean).collect();
    }
    for (sample, height) in line.samples.iter_mut().zip(heights) {
        sample.height = height;
    }
}
