//! What is chosen before a run. With the commands, it fixes every tick.

use std::fmt;

use course::{Course, CourseId, track::Design};
use serde::{Deserialize, Serialize};

/// Metres from a sprint's start line to its finish.
pub(crate) const SPRINT_METRES: f64 = 10_000.0;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    pub course: CourseId,
    pub terms: Terms,
}

impl Setup {
    /// With the nearest terms that the course has.
    pub fn new(course: CourseId, terms: impl Into<Terms>) -> Self {
        Self { terms: terms.into().on(&course), course }
    }
}

/// All of a setup but its course. From a [`Mode`] alone it has traffic and the usual magnetism.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Terms {
    pub mode: Mode,
    /// Vehicles and hazards.
    pub traffic: bool,
    /// The assist: lane magnetism's strength, up to [`Terms::MOST_MAGNETISM`].
    pub magnetism_percent: u8,
    /// Of a time trial, and otherwise 0. Left at 0, a trial gets its course's usual number.
    pub laps: u8,
}

impl Terms {
    pub const MOST_MAGNETISM: u8 = 150;

    pub fn with_traffic(self, traffic: bool) -> Self {
        Self { traffic, ..self }
    }

    pub fn with_magnetism(self, percent: u8) -> Self {
        Self { magnetism_percent: percent.min(Self::MOST_MAGNETISM), ..self }
    }

    pub fn with_laps(self, laps: u8) -> Self {
        Self { laps: laps.min(Design::MOST_LAPS), ..self }
    }

    /// The distance at which the run is finished, if there is one.
    pub fn finish(self, course: &Course) -> Option<f64> {
        match (self.mode, course.race()) {
            (Mode::Sprint, _) => Some(SPRINT_METRES),
            (Mode::Trial, Some(race)) => Some(race.finish(self.laps)),
            (_, race) => race.filter(|race| !race.road().is_closed()).map(|race| race.finish(1)),
        }
    }

    /// Only the freeway has traffic and scores, and only the other courses have time trials.
    pub(crate) fn on(self, course: &CourseId) -> Self {
        let (mode, laps) = match (self.mode, course.laps()) {
            (Mode::Trial, _) if course.is_endless() => (Mode::Sprint, 0),
            (mode, _) if mode == Mode::Cruise || course.is_endless() => (mode, 0),
            (_, Some(usual)) => (Mode::Trial, if self.laps == 0 { usual } else { self.laps }),
            (_, None) => (Mode::Trial, 1),
        };
        Self { mode, traffic: self.traffic && course.is_endless(), ..self.with_laps(laps) }
    }
}

impl From<Mode> for Terms {
    fn from(mode: Mode) -> Self {
        Self { mode, traffic: true, magnetism_percent: 100, laps: 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mode {
    /// For score, until the car is wrecked.
    Endless,
    /// For time, over 10 km.
    Sprint,
    /// No wreck, no score and no finish.
    Cruise,
    /// For time, over some laps or from a start to a finish.
    Trial,
}

impl Mode {
    /// Whether it is judged by its time.
    pub fn is_timed(self) -> bool {
        matches!(self, Mode::Sprint | Mode::Trial)
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Mode::Endless => "endless",
            Mode::Sprint => "sprint",
            Mode::Cruise => "cruise",
            Mode::Trial => "trial",
        })
    }
}
