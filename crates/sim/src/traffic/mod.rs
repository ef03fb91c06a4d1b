//! Traffic and hazards as a watcher sees them. Each version of the rules decides where they are,
//! from the seed and the race clock.

pub(crate) mod cache;
pub(crate) mod disturbance;
mod hazard;
pub(crate) mod hazard_layout;
pub(crate) mod lanes;
mod level;
mod side_roads;
mod vehicle;

use std::{
    ops::Range,
    panic::{RefUnwindSafe, UnwindSafe},
    sync::Arc,
};

use bevy_ecs::resource::Resource;
use course::{Course, Fork, Piece};
use road::Side;

use crate::{Mode, State, Terms, rules::rulebook};
pub use hazard::{Hazard, HazardKind, Litter, LitterKind};
pub use level::TrafficLevel;
pub(crate) use side_roads::SideTraffic;
pub use vehicle::{Class, Signal, Vehicle, VehicleId};
pub(crate) use vehicle::{LaneChange, Stream};

/// The traffic of one version of the rules. [`Traffic`] says what each method does. That type is
/// public, and keeps its auto traits through the bounds here.
pub(crate) trait TrafficModel: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn course(&self) -> &Arc<Course>;
    fn vehicles(&mut self, state: &State, seconds: f64, span: Range<f64>) -> Vec<Vehicle>;
    fn hazards(&mut self, state: &State, span: Range<f64>) -> Vec<Arc<Hazard>>;
    fn lateral_at(&mut self, id: VehicleId, s: f64) -> f64;
    fn boxed_clone(&self) -> Box<dyn TrafficModel>;
}

/// Answers where a course's vehicles and hazards are. It remembers nothing but its answers, so
/// whoever watches a simulation can keep a `Traffic` of their own and get the same ones.
#[derive(Resource)]
pub struct Traffic(Box<dyn TrafficModel>);

impl Traffic {
    /// The traffic of a course, under that course's rules.
    pub fn new(course: Arc<Course>) -> Self {
        Self(rulebook(course.rules()).traffic(course))
    }

    /// The course that it answers for.
    pub fn course(&self) -> &Arc<Course> {
        self.0.course()
    }

    /// The vehicles on any branch whose centres are within `span`, at a race time near the state's.
    pub fn vehicles(&mut self, state: &State, seconds: f64, span: Range<f64>) -> Vec<Vehicle> {
        self.0.vehicles(state, seconds, span)
    }

    /// The hazards on any branch that have a part within `span`.
    pub fn hazards(&mut self, state: &State, span: Range<f64>) -> Vec<Arc<Hazard>> {
        self.0.hazards(state, span)
    }

    /// The vehicles on one piece of a side road at a race time, placed by that road's own
    /// distances. They are scenery, which the car never meets, and are as many as `terms` ask for.
    pub fn side_road_vehicles(&self, terms: Terms, piece: &Piece, seconds: f64) -> Vec<Vehicle> {
        let course = self.course();
        side_roads::vehicles(&rulebook(course.rules()).side_traffic(terms), course, piece, seconds)
    }

    /// The lateral offset that a moving vehicle will have when it gets to `s`.
    pub(crate) fn lateral_at(&mut self, id: VehicleId, s: f64) -> f64 {
        self.0.lateral_at(id, s)
    }
}

impl Clone for Traffic {
    fn clone(&self) -> Self {
        Self(self.0.boxed_clone())
    }
}

/// What [`Traffic::side_road_vehicles`] gives in normal traffic.
pub fn side_road_vehicles(course: &Course, piece: &Piece, seconds: f64) -> Vec<Vehicle> {
    let traffic = rulebook(course.rules()).side_traffic(Mode::Cruise.into());
    side_roads::vehicles(&traffic, course, piece, seconds)
}

/// The branch that most of the traffic takes, from rules 3 on. It is the wider one, if one is.
pub fn heavy_branch(course: &Course, fork: &Fork) -> Side {
    let [left, right] = fork.lanes;
    let toss = course.seed().of("heavy branch").at(fork.number as i64).unit();
    Side::of(f64::from(right) - f64::from(left) + toss - 0.5)
}
