//! The endless freeway: trunk stretches and forks by turns.
//!
//! A stretch depends only on the seed and its [`Start`], and is made in passes: the plan, then
//! heights against the land, then kinds against the land, then side roads and furniture. The
//! first two passes alone give the next start, which is what makes a jump to 1,000 km cheap.

mod bends;
mod fork;
mod heights;
mod kinds;
mod line;
mod rules;
mod scenes;
mod side_roads;
mod trunk;

use glam::{DVec2, DVec3};
use land::{Land, Seed};

use crate::{Course, Stretch, furnish::furnish};
use line::Pose;

/// All that a stretch inherits. The road is level, straight and unbanked there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Start {
    pub stretch: usize,
    pub segment: i64,
    pub s: f64,
    pub pose: Pose,
}

impl Start {
    pub fn first(seed: Seed) -> Start {
        let height = Land::new(seed).plain(DVec2::ZERO) + heights::RIDE_HEIGHT;
        Start {
            stretch: 0,
            segment: -(trunk::LEAD_IN.len() as i64),
            s: Course::BEGINNING,
            pose: Pose { position: DVec3::new(0.0, height, -Course::BEGINNING), heading: 0.0 },
        }
    }

    /// The number of the fork that this stretch is or leads to.
    fn fork(&self) -> usize {
        self.stretch / 2
    }

    fn is_fork(&self) -> bool {
        self.stretch % 2 == 1
    }

    fn after(&self, lengths: &[f64], pose: Pose) -> Start {
        Start {
            stretch: self.stretch + 1,
            segment: self.segment + lengths.len() as i64,
            s: self.s + lengths.iter().sum::<f64>(),
            pose,
        }
    }
}

pub(crate) fn next_start(seed: Seed, start: &Start) -> Start {
    if start.is_fork() {
        fork::Fork::plan(seed, start).end()
    } else {
        trunk::Trunk::plan(seed, start).end()
    }
}

pub(crate) fn build(seed: Seed, start: &Start) -> Stretch {
    let layout = if start.is_fork() {
        fork::Fork::plan(seed, start).lay_out()
    } else {
        trunk::Trunk::plan(seed, start).lay_out()
    };
    furnish(seed, start.stretch, start.fork(), layout)
}

pub(crate) fn difficulty(s: f64) -> f64 {
    rules::RULES.difficulty(s)
}
