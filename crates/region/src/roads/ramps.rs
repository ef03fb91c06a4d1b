//! Where a road changes level.

use land::SEA_LEVEL;
use road::Road;
use serde::Serialize;

use crate::{
    settings::{RampStyle, Ramps},
    terrain::Ladder,
};

/// Metres between the points at which a road's level is looked at.
const STRIDE: f64 = 4.0;
/// A drivable ramp begins and ends where the road is flatter than this.
const LEVEL_GRADE: f64 = 0.01;

/// Pairs are at its start and at its end.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Ramp {
    /// Along its road.
    pub distances_m: [f64; 2],
    pub levels: [i8; 2],
    pub heights_m: [f64; 2],
}

impl Ramp {
    pub fn contains(&self, s: f64) -> bool {
        (self.distances_m[0]..=self.distances_m[1]).contains(&s)
    }

    /// How far a progressive ramp has risen by distance `s`; negative on the way down.
    ///
    /// From foot to top it is `a·t + (1 - a)·tⁿ`, where `a` gives the slope at the foot and `n`
    /// the slope at the top.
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

/// The height of a level's roads between progressive ramps.
pub(crate) fn terrace_height(ladder: &Ladder, level: i8) -> f64 {
    SEA_LEVEL + (f64::from(level) + 0.5) * ladder.step
}

pub(super) fn find(road: &Road, ladder: &Ladder, settings: &Ramps) -> Vec<Ramp> {
    let count = (road.end() / STRIDE).ceil();
    let station = |i: u32| {
        let s = road.end() * f64::from(i) / count;
        let frame = road.frame(s);
        (s, frame.position.y, frame.forward.y)
    };
    let stations: Vec<(f64, f64, f64)> = (0..=count as u32).map(station).collect();
    let level = |i: usize| ladder.level_at_height(stations[i].1);
    let mut ramps: Vec<Ramp> = Vec::new();
    for i in (1..stations.len()).filter(|&i| level(i - 1) != level(i)) {
        let ramp = match settings.style {
            RampStyle::Drivable => {
                let way = f64::from(level(i) - level(i - 1)).signum();
                let is_flat = |&i: &usize| stations[i].2 * way < LEVEL_GRADE;
                let first = (0..i).rfind(is_flat).unwrap_or(0);
                let last = (i..stations.len()).find(is_flat).unwrap_or(stations.len() - 1);
                Ramp {
                    distances_m: [first, last].map(|i| stations[i].0),
                    levels: [first, last].map(level),
                    heights_m: [first, last].map(|i| stations[i].1),
                }
            }
            RampStyle::Progressive => {
                let levels = [i - 1, i].map(level);
                let heights_m = levels.map(|level| terrace_height(ladder, level));
                let run =
                    (heights_m[1] - heights_m[0]).abs() / libm::tan(settings.mean_deg.to_radians());
                let length = run.max(2.0 * settings.character_m);
                let start = (stations[i].0 - length / 2.0).min(road.end() - length).max(0.0);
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
