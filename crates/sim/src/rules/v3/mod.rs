//! Rules 3: dense traffic in three levels, boost, a grace after each hit, four cars, Dawn and the
//! night school.

mod autopilot;
mod boost;
pub(crate) mod cars;
mod damage;
pub(crate) mod dawn_clock;
mod ending;
mod feats;
mod hash;
mod score;
mod traffic;

use std::sync::Arc;

use bevy_ecs::{prelude::*, schedule::ScheduleConfigs, system::ScheduleSystem};
use course::Course;
use serde::{Deserialize, Serialize};

use super::Rulebook;
use crate::{
    Boost, DawnProgress, Failure, State, Terms,
    autopilot::FreewayDriver,
    car::{CarSpec, barriers, cornering, drift, magnetism, motion, pedals, steering},
    footing, state, streaming,
    traffic::{SideTraffic, TrafficModel, disturbance::Disturbance},
};
pub(crate) use ending::task_progress;

pub(super) struct V3;

/// The part of the [`State`] that only these rules use.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct V3State {
    pub boost: Option<Boost>,
    pub dawn: Option<DawnProgress>,
    pub failure: Option<Failure>,
    /// The ticks for which boost has been spent, in all.
    boosted_ticks: u32,
    /// The number of ticks so far in which the car hit something.
    hits: u32,
    disturbance: Disturbance,
    feats: feats::FeatProgress,
    recovery: damage::Recovery,
    /// The points for distance that do not yet make a whole one.
    part_point: f64,
    /// These two follow from the course and the terms. They are kept so that no tick looks them up.
    finish: Option<f64>,
    #[serde(skip)]
    dawn_plan: Option<Arc<crate::Dawn>>,
}

impl V3State {
    pub(crate) fn grace(&self) -> f64 {
        self.recovery.grace()
    }
}

/// Two ends of a range of numbers in a RON file.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
struct Between {
    least: f64,
    most: f64,
}

impl Between {
    fn at(self, share: f64) -> f64 {
        road::ease::lerp(self.least, self.most, share)
    }
}

impl Rulebook for V3 {
    fn car(&self, terms: Terms) -> &'static CarSpec {
        cars::spec(terms.car)
    }

    fn begin(&self, state: &mut State, course: &Course) {
        let charge = state.terms.school_event().map_or(0.0, |event| event.boost);
        state.v3.boost = course.race().is_none().then_some(Boost { charge, is_burning: false });
        state.v3.finish = state.terms.finish(course);
        dawn_clock::wind(state, course);
    }

    fn tick(&self, course: &Course) -> ScheduleConfigs<ScheduleSystem> {
        if course.race().is_some() { tick_on_a_track() } else { tick_on_the_freeway() }
    }

    fn hash(&self, state: &State) -> u64 {
        hash::hash(state)
    }

    fn traffic(&self, course: Arc<Course>) -> Box<dyn TrafficModel> {
        Box::new(traffic::Packs::new(course))
    }

    fn is_left_behind(&self, state: &State) -> bool {
        score::is_left_behind(state)
    }

    fn side_traffic(&self, terms: Terms) -> SideTraffic {
        traffic::side_traffic(terms.level)
    }

    fn freeway_driver(&self, course: Arc<Course>) -> Box<dyn FreewayDriver> {
        Box::new(autopilot::GapDriver::new(course))
    }
}

fn tick_on_the_freeway() -> ScheduleConfigs<ScheduleSystem> {
    (
        state::count_tick,
        magnetism::choose_lane,
        magnetism::set_strength,
        drift::slide,
        steering::steer,
        boost::spend,
        pedals::change_speed,
        motion::advance,
        footing::find_footing,
        barriers::keep_on_road,
        traffic::meet,
        damage::take_hits,
        score::earn,
        ending::end_run,
        streaming::stream_segments,
    )
        .chain()
}

/// A track has no traffic, no boost, no score and no damage.
fn tick_on_a_track() -> ScheduleConfigs<ScheduleSystem> {
    (
        state::count_tick,
        drift::slide,
        cornering::steer,
        pedals::change_speed,
        motion::advance,
        footing::find_footing,
        barriers::keep_on_road,
        ending::end_run,
        streaming::stream_segments,
    )
        .chain()
}
