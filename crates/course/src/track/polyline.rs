//! A densely sampled line, and the few points that a spline needs to follow it.

use glam::{DVec2, DVec3};

use super::{Point, neighbours::limit_rise};

/// The share by which the gap between chosen points may grow from one to the next.
const GRADING: f64 = 0.22;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sample {
    /// Its place as seen from above: x and z.
    pub at: DVec2,
    pub height: f64,
    pub width: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Polyline {
    /// A closed line does not repeat its first sample at its end.
    pub samples: Vec<Sample>,
    pub closed: bool,
}

impl Sample {
    pub(super) fn toward(self, other: Sample, share: f64) -> Sample {
        Sample {
            at: self.at + (other.at - self.at) * share,
            height: road::ease::lerp(self.height, other.height, share),
            width: road::ease::lerp(self.width, other.width, share),
        }
    }

    pub(super) fn point(self) -> Point {
        Point { width: self.width, ..Point::new(DVec3::new(self.at.x, self.height, self.at.y)) }
    }
}

impl Polyline {
    pub(super) fn len(&self) -> usize {
        self.samples.len()
    }

    /// Gives the index that is `by` samples on. It goes round a closed line, and stops at the end
    /// of an open one.
    pub(super) fn step(&self, index: usize, by: isize) -> usize {
        let (to, count) = (index.cast_signed() + by, self.len().cast_signed());
        // Division is slow, and seldom needed.
        let wraps = self.closed && !(0..count).contains(&to);
        if wraps { to.rem_euclid(count) } else { to.clamp(0, count - 1) }.cast_unsigned()
    }

    /// How many samples lie between two, the shorter way.
    pub(super) fn apart(&self, a: usize, b: usize) -> usize {
        if self.closed { a.abs_diff(b).min(self.len() - a.abs_diff(b)) } else { a.abs_diff(b) }
    }

    /// Gives the step from a sample to the next.
    pub(super) fn leg(&self, index: usize) -> DVec2 {
        self.samples[self.step(index, 1)].at - self.samples[index].at
    }

    pub(super) fn places(&self) -> Vec<DVec2> {
        self.samples.iter().map(|sample| sample.at).collect()
    }

    pub(super) fn length(&self) -> f64 {
        (0..self.len()).map(|index| self.leg(index).length()).sum()
    }

    /// Gives the curvature of the circle through a sample and the two that are `reach` away on each
    /// side. It is in 1/m, and positive to the right.
    pub(super) fn curvature(&self, index: usize, reach: isize) -> f64 {
        let [a, b, c] = [-reach, 0, reach].map(|by| self.samples[self.step(index, by)].at);
        2.0 * (b - a).perp_dot(c - b) / (a.distance(b) * b.distance(c) * a.distance(c)).max(1e-9)
    }

    /// The same line with its samples about `spacing` metres apart.
    pub(super) fn evened(&self, spacing: f64) -> Polyline {
        let costs: Vec<f64> =
            (0..self.len()).map(|index| self.leg(index).length() / spacing).collect();
        self.divided(&costs, None)
    }

    /// Averages each sample with its neighbours, so many times. An open line's ends stay.
    pub(super) fn blur(&mut self, passes: usize) {
        let inner = usize::from(!self.closed);
        for _ in 0..passes {
            let old = self.samples.clone();
            for index in inner..self.len() - inner {
                let between = old[self.step(index, -1)].toward(old[self.step(index, 1)], 0.5);
                self.samples[index] = old[index].toward(between, 0.5);
            }
        }
    }

    /// Points that are close in corners and on crests, and far apart on straights: `count` of them,
    /// or as many as keep a spline within about a decimetre.
    pub(super) fn thinned(&self, count: Option<usize>) -> Polyline {
        let gap = |index: usize| {
            let radius = 1.0 / self.curvature(index, 2).abs().max(1e-6);
            let [a, b, c] = [-4, 0, 4].map(|by| self.samples[self.step(index, by)]);
            let crest =
                (a.height - 2.0 * b.height + c.height).abs() / a.at.distance_squared(b.at).max(1.0);
            (0.35 * radius).min(2.2 * radius.sqrt()).min(0.5 / crest.sqrt()).clamp(2.5, 60.0)
        };
        let mut gaps: Vec<f64> = (0..self.len()).map(gap).collect();
        limit_rise(&mut gaps, self.closed, |index| GRADING * self.leg(index).length());
        let costs: Vec<f64> =
            (0..self.len()).map(|index| self.leg(index).length() / gaps[index]).collect();
        let needed = libm::round(costs.iter().sum()) as usize;
        self.divided(&costs, count.or(Some(needed.min(super::Design::MOST_POINTS - 1))))
    }

    /// Cuts it into legs of equal cost: `legs` of them, or else of about 1 each.
    fn divided(&self, costs: &[f64], legs: Option<usize>) -> Polyline {
        let total: f64 = costs.iter().sum();
        let legs = legs.unwrap_or(libm::round(total) as usize).max(4);
        let (mut index, mut spent) = (0, 0.0);
        let sample = |leg: usize| {
            let wanted = total * leg as f64 / legs as f64;
            while index + 1 < self.len() && spent + costs[index] < wanted {
                (spent, index) = (spent + costs[index], index + 1);
            }
            let share = ((wanted - spent) / costs[index].max(1e-12)).min(1.0);
            self.samples[index].toward(self.samples[self.step(index, 1)], share)
        };
        Polyline {
            samples: (0..legs + usize::from(!self.closed)).map(sample).collect(),
            closed: self.closed,
        }
    }
}
