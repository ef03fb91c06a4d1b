//! The numbers in `traffic.ron`.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Class, Stream};

pub(crate) static RULES: LazyLock<Rules> = LazyLock::new(|| content::embedded!("traffic.ron"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rules {
    fast: Flow,
    slow: Flow,
    emergency: Flow,
    /// At no difficulty and at full difficulty.
    pub easy: Density,
    pub hard: Density,
    /// A vehicle chooses its lane once in this distance. It must hold a signal and a change of
    /// two lanes, which takes half as long again as a change of one.
    pub leg_m: f64,
    /// How far it signals before it moves. Less than 2 s of it makes a crash feel unfair.
    pub signal_m: f64,
    pub lane_change_m: f64,
    /// Each half of the road has at most one hazard in this distance. Two must stay further
    /// apart than a leg and its lane change, or a vehicle could find both its lanes closed.
    pub hazard_cell_m: f64,
    /// How far ahead of a hazard it is announced.
    pub warning_m: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Flow {
    /// The mean speed that all its platoons share.
    pub speed_mps: f64,
    /// How far above and below that a platoon goes.
    pub surge_mps: f64,
    /// From one platoon to the next.
    pub period_m: f64,
    /// Where the rearmost platoon is as the clock starts.
    pub first_m: f64,
    /// Drawn evenly, so a class that is listed twice is twice as common.
    pub classes: Vec<Class>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Density {
    /// The least and most between bumpers. The least sets how fast a two-lane road can be threaded.
    pub gap_m: (f64, f64),
    /// The share of its period that a platoon takes up. The rest is room for its surges.
    pub fill: f64,
    pub hazard_chance: f64,
}

impl Rules {
    pub(super) fn flow(&self, stream: Stream) -> &Flow {
        match stream {
            Stream::Fast => &self.fast,
            Stream::Slow | Stream::Parked => &self.slow,
            Stream::Emergency => &self.emergency,
        }
    }

    pub(super) fn by_difficulty(&self, difficulty: f64, figure: impl Fn(&Density) -> f64) -> f64 {
        road::ease::lerp(figure(&self.easy), figure(&self.hard), difficulty)
    }
}
