//! Replaces what is not a height with the slope between the real heights on each side.

use std::ops::Range;

use road::ease::lerp;

use crate::track::import::{
    path::{Path, quantile},
    report::Notes,
    survey::Fix,
};

/// Metres above the sea between which every road on the Earth lies.
const ON_EARTH: Range<f64> = -450.0..8000.0;
/// The same for a table in metres, whose heights may count from anywhere.
const IN_A_TABLE: Range<f64> = -9000.0..9999.0;
/// Metres of road without heights beyond which holding the last height would make a stair.
const LONGEST_HOLD: f64 = 150.0;
/// Metres of such a stair that smoothing hides.
const LOW_STAIR: f64 = 10.0;

pub(in crate::track::import) fn drop_false_heights(
    fixes: &mut [Fix],
    in_degrees: bool,
    notes: &mut Notes,
) {
    if fixes.iter().all(|fix| fix.height.is_none()) {
        return;
    }
    let distances = Path::of(fixes, in_degrees).distances;
    let possible = if in_degrees { ON_EARTH } else { IN_A_TABLE };
    let mut dropped: Vec<bool> =
        fixes.iter().map(|fix| fix.height.is_some_and(|up| !possible.contains(&up))).collect();
    for run in false_runs(&readings(fixes, &distances, &dropped)) {
        for index in run {
            dropped[index] = fixes[index].height.is_some();
        }
    }
    let real = readings(fixes, &distances, &dropped);
    for (fix, _) in fixes.iter_mut().zip(&dropped).filter(|(_, is_dropped)| **is_dropped) {
        fix.height = None;
    }
    for pair in real.windows(2) {
        let (from, to) = (&pair[0], &pair[1]);
        let (between, run) = (from.index + 1..to.index, to.distance - from.distance);
        let is_stair = run > LONGEST_HOLD && (to.height - from.height).abs() > LOW_STAIR;
        if is_stair || dropped[between.clone()].contains(&true) {
            for index in between {
                let share = (distances[index] - from.distance) / run.max(1e-9);
                fixes[index].height = Some(lerp(from.height, to.height, share));
            }
        }
    }
    notes.left_out(dropped.iter().filter(|is| **is).count(), "false height", "");
}

/// A height, and where along the road it was read.
struct Reading {
    index: usize,
    distance: f64,
    height: f64,
}

fn readings(fixes: &[Fix], distances: &[f64], dropped: &[bool]) -> Vec<Reading> {
    let reading = |index: usize| {
        let height = fixes[index].height.filter(|_| !dropped[index])?;
        Some(Reading { index, distance: distances[index], height })
    };
    (0..fixes.len()).filter_map(reading).collect()
}

/// An altimeter that has no reading repeats one value, which meets the real heights in a cliff.
fn false_runs(readings: &[Reading]) -> Vec<Range<usize>> {
    let runs: Vec<&[Reading]> = readings.chunk_by(|a, b| a.height == b.height).collect();
    // A cliff is a step that is higher than noise, and steeper than any road.
    let cliff = |before: usize, noise: f64, slope: f64| {
        let (from, to) = (runs.get(before)?.last()?, &runs.get(before + 1)?[0]);
        let step = to.height - from.height;
        Some(if step.abs() > noise + slope * (to.distance - from.distance) { step } else { 0.0 })
    };
    let sides = |at: usize, noise: f64, slope: f64| {
        [at.checked_sub(1).and_then(|before| cliff(before, noise, slope)), cliff(at, noise, slope)]
    };
    let is_false_zero = |at: usize| {
        let is_zero = runs.get(at).is_some_and(|run| run[0].height == 0.0);
        is_zero && sides(at, 8.0, 0.25).iter().flatten().any(|step| *step != 0.0)
    };
    let is_spike = |at: usize| {
        let beside_zeros = is_false_zero(at + 1) || is_false_zero(at.wrapping_sub(1));
        let stands_out = match sides(at, 40.0, 0.5) {
            [Some(up), Some(down)] => up * down < 0.0,
            [Some(step), None] | [None, Some(step)] => step != 0.0,
            [None, None] => false,
        };
        stands_out && !beside_zeros && 3 * runs[at].len() < readings.len()
    };
    // Between two spikes the real heights stand out too, but they are nearer to the rest.
    let usual = quantile(readings.iter().map(|reading| reading.height).collect(), 0.5);
    let oddness = |at: usize| (runs[at][0].height - usual).abs();
    let is_odder = |at: usize| {
        let beside = [at.wrapping_sub(1), at + 1].into_iter().filter(|other| *other < runs.len());
        beside.filter(|other| is_spike(*other)).all(|other| oddness(other) < oddness(at))
    };
    let false_ones =
        (0..runs.len()).filter(|at| is_false_zero(*at) || (is_spike(*at) && is_odder(*at)));
    false_ones.map(|at| runs[at][0].index..runs[at][runs[at].len() - 1].index + 1).collect()
}
