//! Finds the ramps, where a road changes level.

use land::SEA_LEVEL;
use road::Road;
use serde::Serialize;

use crate::{
    settings::{RampStyle, Ramps},
    terrain::LevelScale,
};

/// A road's level is sampled at points that are this many metres apart.
const STRIDE: f64 = 4.0;
/// A drivable ramp begins and ends where the road is flatter than this.
const LEVEL_GRADE: f64 = 0.01;

/// A part of a road that climbs or descends between levels. Each pair is `[start, end]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Ramp {
    /// The distances along the road, in metres.
    pub distances_m: [f64; 2],
    /// The levels at the two ends.
    pub levels: [i8; 2],
    /// The heights at the two ends, in metres.
    pub heights_m: [f64; 2],
}

impl Ramp {
    /// Returns whether distance `s` along the road is on this ramp.
    pub fn contains(&self, s: f64) -> bool {
        (self.distances_m[0]..=self.distances_m[1]).contains(&s)
    }

    /// Returns how far a progressive ramp has risen at distance `s`. It is negative on the way
    /// down.
    ///
    /// From foot to top, the shape is `a·t + (1 - a)·tⁿ`. `a` sets the slope at the foot, and `n`
    /// sets the slope at the top.
    pub(crate) fn progressive_rise(&self, s: f64, settings: &Ramps) -> f64 {
        let ([from, to], rise) = (self.distances_m, self.heights_m[1] - self.heights_m[0]);
        let steepness = |degrees: f64| libm::tan(degrees.to_radians()) * (to - from) / rise.abs();
        let a = steepness(settings.start_deg).min(0.9);
        let n = (steepness(settings.end_deg) - a) / (1.0 - a);
        let climbed = |t: f64| a * t + (1.0 - a) * libm::pow(t, n);
        let t = ((s - from) / (to - from)).clamp(0.0, 1.0);
        rise * if rise > 0.0 { climbed(t) } else { 1.0 - climbed(1.0 - t) }
    }
}

/// Returns the height of the ground under a level's roads, between progressive ramps.
pub(crate) fn terrace_height(level_scale: &LevelScale, level: i8) -> f64 {
    SEA_LEVEL + (f64::from(level) + 0.5) * level_scale.step
}

/// The road at one distance.
struct Sample {
    s: f64,
    height: f64,
    /// The rise for each metre travelled.
    grade: f64,
}

pub(super) fn find(road: &Road, level_scale: &LevelScale, settings: &Ramps) -> Vec<Ramp> {
    let count = (road.end() / STRIDE).ceil();
    let sample = |i: u32| {
        let s = road.end() * f64::from(i) / count;
        let frame = road.frame(s);
        Sample { s, height: frame.position.y, grade: frame.forward.y }
    };
    let samples: Vec<Sample> = (0..=count as u32).map(sample).collect();
    let level = |i: usize| level_scale.level_at_height(samples[i].height);
    let mut ramps: Vec<Ramp> = Vec::new();
    for i in (1..samples.len()).filter(|&i| level(i - 1) != level(i)) {
        let ramp = match settings.style {
            RampStyle::Drivable => {
                let way = f64::from(level(i) - level(i - 1)).signum();
                let is_flat = |&i: &usize| samples[i].grade * way < LEVEL_GRADE;
                let first = (0..i).rfind(is_flat).unwrap_or(0);
                let last = (i..samples.len()).find(is_flat).unwrap_or(samples.len() - 1);
                Ramp {
                    distances_m: [first, last].map(|i| samples[i].s),
                    levels: [first, last].map(level),
                    heights_m: [first, last].map(|i| samples[i].height),
                }
            }
            RampStyle::Progressive => {
                let levels = [i - 1, i].map(level);
                let heights_m = levels.map(|level| terrace_height(level_scale, level));
                let run =
                    (heights_m[1] - heights_m[0]).abs() / libm::tan(settings.mean_deg.to_radians());
                let length = run.max(2.0 * settings.character_m);
                let start = (samples[i].s - length / 2.0).min(road.end() - length).max(0.0);
                Ramp { distances_m: [start, start + length], levels, heights_m }
            }
        };
        // One long climb may pass several levels.
        if ramps.last() != Some(&ramp) {
            ramps.push(ramp);
        }
    }
    ramps
}
