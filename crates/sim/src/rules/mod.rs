//! What differs between versions of the rules. Each version has a folder here, and its numbers
//! are in the crate's `rules/` folder.
//!
//! [`rulebook`] chooses the version. Besides it, only `Terms` and `Command` ask which is in force,
//! to drop the options and the button that an older one does not have. The code outside this module serves every version, so a change to it must leave the corpus exact.

mod hashing;
pub(crate) mod v2;
pub(crate) mod v3;

use std::sync::Arc;

use bevy_ecs::{schedule::ScheduleConfigs, system::ScheduleSystem};
use course::{Course, Rules};

use crate::{
    State, Terms,
    autopilot::FreewayDriver,
    car::CarSpec,
    traffic::{SideTraffic, TrafficModel},
};

/// All that a version of the rules decides for itself.
pub(crate) trait Rulebook {
    /// The numbers of the car that is driven on these terms.
    fn car(&self, terms: Terms) -> &'static CarSpec;

    /// Fills in the part of a new state that is this version's own.
    fn begin(&self, state: &mut State, course: &Course);

    /// The systems of one tick, chained in their order.
    fn tick(&self, course: &Course) -> ScheduleConfigs<ScheduleSystem>;

    /// The hash that run files hold. It covers all of the state that this version uses.
    fn hash(&self, state: &State) -> u64;

    fn traffic(&self, course: Arc<Course>) -> Box<dyn TrafficModel>;

    /// Whether a car on a road with traffic has lost touch with it.
    fn is_left_behind(&self, state: &State) -> bool;

    fn side_traffic(&self, terms: Terms) -> SideTraffic;

    /// The autopilot's driver for the freeway.
    fn freeway_driver(&self, course: Arc<Course>) -> Box<dyn FreewayDriver>;
}

pub(crate) fn rulebook(rules: Rules) -> &'static dyn Rulebook {
    match rules {
        Rules::V2 => &v2::V2,
        Rules::V3 => &v3::V3,
        // `Rules` is open to growth, so the compiler cannot check this match. A test does.
        _ => unreachable!("rules version {} has no rulebook", rules.number()),
    }
}
