//! Rules 2, the rules of Nightlane 0.1.0. They are released, so what this folder does is frozen.

mod autopilot;
mod damage;
mod hash;
mod score;
mod traffic;

use std::sync::{Arc, LazyLock};

use bevy_ecs::{prelude::*, schedule::ScheduleConfigs, system::ScheduleSystem};
use course::Course;
use serde::Serialize;

use super::Rulebook;
use crate::{
    State, Terms,
    autopilot::FreewayDriver,
    car::{CarSpec, barriers, contact, cornering, drift, magnetism, motion, pedals, steering},
    footing, state, streaming,
    traffic::{SideTraffic, TrafficModel, disturbance::Disturbance},
};

pub(super) struct V2;

/// The part of the [`State`] that only these rules use.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct V2State {
    disturbance: Disturbance,
    feats: score::FeatProgress,
}

impl Rulebook for V2 {
    fn car(&self, _: Terms) -> &'static CarSpec {
        static COUPE: LazyLock<CarSpec> = LazyLock::new(|| content::embedded!("rules/v2/car.ron"));
        &COUPE
    }

    fn begin(&self, _: &mut State, _: &Course) {}

    fn tick(&self, course: &Course) -> ScheduleConfigs<ScheduleSystem> {
        if course.race().is_some() { tick_on_a_track() } else { tick_on_the_freeway() }
    }

    fn hash(&self, state: &State) -> u64 {
        hash::hash(state)
    }

    fn traffic(&self, course: Arc<Course>) -> Box<dyn TrafficModel> {
        Box::new(traffic::Streams::new(course))
    }

    fn is_left_behind(&self, state: &State) -> bool {
        state.car.place.s < traffic::tail(state.seconds())
    }

    fn side_traffic(&self, _: Terms) -> SideTraffic {
        traffic::side_traffic()
    }

    fn freeway_driver(&self, course: Arc<Course>) -> Box<dyn FreewayDriver> {
        Box::new(autopilot::LaneDriver::new(course))
    }
}

fn tick_on_the_freeway() -> ScheduleConfigs<ScheduleSystem> {
    (
        state::count_tick,
        magnetism::choose_lane,
        magnetism::set_strength,
        drift::slide,
        steering::steer,
        pedals::change_speed,
        motion::advance,
        footing::find_footing,
        barriers::keep_on_road,
        traffic::give_way,
        contact::find_nearby_vehicles,
        damage::hit_barriers_and_vehicles,
        damage::hit_litter,
        score::earn,
        score::count_passes,
        state::end_run,
        streaming::stream_segments,
    )
        .chain()
}

/// A track has no traffic, no score and no damage.
fn tick_on_a_track() -> ScheduleConfigs<ScheduleSystem> {
    (
        state::count_tick,
        drift::slide,
        cornering::steer,
        pedals::change_speed,
        motion::advance,
        footing::find_footing,
        barriers::keep_on_road,
        state::end_run,
        streaming::stream_segments,
    )
        .chain()
}
