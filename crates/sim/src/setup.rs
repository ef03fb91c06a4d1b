//! What is chosen before a run. With the commands, it fixes every tick.

use std::fmt;

use course::CourseId;
use serde::{Deserialize, Serialize};

/// Metres from a sprint's start line to its finish.
pub const SPRINT_METRES: f64 = 10_000.0;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    pub course: CourseId,
    pub terms: Terms,
}

impl Setup {
    pub fn new(course: CourseId, terms: impl Into<Terms>) -> Self {
        Self { course, terms: terms.into() }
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
}

impl Terms {
    pub const MOST_MAGNETISM: u8 = 150;

    pub fn with_traffic(self, traffic: bool) -> Self {
        Self { traffic, ..self }
    }

    pub fn with_magnetism(self, percent: u8) -> Self {
        Self { magnetism_percent: percent.min(Self::MOST_MAGNETISM), ..self }
    }
}

impl From<Mode> for Terms {
    fn from(mode: Mode) -> Self {
        Self { mode, traffic: true, magnetism_percent: 100 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mode {
    /// For score, until the car is wrecked.
    Endless,
    /// For time, over [`SPRINT_METRES`].
    Sprint,
    /// No wreck, no score and no finish.
    Cruise,
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Mode::Endless => "endless",
            Mode::Sprint => "sprint",
            Mode::Cruise => "cruise",
        })
    }
}
