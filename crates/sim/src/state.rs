//! All that a run is set up with, and all that it remembers.

use std::fmt;

use bevy_ecs::prelude::*;
use course::{Course, CourseId, Place};
use road::Side;
use serde::{Deserialize, Serialize};

use crate::{Car, Command, TICK_SECONDS, magnetism::Magnet};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mode {
    /// No wreck, no score and no finish.
    #[default]
    Cruise,
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Mode::Cruise => "cruise",
        })
    }
}

/// What is chosen before a run. With the commands, it fixes every tick.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    pub course: CourseId,
    pub mode: Mode,
}

impl Setup {
    pub fn new(course: CourseId, mode: Mode) -> Self {
        Self { course, mode }
    }
}

/// The whole simulation between two ticks. Segment entities are rebuilt from it, so a clone is
/// a snapshot.
#[derive(Resource, Clone, Debug, PartialEq, Serialize)]
pub struct State {
    /// Ticks done.
    pub tick: u32,
    pub car: Car,
    /// The greatest distance that the car has reached.
    pub furthest: f64,
    pub(crate) magnet: Magnet,
    /// A running hash of the seed and every command, so that not even a command with no effect
    /// on the car can be swapped for another.
    history: u64,
}

impl State {
    /// At rest on the start line.
    pub fn new(course: &Course) -> Self {
        Self::placed(course, Place { branch: Side::Right, s: 0.0 })
    }

    /// At rest in the lane that lies next to the reference line on the place's side, which
    /// every part of the freeway has.
    pub fn placed(course: &Course, place: Place) -> Self {
        let lane = place.branch.pick([-1, 0]);
        Self {
            tick: 0,
            car: Car::parked(place, lane),
            furthest: place.s,
            magnet: Magnet::resting_in(lane),
            history: course.seed().bits(),
        }
    }

    pub fn seconds(&self) -> f64 {
        f64::from(self.tick) * TICK_SECONDS
    }

    /// The lane that the car is in or heading for.
    pub fn lane(&self) -> i8 {
        self.magnet.lane
    }

    /// The multiplier on the lane's spring: 1 with hands off on open road.
    pub fn magnetism(&self) -> f64 {
        self.magnet.strength
    }

    /// XXH3 of every bit of it.
    pub fn hash(&self) -> u64 {
        let bytes = postcard::to_allocvec(self).expect("the state is plain numbers");
        xxhash_rust::xxh3::xxh3_64(&bytes)
    }
}

pub(crate) fn count_tick(mut state: ResMut<State>, command: Res<Command>) {
    state.tick += 1;
    state.history = xxhash_rust::xxh3::xxh3_64_with_seed(&command.to_bytes(), state.history);
}
