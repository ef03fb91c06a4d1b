//! The endless freeway: trunk stretches and forks by turns.
//!
//! A stretch is made in passes: the plan, then heights against the plain, then kinds against the
//! land, then side roads and furniture. The first two need only the seed and its [`Start`]. They
//! give the next start, which is what makes a jump to 1,000 km cheap, and the zone that the land
//! is shaped by.

mod access;
mod bends;
mod fork;
mod heights;
mod kinds;
mod line;
mod rules;
mod scenes;
mod side_roads;
mod trunk;

use std::sync::Arc;

use glam::{DVec2, DVec3};
use land::{Land, Seed, Zone};
use road::Road;

use crate::{Course, Stretch, furnish::furnish};
pub(crate) use access::Freeway;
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
    pub(crate) fn first(seed: Seed) -> Start {
        let height = land::plain(seed, DVec2::ZERO) + heights::RIDE_HEIGHT;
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

/// A stretch's main roads before their kinds are known, and what they ask of the land.
pub(crate) struct Survey {
    pub zone: Arc<Zone>,
    start: Start,
    roads: Vec<Road>,
    plan: Plan,
}

enum Plan {
    Trunk(Box<trunk::Trunk>),
    /// The crest of the ridge between the branches.
    Fork([DVec2; 2]),
}

impl Survey {
    /// A circle that holds its main roads.
    pub(crate) fn bounds(&self) -> (DVec3, f64) {
        let road = &self.roads[0];
        (
            road.frame((road.start() + road.end()) / 2.0).position,
            (road.end() - road.start()) / 2.0 + 700.0,
        )
    }
}

pub(crate) fn survey(seed: Seed, start: &Start) -> Survey {
    if start.is_fork() {
        fork::Fork::plan(seed, start).survey()
    } else {
        trunk::Trunk::plan(seed, start).survey()
    }
}

pub(crate) fn build(seed: Seed, survey: &Survey, land: Land) -> Stretch {
    let mut roads = survey.roads.clone();
    roads.iter_mut().for_each(|road| kinds::decide(road, &land));
    let layout = match &survey.plan {
        Plan::Trunk(trunk) => trunk.lay_out(roads.remove(0), land),
        Plan::Fork(screen) => fork::lay_out(seed, &survey.start, roads, land, *screen),
    };
    furnish(seed, survey.start.stretch, survey.start.fork(), layout)
}

pub(crate) fn difficulty(s: f64) -> f64 {
    rules::RULES.difficulty(s)
}
