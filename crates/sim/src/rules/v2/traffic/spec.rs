//! The numbers in `traffic.ron`.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::{Class, traffic::Stream};

pub(super) static TRAFFIC: LazyLock<TrafficSpec> =
    LazyLock::new(|| content::embedded!("rules/v2/traffic.ron"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TrafficSpec {
    fast: StreamSpec,
    slow: StreamSpec,
    emergency: StreamSpec,
    /// The density at no difficulty, and at full difficulty. Between them it is blended.
    pub easy: Density,
    pub hard: Density,
    /// A vehicle chooses its lane once in each interval of this length. An interval must hold a
    /// signal and a change of two lanes, which takes half as long again as a change of one.
    pub interval_m: f64,
    /// How far it signals before it moves. Less than 2 s of it makes a crash feel unfair.
    pub signal_m: f64,
    /// The distance over which a vehicle moves across by one lane.
    pub lane_change_m: f64,
    /// Each half of the road has at most one hazard in this distance. Two must be further apart
    /// than an interval and its lane change, or a vehicle could find both its lanes closed.
    pub hazard_cell_m: f64,
    /// How far ahead of a hazard it is announced.
    pub warning_m: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StreamSpec {
    /// The mean speed that all its platoons share.
    pub speed_mps: f64,
    /// How far above and below that a platoon goes.
    pub surge_mps: f64,
    /// The distance from the start of one platoon to the start of the next.
    pub period_m: f64,
    /// Where the rearmost platoon is as the clock starts.
    pub first_m: f64,
    /// Each item is as likely as any other, so a class that is listed twice is twice as common.
    pub classes: Vec<Class>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Density {
    /// The range of gaps between bumpers. The least sets how fast two lanes can be threaded.
    pub least_gap_m: f64,
    pub most_gap_m: f64,
    /// The share of its period that a platoon takes up. The rest is room for its surges.
    pub fill: f64,
    /// The chance that a cell has a hazard, where the road has room for one.
    pub hazard_chance: f64,
}

impl TrafficSpec {
    pub(super) fn stream(&self, stream: Stream) -> &StreamSpec {
        match stream {
            Stream::Fast => &self.fast,
            Stream::Emergency => &self.emergency,
            _ => &self.slow,
        }
    }

    pub(super) fn by_difficulty(&self, difficulty: f64, figure: impl Fn(&Density) -> f64) -> f64 {
        road::ease::lerp(figure(&self.easy), figure(&self.hard), difficulty)
    }
}
