//! Smooths a line by the noise that it really has, so that a hairpin keeps its place and length.
//!
//! The smoother is Whittaker's. It finds the line `z` that is nearest to the samples `y` and has
//! the least change of curvature, by minimising `Σ w(y - z)² + λ Σ (Δ³z)²`. A circle's curvature
//! does not change, so corners are hardly cut. Wherever the result still leaves the samples by more
//! than their noise explains, their weights `w` are raised and it is solved again.

use glam::DVec2;

use super::{SPACING, resampling::resampled};
use crate::track::{
    import::path::quantile,
    layout::STEEPEST,
    neighbours::limit_rise,
    polyline::{Polyline, Sample},
};

/// Metres. More scatter than this is a sparse map's corners, and not noise.
const MOST_NOISE: f64 = 3.0;
/// The curvature in 1/m that noise may leave on a straight.
const CALM: f64 = 0.001;
const ROUNDS: usize = 8;
/// The number of samples by which a lap is continued at each end, so that it has no seam.
const OVERLAP: isize = 150;
/// The number of samples each way over which the distance from the survey is averaged.
const WINDOW: isize = 4;

pub(super) fn smoothed(survey: &Polyline) -> Polyline {
    let mut points = without_stops(survey);
    // Where fixes are closer than a few times their noise, their order says little about the road.
    while points.len() > 40 && usual_leg(&points) < (5.0 * noise(&points)).min(4.0) {
        points = halved(&points);
    }
    let (noise, leg) = (noise(&points), usual_leg(&points));
    // A smoother of reach h leaves a curvature of about σ√(leg/h) / 4h² from noise of σ.
    let reach = libm::pow(noise * leg.sqrt() / (4.0 * CALM), 0.4).clamp(SPACING, 18.0);
    let fixes_in_window = (2.0 * WINDOW as f64 * SPACING / leg).max(1.0);
    let tolerance = 0.05 + 2.0 * noise / fixes_in_window.sqrt();

    let mut line = resampled(&points);
    let overlap = if line.closed { OVERLAP } else { 0 };
    let indices = -overlap..line.len().cast_signed() + overlap;
    let places: Vec<DVec2> = indices.map(|by| line.samples[line.step(0, by)].at).collect();
    let fitted = fit_within(&places, reach, tolerance);
    for (sample, at) in line.samples.iter_mut().zip(&fitted[overlap.cast_unsigned()..]) {
        sample.at = *at;
    }
    line.evened(SPACING)
}

fn usual_leg(line: &Polyline) -> f64 {
    quantile((0..line.len()).map(|index| line.leg(index).length()).collect(), 0.5)
}

/// The standard deviation in metres of the points' scatter across the road.
///
/// Each point is compared with the cubic through its four neighbours. Corners are too few to move
/// the median of those differences, but noise is everywhere.
fn noise(line: &Polyline) -> f64 {
    let scatter = |five: &[Sample]| {
        let mut along = [0.0; 5];
        for index in 1..5 {
            along[index] = along[index - 1] + five[index].at.distance(five[index - 1].at).max(1e-6);
        }
        let (mut miss, mut variance) = (DVec2::ZERO, 1.0);
        for index in [0, 1, 3, 4] {
            let others = [0, 1, 3, 4].into_iter().filter(|other| *other != index);
            let weight: f64 = others
                .map(|other| (along[2] - along[other]) / (along[index] - along[other]))
                .product();
            miss += weight * (five[index].at - five[2].at);
            variance += weight * weight;
        }
        (five[4].at - five[0].at).normalize_or_zero().perp_dot(miss).abs() / variance.sqrt()
    };
    // The median size of a normal variable is 0.6745 standard deviations.
    (quantile(line.samples.windows(5).map(scatter).collect(), 0.5) / 0.6745).min(MOST_NOISE)
}

/// Each two points become the one between them.
fn halved(line: &Polyline) -> Polyline {
    let between = |two: &[Sample]| two[0].toward(two[two.len() - 1], 0.5);
    Polyline { samples: line.samples.chunks(2).map(between).collect(), closed: line.closed }
}

/// A receiver that stands still scribbles on the spot, and one that creeps steps backward.
fn without_stops(line: &Polyline) -> Polyline {
    /// Metres. No road is this long within this radius.
    const RADIUS: f64 = 12.0;
    const SCRIBBLE: f64 = 50.0;
    const SHORT_STEP: f64 = 4.0;
    let (mut samples, mut index) = (Vec::<Sample>::new(), 0);
    while let Some(&sample) = line.samples.get(index) {
        if let [.., before, last] = samples[..] {
            let (arriving, leaving) = (last.at - before.at, sample.at - last.at);
            let turns_back = arriving.dot(leaving) < -0.3 * arriving.length() * leaving.length();
            // A real turn back soon leaves this circle, and then goes on.
            if turns_back && leaving.length() < SHORT_STEP {
                index += 1;
                continue;
            }
        }
        samples.push(sample);
        let near = line.samples[index..]
            .iter()
            .take_while(|other| other.at.distance(sample.at) < RADIUS)
            .count();
        let wandered: f64 = (index..index + near - 1).map(|at| line.leg(at).length()).sum();
        index += if wandered > SCRIBBLE { near } else { 1 };
    }
    if samples.len() < 3 { line.clone() } else { Polyline { samples, closed: line.closed } }
}

/// `reach` is the metres over which the line is smoothed, and `tolerance` how far it may move.
fn fit_within(places: &[DVec2], reach: f64, tolerance: f64) -> Vec<DVec2> {
    let stiffness = libm::pow(reach / SPACING, 6.0);
    let mut weights = vec![1.0; places.len()];
    let mut fitted = fit(places, &weights, stiffness);
    for _ in 0..2 {
        weights = corner_weights(&fitted, reach);
        fitted = fit(places, &weights, stiffness);
    }
    for _ in 1..ROUNDS {
        let last = places.len() - 1;
        let aside = |index: usize| {
            let ahead = fitted[(index + 1).min(last)] - fitted[index.saturating_sub(1)];
            let miss = places[index] - fitted[index];
            // The tip of a turn back is missed along the line, and not across it.
            if ahead.length() < SPACING { miss.length() } else { ahead.normalize().perp_dot(miss) }
        };
        let asides: Vec<f64> = (0..=last).map(aside).collect();
        let mut is_close = true;
        for (index, weight) in weights.iter_mut().enumerate() {
            let window =
                &asides[index.saturating_add_signed(-WINDOW)..=(index + WINDOW as usize).min(last)];
            let mean = (window.iter().sum::<f64>() / window.len() as f64).abs();
            let excess = mean.max(asides[index].abs() / 2.5) / tolerance;
            if excess > 1.0 {
                *weight *= (2.0 * excess * excess).min(30.0);
                is_close = false;
            }
        }
        if is_close {
            break;
        }
        fitted = fit(places, &weights, stiffness);
    }
    fitted
}

/// A weight of `w` shortens the reach by `w^(1/6)`. These keep it well under each corner's radius.
fn corner_weights(places: &[DVec2], reach: f64) -> Vec<f64> {
    const SHARE_OF_RADIUS: f64 = 0.4;
    let last = places.len() - 1;
    let bend = |index: usize| {
        let [a, b, c] =
            [index.saturating_sub(2), index, (index + 2).min(last)].map(|at| places[at]);
        let turn = (c - b).normalize_or_zero() - (b - a).normalize_or_zero();
        if a == b || b == c { 0.0 } else { turn.length() / (2.0 * SPACING) }
    };
    let bends: Vec<f64> = (0..=last).map(bend).collect();
    let weight = |index: usize| {
        let near = &bends[index.saturating_sub(3)..=(index + 3).min(last)];
        let radius = 1.0 / near.iter().copied().fold(1e-9, f64::max);
        libm::pow(reach / (SHARE_OF_RADIUS * radius).max(SPACING), 6.0).max(1.0)
    };
    (0..=last).map(weight).collect()
}

/// Solves `(W + λDᵀD) z = W y`, where `D` takes third differences, by banded elimination.
fn fit(places: &[DVec2], weights: &[f64], stiffness: f64) -> Vec<DVec2> {
    const THIRD_DIFFERENCE: [f64; 4] = [-1.0, 3.0, -3.0, 1.0];
    let count = places.len();
    // Each row holds the diagonal and the three entries to its right. The matrix is symmetric.
    let mut rows: Vec<[f64; 4]> = weights.iter().map(|weight| [*weight, 0.0, 0.0, 0.0]).collect();
    for first in 0..count.saturating_sub(3) {
        for i in 0..4 {
            for j in i..4 {
                rows[first + i][j - i] += stiffness * THIRD_DIFFERENCE[i] * THIRD_DIFFERENCE[j];
            }
        }
    }
    let mut values: Vec<DVec2> =
        places.iter().zip(weights).map(|(at, weight)| *at * *weight).collect();
    for pivot in 0..count {
        let (row, value) = (rows[pivot], values[pivot]);
        for below in 1..4.min(count - pivot) {
            let factor = row[below] / row[0];
            for column in below..4 {
                rows[pivot + below][column - below] -= factor * row[column];
            }
            values[pivot + below] -= factor * value;
        }
    }
    for pivot in (0..count).rev() {
        let known: DVec2 =
            (1..4.min(count - pivot)).map(|by| rows[pivot][by] * values[pivot + by]).sum();
        values[pivot] = (values[pivot] - known) / rows[pivot][0];
    }
    values
}

/// Smooths the heights, keeps a climb's whole rise, and holds it to what a car can drive.
pub(super) fn smooth_heights(line: &mut Polyline) {
    const REACH: isize = 24;
    const MOST_RISE: f64 = 0.9 * STEEPEST * SPACING;
    let mut heights: Vec<f64> = line.samples.iter().map(|sample| sample.height).collect();
    for pass in 0..3 {
        // Past an open line's end the slope goes on, so the end itself keeps its height.
        let height = |index: usize, by: isize| {
            let within = line.step(index, by);
            let beyond =
                if line.closed { 0 } else { index.cast_signed() + by - within.cast_signed() };
            2.0 * heights[within] - heights[line.step(within, -beyond)]
        };
        let mean = |index: usize| {
            (-REACH..=REACH).map(|by| height(index, by)).sum::<f64>() / (2 * REACH + 1) as f64
        };
        heights = (0..line.len()).map(mean).collect();
        if pass == 1 {
            // Half of a cliff is cut away, and half is filled.
            let mut depths: Vec<f64> = heights.iter().map(|height| -height).collect();
            limit_rise(&mut heights, line.closed, |_| MOST_RISE);
            limit_rise(&mut depths, line.closed, |_| MOST_RISE);
            for (height, depth) in heights.iter_mut().zip(depths) {
                *height = (*height - depth) / 2.0;
            }
        }
    }
    let lowest = heights.iter().copied().fold(f64::MAX, f64::min);
    for (sample, height) in line.samples.iter_mut().zip(heights) {
        sample.height = height - lowest;
    }
}
