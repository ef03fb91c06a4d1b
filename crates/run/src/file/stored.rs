//! The parts of a run file that both formats have, as postcard writes them.
//!
//! These types are the format, so their fields, their variants and the order of both are frozen.
//! They stand apart from the types that the game works with, which are then free to grow. New
//! rules may add a variant at the end of a list, and the reader refuses it under older ones.

use course::{
    CourseId, SeedText,
    track::{Recipe, Track},
};
use serde::{Deserialize, Serialize};
use sim::{End, Mode, Terms};

use crate::{Driver, Outcome, bounded::at_most, record::MOST_SPLITS};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Setup")]
pub(super) struct StoredSetup {
    pub course: StoredCourse,
    pub terms: StoredTerms,
}

/// A seed is stored as its text, a recipe as its five numbers, and a track as its own file.
#[derive(Serialize, Deserialize)]
pub(super) enum StoredCourse {
    Freeway(SeedText),
    Circuit(SeedText, Recipe),
    Track(Track),
    Region(SeedText),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename = "Terms")]
pub(super) struct StoredTerms {
    mode: StoredMode,
    traffic: bool,
    magnetism_percent: u8,
    laps: u8,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum StoredMode {
    Endless,
    Sprint,
    Cruise,
    Trial,
    Dawn,
    School,
}

/// Links store their driver in this way too.
#[derive(Serialize, Deserialize)]
pub(crate) enum StoredDriver {
    Person(String),
    Autopilot,
    Script,
    Shared(String),
    /// The name of its skill.
    Modelled(String),
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Outcome")]
pub(super) struct StoredOutcome {
    ticks: u32,
    metres: f64,
    score: u64,
    end: StoredEnd,
    #[serde(deserialize_with = "at_most::<MOST_SPLITS, _, _>")]
    splits: Vec<u32>,
    hash: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredEnd {
    Stopped,
    Finished,
    Wrecked,
}

impl StoredCourse {
    pub(super) fn of(id: &CourseId) -> Option<Self> {
        Some(match id.clone() {
            CourseId::Freeway(seed) => Self::Freeway(seed),
            CourseId::Circuit(seed, recipe) => Self::Circuit(seed, recipe),
            CourseId::Track(track) => Self::Track(track),
            CourseId::Region(seed) => Self::Region(seed),
            _ => return None,
        })
    }

    pub(super) fn into_id(self) -> CourseId {
        match self {
            Self::Freeway(seed) => CourseId::Freeway(seed),
            Self::Circuit(seed, recipe) => CourseId::Circuit(seed, recipe),
            Self::Track(track) => CourseId::Track(track),
            Self::Region(seed) => CourseId::Region(seed),
        }
    }
}

impl StoredTerms {
    pub(super) fn of(terms: Terms) -> Option<Self> {
        let mode = match terms.mode {
            Mode::Endless => StoredMode::Endless,
            Mode::Sprint => StoredMode::Sprint,
            Mode::Cruise => StoredMode::Cruise,
            Mode::Trial => StoredMode::Trial,
            Mode::Dawn => StoredMode::Dawn,
            Mode::School => StoredMode::School,
            _ => return None,
        };
        let Terms { traffic, magnetism_percent, laps, .. } = terms;
        Some(Self { mode, traffic, magnetism_percent, laps })
    }

    pub(super) fn into_terms(self) -> Terms {
        let mut terms = Terms::from(match self.mode {
            StoredMode::Endless => Mode::Endless,
            StoredMode::Sprint => Mode::Sprint,
            StoredMode::Cruise => Mode::Cruise,
            StoredMode::Trial => Mode::Trial,
            StoredMode::Dawn => Mode::Dawn,
            StoredMode::School => Mode::School,
        });
        terms.traffic = self.traffic;
        terms.magnetism_percent = self.magnetism_percent;
        terms.laps = self.laps;
        terms
    }
}

impl StoredDriver {
    pub(crate) fn of(driver: &Driver) -> Self {
        match driver.clone() {
            Driver::Person(name) => Self::Person(name),
            Driver::Autopilot => Self::Autopilot,
            Driver::Script => Self::Script,
            Driver::Shared(name) => Self::Shared(name),
            Driver::Modelled(skill) => Self::Modelled(skill.to_string()),
        }
    }

    pub(crate) fn into_driver(self) -> Result<Driver, &'static str> {
        Ok(match self {
            Self::Person(name) => Driver::Person(name),
            Self::Autopilot => Driver::Autopilot,
            Self::Script => Driver::Script,
            Self::Shared(name) => Driver::Shared(name),
            Self::Modelled(skill) => {
                Driver::Modelled(skill.parse().map_err(|_| "its driver has an unknown skill")?)
            }
        })
    }
}

impl StoredOutcome {
    pub(super) fn of(outcome: &Outcome) -> Option<Self> {
        let end = match outcome.end {
            End::Stopped => StoredEnd::Stopped,
            End::Finished => StoredEnd::Finished,
            End::Wrecked => StoredEnd::Wrecked,
            _ => return None,
        };
        let Outcome { ticks, metres, score, splits, hash, .. } = outcome.clone();
        Some(Self { ticks, metres, score, end, splits, hash })
    }

    pub(super) fn into_outcome(self) -> Outcome {
        let end = match self.end {
            StoredEnd::Stopped => End::Stopped,
            StoredEnd::Finished => End::Finished,
            StoredEnd::Wrecked => End::Wrecked,
        };
        let Self { ticks, metres, score, splits, hash, .. } = self;
        Outcome { ticks, metres, score, end, splits, hash }
    }
}
