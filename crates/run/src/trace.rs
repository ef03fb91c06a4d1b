//! One point of a run's trace: enough to draw the car.

use road::Side;
use serde::{Deserialize, Serialize};
use sim::{Command, State, TICK_SECONDS};

use crate::minute::SAMPLE_EVERY;

/// A sample counts in this many steps to a metre, and to a radian.
const PER_METRE: f64 = 100.0;
const PER_RADIAN: f64 = 200.0;
const RIGHT_BRANCH: i64 = 1;
const BRAKING: i64 = 2;
const FALLEN: i64 = 4;
const PARKED: i64 = 8;
const BOOSTING: i64 = 16;

/// The car's distance, lateral offset, height, yaw and flags. They are whole numbers, so that a
/// trace is compared exactly. This layout is part of both file formats, so it is frozen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Sample(pub [i64; Sample::FIELDS]);

impl Sample {
    pub(crate) const FIELDS: usize = 5;
    /// No car can drive this many metres between two samples, even on the inside of a hairpin.
    pub(crate) const LONGEST_STRIDE: f64 = 420.0 * SAMPLE_EVERY as f64 * TICK_SECONDS;

    pub(crate) fn of(state: &State, command: Command) -> Sample {
        let car = &state.car;
        let steps = |value: f64, per_unit: f64| (value * per_unit).round() as i64;
        let flags = car.place.branch.pick([0, RIGHT_BRANCH])
            | (BRAKING * i64::from(command.brake() > 0.0))
            | (FALLEN * i64::from(car.falling > 0))
            | (PARKED * i64::from(car.resetting > 0))
            | (BOOSTING * i64::from(state.boost().is_some_and(|boost| boost.is_burning)));
        Sample([
            steps(car.place.s, PER_METRE),
            steps(car.lateral, PER_METRE),
            steps(car.height, PER_METRE),
            steps(car.yaw(), PER_RADIAN),
            flags,
        ])
    }

    pub(crate) fn s(&self) -> f64 {
        self.0[0] as f64 / PER_METRE
    }

    pub(crate) fn lateral(&self) -> f64 {
        self.0[1] as f64 / PER_METRE
    }

    pub(crate) fn height(&self) -> f64 {
        self.0[2] as f64 / PER_METRE
    }

    pub(crate) fn yaw(&self) -> f64 {
        self.0[3] as f64 / PER_RADIAN
    }

    pub(crate) fn branch(&self) -> Side {
        if self.0[4] & RIGHT_BRANCH == 0 { Side::Left } else { Side::Right }
    }

    pub(crate) fn fallen(&self) -> bool {
        self.0[4] & FALLEN != 0
    }

    /// Whether a reset holds the car, which may have brought it from far away.
    pub(crate) fn parked(&self) -> bool {
        self.0[4] & PARKED != 0
    }

    pub(crate) fn boosting(&self) -> bool {
        self.0[4] & BOOSTING != 0
    }

    pub(crate) fn braking(&self) -> bool {
        self.0[4] & BRAKING != 0
    }
}
