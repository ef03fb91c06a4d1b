//! The endless freeway, on which trunks and forks alternate.
//!
//! A stretch is made in four passes: its bends, its heights, its segments' kinds, and then its side
//! roads and furniture. The first two need only the seed and the stretch's [`Start`]. They give the
//! next stretch's start, which makes a jump to 1,000 km cheap. They also give the zone that shapes
//! the land, which the last two passes need.

mod bends;
mod cache;
mod fork;
mod heights;
mod kinds;
mod line;
mod scenes;
mod side_roads;
mod trunk;
mod tuning;

use std::sync::Arc;

use glam::{DVec2, DVec3};
use land::{Land, Seed, Zone};
use road::Road;

use crate::{Course, Stretch, furnish::furnish};
pub(crate) use cache::Freeway;
use line::Pose;

/// All that a stretch takes from the one before it. The road is level, straight and unbanked there.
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

    /// Returns the number of the fork that this stretch is, or that it leads to.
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

/// A stretch after its first two passes: its main roads without their kinds, and the zone that they
/// lay on the land.
pub(crate) struct StretchPlan {
    pub zone: Arc<Zone>,
    start: Start,
    roads: Vec<Road>,
    details: Details,
}

/// What the last pass needs to know about a trunk or a fork.
enum Details {
    Trunk(Box<trunk::Trunk>),
    /// The two ends of the crest of the ridge between the branches.
    Fork([DVec2; 2]),
}

impl StretchPlan {
    /// Returns the centre and the radius of a circle that holds the main roads.
    pub(crate) fn bounds(&self) -> (DVec3, f64) {
        let road = &self.roads[0];
        (
            road.frame((road.start() + road.end()) / 2.0).position,
            (road.end() - road.start()) / 2.0 + 700.0,
        )
    }
}

pub(crate) fn plan_stretch(seed: Seed, start: &Start) -> StretchPlan {
    if start.is_fork() {
        fork::Fork::plan(seed, start).into_stretch_plan()
    } else {
        trunk::Trunk::plan(seed, start).into_stretch_plan()
    }
}

/// Runs the last two passes, which need the land.
pub(crate) fn build(seed: Seed, plan: &StretchPlan, land: Land) -> Stretch {
    let mut roads = plan.roads.clone();
    for road in &mut roads {
        kinds::decide(road, &land);
    }
    let layout = match &plan.details {
        Details::Trunk(trunk) => trunk.lay_out(roads.remove(0), land),
        Details::Fork(screen) => fork::lay_out(seed, &plan.start, roads, land, *screen),
    };
    furnish(seed, plan.start.stretch, plan.start.fork(), layout)
}

pub(crate) fn difficulty(s: f64) -> f64 {
    tuning::TUNING.difficulty(s)
}
