//! Lays the passes along a road that is driven more than once side by side, at one height.

use glam::DVec3;
use road::ease::smooth;

use super::{
    SPACING,
    easing::{LEAST_GAP, LEAST_RADIUS},
    overlaps::{self, Overlap},
};
use crate::track::polyline::Polyline;

/// Metres between the middles of two passes.
const GAP: f64 = LEAST_GAP + 0.8;
/// The number of samples over which a pass returns to its own line, and to its own height.
const LINE_FADE: usize = 14;
const HEIGHT_FADE: usize = 100;
/// The number of samples each way over which the passes swing out for a hairpin.
const SWING: isize = 8;
/// The number of samples by which a start line is moved on, out of a turn back.
const CLEAR_OF_TURN: usize = 20;

/// Another pass's sample beside one sample.
#[derive(Clone, Copy)]
struct Neighbour {
    index: usize,
    /// The side that it is to lie on: 1 for the right and -1 for the left.
    side: f64,
    /// This is 1 if it goes the same way, and -1 if it comes the other way.
    way: f64,
}

/// Gives the metres of road that are driven more than once.
pub(super) fn lay_out(line: &mut Polyline, trusts_heights: bool) -> f64 {
    let mut overlaps = overlaps::find(line, trusts_heights);
    if overlaps.is_empty() {
        return 0.0;
    }
    // An overlap that ran across the list's two ends would be taken for two.
    let at_start = neighbours(line, &overlaps);
    let turn =
        |index: usize| at_start[index].first().map_or(0, |other| line.apart(index, other.index));
    let starts_in_turn = line.closed && (1..=CLEAR_OF_TURN).contains(&turn(CLEAR_OF_TURN / 3));
    let mut first = 0;
    if line.closed && !starts_in_turn {
        let spread =
            |index: &usize| (-SWING..=SWING).map(|by| turn(line.step(*index, by))).sum::<usize>();
        first = (0..line.len()).min_by_key(spread).unwrap_or(0);
        line.samples.rotate_left(first);
        overlaps = overlaps::find(line, trusts_heights);
    }
    let neighbours = neighbours(line, &overlaps);
    shift(line, &neighbours);
    line.samples.rotate_right(first);
    if starts_in_turn {
        line.samples.rotate_left(CLEAR_OF_TURN);
    }
    line.blur(3);
    *line = line.evened(SPACING);
    let shares = neighbours.iter().filter(|others| !others.is_empty());
    shares.map(|others| SPACING / (others.len() + 1) as f64).sum()
}

fn neighbours(line: &Polyline, overlaps: &[Overlap]) -> Vec<Vec<Neighbour>> {
    let mut neighbours = vec![Vec::new(); line.len()];
    for overlap in overlaps {
        // Each pass takes the side to which it leaves, so that the two need not cross. If either
        // side will do, traffic keeps to the right.
        let way = overlap.way() as f64;
        let [first, last] = overlap.sides_at_ends(line);
        let side = first.or(last).unwrap_or(way);
        let mut reached = overlap.pairs[0][1].cast_signed() - overlap.way();
        for &[a, b] in &overlap.pairs {
            neighbours[a].push(Neighbour { index: b, side, way });
            while (b.cast_signed() - reached) * overlap.way() > 0 {
                reached += overlap.way();
                neighbours[reached.cast_unsigned()].push(Neighbour {
                    index: a,
                    side: -side * way,
                    way,
                });
            }
        }
    }
    neighbours
}

fn shift(line: &mut Polyline, neighbours: &[Vec<Neighbour>]) {
    let headings = overlaps::headings(line);
    // In a hairpin the passes swing out together, so that the inner one has room to turn.
    let swing = |index: usize| {
        let others = &neighbours[index];
        let bends = others.iter().map(|other| other.way * line.curvature(other.index, 2));
        let bend = (line.curvature(index, 2) + bends.sum::<f64>()) / (others.len() + 1) as f64;
        let half = others.len() as f64 * GAP / 2.0;
        -bend.signum() * (LEAST_RADIUS / 2.0 + half - 1.0 / bend.abs()).clamp(0.0, half)
    };
    let swings: Vec<f64> = (0..line.len()).map(swing).collect();
    let widest_swing = |index: usize| {
        let faded =
            |by: isize| swings[line.step(index, by)] * smooth(1.5 - by.abs() as f64 / SWING as f64);
        let near = (-2 * SWING..=2 * SWING).map(faded);
        near.clone().fold(0.0, f64::max) + near.fold(0.0, f64::min)
    };
    let wanted = |index: usize| {
        let (own, others) = (line.samples[index], &neighbours[index]);
        let (right, count) = (headings[index].perp(), (others.len() + 1) as f64);
        let (mut aside, mut up) = (0.0, 0.0);
        for other in others {
            let sample = line.samples[other.index];
            aside += (sample.at - own.at).dot(right) / count - other.side * GAP / 2.0;
            up += (sample.height - own.height) / count;
        }
        (!others.is_empty()).then(|| (right * (aside + widest_swing(index))).extend(up))
    };
    let wanted: Vec<Option<DVec3>> = (0..line.len()).map(wanted).collect();
    let [across, up] = [LINE_FADE, HEIGHT_FADE].map(|fade| faded(line, &wanted, fade));
    for (index, sample) in line.samples.iter_mut().enumerate() {
        sample.at += across[index].truncate();
        sample.height += up[index].z;
    }
}

/// Fills the gaps between the shifts, by letting each die away over `fade` samples.
fn faded(line: &Polyline, shifts: &[Option<DVec3>], fade: usize) -> Vec<DVec3> {
    let fill = |index: usize| {
        let (mut sum, mut weights) = (DVec3::ZERO, 0.0);
        for way in [-1, 1] {
            let found = (1..fade)
                .find_map(|by| Some((by, shifts[line.step(index, way * by.cast_signed())]?)));
            if let Some((by, shift)) = found {
                let weight = smooth(1.0 - by as f64 / fade as f64);
                sum += shift * weight;
                weights += weight;
            }
        }
        sum / f64::max(weights, 1.0)
    };
    (0..line.len()).map(|index| shifts[index].unwrap_or_else(|| fill(index))).collect()
}
