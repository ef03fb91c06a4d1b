//! All that a run remembers.

use bevy_ecs::prelude::*;
use course::{Course, Place, Rules};
use road::{Lane, Side};
use serde::{Deserialize, Serialize};

use crate::{
    ActiveCourse, Blow, Car, Command, DawnProgress, Score, TICK_SECONDS, TaskProgress, Terms,
    car::magnetism::Magnet,
    rules::{rulebook, v2::V2State, v3::V3State},
};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum End {
    /// The driver chose to stop, or the rules stopped the run for a [`Failure`].
    Stopped,
    /// The car reached the finish.
    Finished,
    /// The car took all the damage that it can.
    Wrecked,
}

/// Why the rules stopped a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Failure {
    /// Dawn's clock ran out.
    OutOfTime,
    /// The task of the school's event was not done.
    TaskUndone,
}

/// The car's store of boost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Boost {
    /// How full the store is, from 0 to 1.
    pub charge: f64,
    /// Whether it is being spent.
    pub is_burning: bool,
}

/// The whole simulation between two ticks. Segment entities are rebuilt from it, so a clone is
/// a snapshot.
#[derive(Resource, Clone, Debug, PartialEq, Serialize)]
pub struct State {
    /// The number of ticks done.
    pub tick: u32,
    /// The player's car.
    pub car: Car,
    /// The greatest distance that the car has reached.
    pub furthest: f64,
    /// The points and the combo.
    pub score: Score,
    /// What the car ran into in the last tick.
    pub blow: Option<Blow>,
    /// The tick that ends the run sets this. The car can drive on, but nothing more counts.
    pub end: Option<End>,
    /// The mode and the options of the run.
    pub terms: Terms,
    rules: Rules,
    pub(crate) magnet: Magnet,
    /// A running hash of the seed and every command, so that not even a command with no effect
    /// on the car can be swapped for another.
    pub(crate) history: u64,
    /// Each version of the rules keeps what only it needs in a field of its own.
    pub(crate) v2: V2State,
    pub(crate) v3: V3State,
}

impl State {
    /// The state before the first tick, with the car at rest on the start line.
    pub fn new(course: &Course, terms: Terms) -> Self {
        Self::placed(course, terms, Place { branch: Side::Right, s: 0.0 })
    }

    /// The same, with the car at another place. On the freeway it is in the lane next to the
    /// reference line on the place's side, which every part of the road has. On any other course it
    /// is on the line itself.
    pub fn placed(course: &Course, terms: Terms, place: Place) -> Self {
        let (lane, terms) = (place.branch.pick([-1, 0]), terms.on(course.id(), course.rules()));
        let lateral = if course.race().is_some() { 0.0 } else { Lane::centre(lane) };
        let mut state = Self {
            tick: 0,
            car: Car::at_rest(rulebook(course.rules()).car(terms), place, lateral),
            furthest: place.s,
            score: Score::default(),
            blow: None,
            end: None,
            terms,
            rules: course.rules(),
            magnet: Magnet::resting_in(lane),
            history: course.seed().bits(),
            v2: V2State::default(),
            v3: V3State::default(),
        };
        rulebook(course.rules()).begin(&mut state, course);
        state
    }

    /// The rules that the run is under.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The race time.
    pub fn seconds(&self) -> f64 {
        f64::from(self.tick) * TICK_SECONDS
    }

    /// The lane that the car is in or heading for.
    pub fn lane(&self) -> i8 {
        self.magnet.lane
    }

    /// The multiplier on the lane's spring, which is 1 with hands off on open road.
    pub fn magnetism(&self) -> f64 {
        self.magnet.strength
    }

    /// Whether the car has lost touch with the traffic, and so earns nothing for its distance.
    pub fn is_left_behind(&self) -> bool {
        self.terms.traffic && rulebook(self.rules).is_left_behind(self)
    }

    /// The store of boost. There is one only on the freeway, from rules 3 on.
    pub fn boost(&self) -> Option<Boost> {
        self.v3.boost
    }

    /// The share that is left of the grace after a hit, from 1 down to 0.
    pub fn grace(&self) -> f64 {
        self.v3.grace()
    }

    /// The clock and the route so far, in Dawn.
    pub fn dawn(&self) -> Option<DawnProgress> {
        self.v3.dawn
    }

    /// How much of its task has been done, in an event of the school.
    pub fn task(&self) -> Option<TaskProgress> {
        self.terms.school_event().map(|event| crate::rules::v3::task_progress(self, event.task))
    }

    /// Why the run ended as [`End::Stopped`], if the rules stopped it.
    pub fn failure(&self) -> Option<Failure> {
        self.v3.failure
    }

    /// A hash of every bit that its rules use. The same run has the same hash on every machine and
    /// in every later release.
    pub fn hash(&self) -> u64 {
        rulebook(self.rules).hash(self)
    }
}

pub(crate) fn count_tick(mut state: ResMut<State>, command: Res<Command>) {
    state.tick += 1;
    state.blow = None;
    state.history = xxhash_rust::xxh3::xxh3_64_with_seed(&command.to_bytes(), state.history);
}

pub(crate) fn end_run(mut state: ResMut<State>, course: Res<ActiveCourse>) {
    state.furthest = state.furthest.max(state.car.place.s);
    let finished = state.terms.finish(&course.0).is_some_and(|finish| state.furthest >= finish);
    let wrecked = state.car.damage == 1.0;
    state.end = state.end.or(finished.then_some(End::Finished)).or(wrecked.then_some(End::Wrecked));
}
