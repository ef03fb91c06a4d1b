//! The numbers in `traffic.ron`.

use std::{collections::BTreeMap, sync::LazyLock};

use serde::Deserialize;

use crate::{Class, TrafficLevel, rules::v3::Between};

pub(super) static TRAFFIC: LazyLock<TrafficSpec> =
    LazyLock::new(|| content::embedded!("rules/v3/traffic.ron"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TrafficSpec {
    /// Light, normal and heavy traffic.
    levels: [Level; 3],
    pub shapes: BTreeMap<String, Shape>,
    pub squads: BTreeMap<String, Figure>,
    /// Each item of these is as likely as any other, so one that is listed twice is twice as common.
    pub cars: Vec<Class>,
    pub heavies: Vec<Class>,
    /// The chance that a [`Role::Any`] is a bus or a lorry.
    pub heavy_chance: f64,
    /// Where the rearmost pack begins as the clock starts.
    pub first_m: f64,
    /// A vehicle makes at most one move across the road in this time. Less makes moves abrupt.
    pub beat_s: f64,
    /// It signals for this much of the beat first. Under 2 s makes a crash feel unfair.
    pub signal_s: f64,
    pub heavy_branch_chance: BranchChances,
    /// There is at most one hazard in this distance. It must be far more than a vehicle covers in
    /// two beats, or one could find both edges of the road closed.
    pub hazard_cell_m: f64,
    pub hazard_chance: f64,
    /// How far ahead of a hazard it is announced.
    pub warning_m: f64,
    /// Each branch has at most one vehicle on its shoulder in this distance.
    pub shoulder_cell_m: f64,
    pub shoulder_chance: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Level {
    /// The mean speed that every squad shares.
    pub speed_mps: f64,
    /// The distance from the start of one pack to the start of the next. What its squads leave
    /// over is a breather.
    pub pack_m: f64,
    /// The mean number of vehicles in a pack, if they fit.
    pub vehicles: f64,
    /// The gap between bumpers from one row of a group to the next.
    pub gap_m: Between,
    /// The gap from one group to the next, in which the car has to change lane. It sets how fast a
    /// pack can be threaded.
    pub opening_m: Between,
    /// The share of the slots on a side road that hold a vehicle.
    pub side_occupied: f64,
    /// The names of the shapes that a pack may have.
    pub shapes: Vec<String>,
}

/// The make-up of a pack.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Shape {
    pub weave: Weave,
    /// The names of each group's squads. The list repeats until the pack is full.
    pub groups: Vec<Vec<String>>,
}

/// How the free lane moves from one group to the next.
#[derive(Clone, Copy, PartialEq, Deserialize)]
pub(super) enum Weave {
    /// It goes to and fro between two lanes.
    Slalom,
    /// It steps either way, and also moves as time goes by.
    Wander,
}

/// The make-up of a squad.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Figure {
    /// The vehicles of its two rows, from the left. A row has at most two, so it fits any branch.
    pub rows: [Vec<Role>; 2],
    /// Whether the rows draw level and stay so, where that leaves a lane free.
    pub abreast: bool,
    /// The chance in each round that the rows pass each other, where the road is wide enough.
    pub passing: f64,
}

#[derive(Clone, Copy, Deserialize)]
pub(super) enum Role {
    Car,
    Heavy,
    /// A car, or now and then a bus or a lorry.
    Any,
    Emergency,
}

/// The chances that a row takes a fork's heavy branch. A pair that does not splits up.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BranchChances {
    pub alone: f64,
    pub together: f64,
}

impl TrafficSpec {
    pub(super) fn level(&self, level: TrafficLevel) -> &Level {
        &self.levels[level as usize]
    }
}
