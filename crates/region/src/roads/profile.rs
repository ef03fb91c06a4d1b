//! A road's heights, which stay as near to the ground as the limits on grade and crests allow.

use content::steps::Budget;
use glam::{DVec2, Vec3Swizzles};
use land::SEA_LEVEL;
use road::ease::smooth;

use super::{line::spans, route_grid::CLEARANCE};
use crate::{settings::Roads, terrain::Terrain};

/// The least radius of a crest, in metres. Over it, a car at 80 m/s keeps a third of its weight on
/// the road.
const CREST_RADIUS: f64 = 1000.0;
/// The least radius of a dip, in metres.
const DIP_RADIUS: f64 = 600.0;
/// The first fit chooses among heights that are this many metres apart.
const HEIGHT_STEP: f64 = 0.5;
/// Every road is at least this many metres above the sea, which keeps even the deepest road bed
/// dry.
const FREEBOARD: f64 = 2.6;
/// A river within this many metres of a road counts as under it, so that none slips between
/// samples.
pub(super) const WATER_MARGIN: f64 = 6.0;
/// A step checks the limits at this many control points.
const CHECKS_PER_STEP: usize = 30_000;

/// The heights along one road.
#[derive(Clone, Debug)]
pub(super) struct Profile {
    /// The height of each control point, in metres.
    pub heights: Vec<f64>,
    /// The least height of each control point, which keeps the road clear of water.
    floors: Vec<f64>,
    /// The horizontal distance from each control point to the next, in metres. It is the span's
    /// least `|S'(t)|`, so the grade is never underestimated.
    runs: Vec<f64>,
    grade: f64,
}

impl Profile {
    /// Fits heights between two given ends. It returns `None` if the road is too short to climb
    /// from one to the other.
    pub(super) async fn new(
        terrain: &Terrain,
        plan: &[DVec2],
        ends: [f64; 2],
        settings: &Roads,
    ) -> Option<Profile> {
        let (count, grade) = (plan.len(), settings.grade);
        let (mut ground, mut floors) = (vec![0.0; count], vec![SEA_LEVEL + FREEBOARD; count]);
        let mut runs = Vec::new();
        for (i, span) in spans(plan, &ground.clone()).iter().enumerate() {
            for t in [0.125, 0.375, 0.625, 0.875] {
                let land = terrain.at(span.position(t).xz());
                ground[i + usize::from(t > 0.5)] += land.height / 4.0;
                if let Some(surface) = land.water_within(settings.width_m / 2.0 + WATER_MARGIN) {
                    for floor in &mut floors[i..=i + 1] {
                        *floor = floor.max(surface + CLEARANCE);
                    }
                }
            }
            let speeds = [0.0, 0.25, 0.5, 0.75, 1.0].map(|t| span.velocity(t).length());
            runs.push(speeds.into_iter().fold(f64::MAX, f64::min));
        }
        let mut profile = Profile { heights: Vec::new(), floors, runs, grade };
        // Some length is kept back for levelling out, and for blending to the crossings later.
        let usable = profile.runs.iter().sum::<f64>() - 110.0 - 0.9 * grade * CREST_RADIUS;
        if (ends[0] - ends[1]).abs() > (0.92 * grade * usable - 3.0).max(1.0) {
            return None;
        }
        profile.heights = profile.cheapest(&ground, ends)?;
        for _ in 0..2 {
            let before = profile.heights.clone();
            for i in 2..count - 2 {
                profile.heights[i] = (before[i - 1] + 2.0 * before[i] + before[i + 1]) / 4.0;
            }
        }
        profile.meet(ends).await.then_some(profile)
    }

    pub(super) fn ends(&self) -> [f64; 2] {
        [self.heights[0], self.heights[self.heights.len() - 1]]
    }

    /// Finds the cheapest heights by dynamic programming. The cost of a cut or a fill almost stops
    /// growing with its depth, as a tunnel's or a bridge's does, so the road goes level through a
    /// ridge.
    fn cheapest(&self, ground: &[f64], ends: [f64; 2]) -> Option<Vec<f64>> {
        const SLACK: f64 = 50.0;
        let lowest = ends[0].min(ends[1]) - SLACK;
        let steps = (((ends[0] - ends[1]).abs() + 2.0 * SLACK) / HEIGHT_STEP) as usize;
        let height = |step: usize| lowest + step as f64 * HEIGHT_STEP;
        let [first, last] = ends.map(|end| ((end - lowest) / HEIGHT_STEP + 0.5) as usize);
        let mut costs = vec![f64::INFINITY; steps];
        costs[first] = 0.0;
        let mut choices: Vec<Vec<usize>> = Vec::new();
        for i in 1..ground.len() {
            let is_level = i == 1 || i == ground.len() - 1;
            let reach =
                if is_level { 0 } else { (self.grade * self.runs[i - 1] / HEIGHT_STEP) as usize };
            let best = |step: usize| {
                let (mut least_cost, mut best_from) = (f64::INFINITY, step);
                let earlier = step.saturating_sub(reach);
                for (from, cost) in (earlier..=step + reach).zip(&costs[earlier..]) {
                    let rise = from.abs_diff(step) as f64 * HEIGHT_STEP;
                    if cost + 0.6 * rise * rise < least_cost {
                        (least_cost, best_from) = (cost + 0.6 * rise * rise, from);
                    }
                }
                let depth = (height(step) - ground[i]).abs();
                let works = 14.0 * depth * depth / (40.0 + depth * depth) + 0.05 * depth;
                let drowning = (self.floors[i] - height(step)).max(0.0);
                (least_cost + works + 100.0 * drowning, best_from)
            };
            let chosen;
            (costs, chosen) = (0..steps).map(best).unzip();
            choices.push(chosen);
        }
        let mut step = costs[last].is_finite().then_some(last)?;
        let mut heights = vec![height(step)];
        for chosen in choices.iter().rev() {
            step = chosen[step];
            heights.push(height(step));
        }
        heights.reverse();
        Some(heights)
    }

    /// Blends each end to a given height, at which the road arrives level. Returns whether every
    /// limit can still be kept.
    pub(super) async fn meet(&mut self, ends: [f64; 2]) -> bool {
        let last = self.heights.len() - 1;
        let shifts = [ends[0] - self.heights[0], ends[1] - self.heights[last]];
        let blend = |from_end: usize| 1.0 - smooth((from_end as f64 - 1.0) / 5.0);
        for (i, height) in self.heights.iter_mut().enumerate() {
            *height += shifts[0] * blend(i) + shifts[1] * blend(last - i);
        }
        self.heights[..2].fill(ends[0]);
        self.heights[last - 1..].fill(ends[1]);
        let mut budget = Budget::new(CHECKS_PER_STEP);
        for _ in 0..3000 {
            if self.enforce_limits() < 0.005 {
                return true;
            }
            budget.spend(self.heights.len()).await;
        }
        false
    }

    /// Moves the heights to meet each limit in turn. Repeating this converges on heights that meet
    /// them all, if there are any. Returns the worst breach that it found, in metres.
    fn enforce_limits(&mut self) -> f64 {
        let count = self.heights.len();
        let mut worst = 0.0_f64;
        // `hold` brings a weighted sum of neighbouring heights within bounds, by the least
        // movement.
        let mut hold = |first: usize, weights: &[f64], least: f64, most: f64| {
            let terms = || (first..).zip(weights);
            let value: f64 = terms().map(|(i, weight)| weight * self.heights[i]).sum();
            let excess = value - value.clamp(least, most);
            if excess != 0.0 {
                worst = worst.max(excess.abs());
                let free = || terms().filter(|(i, _)| (2..count - 2).contains(i));
                let stiffness: f64 = free().map(|(_, weight)| weight * weight).sum();
                for (i, weight) in free() {
                    self.heights[i] -= excess * weight / stiffness;
                }
            }
        };
        for i in 1..count - 1 {
            let (before, after) = (self.runs[i - 1], self.runs[i]);
            let rise = 0.98 * self.grade * after;
            hold(i, &[-1.0, 1.0], -rise, rise);
            let run = (before + after) / 2.0;
            let bend = [run / before, -run / before - run / after, run / after];
            hold(i - 1, &bend, -run * run / CREST_RADIUS, run * run / DIP_RADIUS);
            hold(i, &[1.0], self.floors[i], f64::MAX);
        }
        worst
    }
}
