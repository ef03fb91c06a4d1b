//! Dawn: a race against the clock through the freeway's first three forks.

use course::{Course, Fork};
use road::{Side, ease::smooth_between};
use serde::Serialize;

use crate::{Terms, heavy_branch, rules::v3::dawn_clock};

/// The forks, the checkpoints and the clock of Dawn on one freeway.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dawn {
    /// The seconds on the clock at the start.
    pub start_seconds: f64,
    /// Each fork's nose and merge, in order. The last is the finish, which adds no time.
    pub checkpoints: Vec<Checkpoint>,
    /// The forks, in order.
    pub forks: Vec<DawnFork>,
}

/// A line across the road that adds time to the clock.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Checkpoint {
    /// Its distance from the start line, in metres.
    pub s: f64,
    /// The whole seconds that it adds.
    pub seconds: f64,
}

/// A choice between a calm branch and a heavy one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DawnFork {
    /// Where it is.
    pub fork: Fork,
    /// The branch that most of the traffic takes, and that pays double.
    pub heavy: Side,
}

/// How far a run of Dawn has got.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DawnProgress {
    /// The seconds that are left on the clock.
    pub seconds_left: f64,
    /// The number of checkpoints passed.
    pub checkpoints: usize,
    /// The seconds that a checkpoint added in the last tick.
    pub added: Option<f64>,
    /// The seconds that a crash took in the last tick.
    pub lost: Option<f64>,
    /// The branch that was taken at each fork so far.
    pub route: [Option<Side>; Dawn::FORKS],
    /// Whether the car is on a heavy branch now.
    pub pays_double: bool,
}

impl Dawn {
    /// The number of forks that the race goes through.
    pub const FORKS: usize = 3;

    /// The race on a freeway. The level of traffic in `terms` sets how generous the clock is.
    pub fn on(course: &Course, terms: Terms) -> Option<Dawn> {
        let fork = |number: usize| {
            let fork = course.fork(number)?;
            Some(DawnFork { heavy: heavy_branch(course, &fork), fork })
        };
        let forks: Vec<DawnFork> = (0..Self::FORKS).map(fork).collect::<Option<_>>()?;
        let lines: Vec<f64> = forks.iter().flat_map(|at| [at.fork.nose, at.fork.merge]).collect();
        let leg_seconds = |leg: usize| {
            let from = leg.checked_sub(1).map_or(0.0, |before| lines[before]);
            lines.get(leg).map_or(0.0, |to| dawn_clock::seconds_for(leg, to - from, terms))
        };
        let checkpoint =
            |(leg, s): (usize, &f64)| Checkpoint { s: *s, seconds: leg_seconds(leg + 1) };
        let checkpoints = lines.iter().enumerate().map(checkpoint).collect();
        Some(Dawn { start_seconds: leg_seconds(0), checkpoints, forks })
    }

    /// The distance of the finish, in metres.
    pub fn finish(&self) -> f64 {
        self.forks[Self::FORKS - 1].fork.merge
    }

    /// How far the night has turned to sunrise at a distance, from 0 to 1 at the finish.
    pub fn daylight(&self, s: f64) -> f64 {
        smooth_between(0.0, 2.0 * self.finish(), s.min(self.finish())) * 2.0
    }

    pub(crate) fn finish_of(course: &Course) -> Option<f64> {
        course.fork(Self::FORKS - 1).map(|fork| fork.merge)
    }
}
