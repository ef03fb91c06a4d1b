//! What differs between versions of the rules. Each version has a folder here, and its numbers
//! are in the crate's `rules/` folder.
//!
//! [`rulebook`] is the only place in this crate that asks which version is in force. The code
//! outside this module serves every version, so a change to it must leave the corpus exact.

pub(crate) mod v2;

use std::sync::Arc;

use bevy_ecs::{schedule::ScheduleConfigs, system::ScheduleSystem};
use course::{Course, Piece, Rules};

use crate::{State, Terms, Vehicle, autopilot::FreewayDriver, car::CarSpec, traffic::TrafficModel};

/// All that a version of the rules decides for itself.
pub(crate) trait Rulebook {
    /// The numbers of the car that is driven on these terms.
    fn car(&self, terms: Terms) -> &'static CarSpec;

    /// The systems of one tick, chained in their order.
    fn tick(&self, course: &Course) -> ScheduleConfigs<ScheduleSystem>;

    /// The hash that run files hold. It covers all of the state that this version uses.
    fn hash(&self, state: &State) -> u64;

    fn traffic(&self, course: Arc<Course>) -> Box<dyn TrafficModel>;

    /// The distance behind which the road is empty at a race time.
    fn traffic_tail(&self, seconds: f64) -> f64;

    fn side_road_vehicles(&self, course: &Course, piece: &Piece, seconds: f64) -> Vec<Vehicle>;

    /// The autopilot's driver for the freeway.
    fn freeway_driver(&self, course: Arc<Course>) -> Box<dyn FreewayDriver>;
}

pub(crate) fn rulebook(rules: Rules) -> &'static dyn Rulebook {
    match rules {
        Rules::V2 => &v2::V2,
        // `Rules` is open to growth, so the compiler cannot check this match. A test does.
        _ => unreachable!("rules version {} has no rulebook", rules.number()),
    }
}
