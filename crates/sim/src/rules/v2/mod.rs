//! Rules 2, the rules of Nightlane 0.1.0. They are released, so what this folder does is frozen.

mod autopilot;
mod damage;
mod hash;
mod score;
mod traffic;

use std::sync::{Arc, LazyLock};

use bevy_ecs::{prelude::*, schedule::ScheduleConfigs, system::ScheduleSystem};
use course::{Course, Piece};
use serde::Serialize;

use super::Rulebook;
use crate::{
    State, Terms, Vehicle,
    autopilot::FreewayDriver,
    car::{CarSpec, barriers, contact, cornering, drift, magnetism, motion, pedals, steering},
    footing, state, streaming,
    traffic::TrafficModel,
};

pub(super) struct V2;

/// The part of the [`State`] that only these rules use.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct V2State {
    disturbance: traffic::Disturbance,
    feats: score::FeatProgress,
}

impl Rulebook for V2 {
    fn car(&self, _: Terms) -> &'static CarSpec {
        static COUPE: LazyLock<CarSpec> = LazyLock::new(|| content::embedded!("rules/v2/car.ron"));
        &COUPE
    }

    fn tick(&self, course: &Course) -> ScheduleConfigs<ScheduleSystem> {
        if course.race().is_some() { tick_on_a_track() } else { tick_on_the_freeway() }
    }

    fn hash(&self, state: &State) -> u64 {
        hash::hash(state)
    }

    fn traffic(&self, course: Arc<Course>) -> Box<dyn TrafficModel> {
        Box::new(traffic::Streams::new(course))
    }

    fn traffic_tail(&self, seconds: f64) -> f64 {
        traffic::tail(seconds)
    }

    fn side_road_vehicles(&self, course: &Course, piece: &Piece, seconds: f64) -> Vec<Vehicle> {
        traffic::side_road_vehicles(course, piece, seconds)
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
