//! The body of a run file of format 1, as postcard writes it.
//!
//! These types are the format, so their fields, their variants and the order of both are frozen.
//! They stand apart from the types that the game works with, which are then free to grow. A run
//! that they cannot hold needs a new format.

use course::{
    CourseId, Rules, SeedText,
    track::{Recipe, Track},
};
use serde::{Deserialize, Serialize};
use sim::{End, Mode, Setup, Terms};

use crate::{
    Driver, Outcome, Run,
    bounded::at_most,
    minute::PackedMinute,
    record::{MOST_MINUTES, MOST_SPLITS},
    trace::Sample,
};

pub(super) const VERSION: u16 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Run")]
pub(super) struct Body {
    rules: u16,
    setup: StoredSetup,
    driver: StoredDriver,
    outcome: StoredOutcome,
    start: Sample,
    #[serde(deserialize_with = "at_most::<MOST_MINUTES, _, _>")]
    minutes: Vec<PackedMinute>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Setup")]
struct StoredSetup {
    course: StoredCourse,
    terms: StoredTerms,
}

/// A seed is stored as its text, a recipe as its five numbers, and a track as its own file.
#[derive(Serialize, Deserialize)]
enum StoredCourse {
    Freeway(SeedText),
    Circuit(SeedText, Recipe),
    Track(Track),
    Region(SeedText),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename = "Terms")]
struct StoredTerms {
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
}

#[derive(Serialize, Deserialize)]
enum StoredDriver {
    Person(String),
    Autopilot,
    Script,
    Shared(String),
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Outcome")]
struct StoredOutcome {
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

impl Body {
    /// Gives `None` for a run with a course, terms or an ending that this format has no room for.
    pub(super) fn of(run: &Run) -> Option<Body> {
        Some(Body {
            rules: run.rules_version,
            setup: StoredSetup {
                course: StoredCourse::of(&run.setup.course)?,
                terms: StoredTerms::of(run.setup.terms)?,
            },
            driver: StoredDriver::of(&run.driver),
            outcome: StoredOutcome::of(&run.outcome)?,
            start: run.start,
            minutes: run.minutes.clone(),
        })
    }

    pub(super) fn into_run(self) -> Run {
        // A run under rules that were never released is watched and raced under the oldest.
        let rules = Rules::try_from(self.rules).unwrap_or(Rules::V2);
        let terms = self.setup.terms.into_terms();
        let mut setup = Setup::new(self.setup.course.into_id(), terms).with_rules(rules);
        // `Setup::new` mends terms that do not suit the course, but the reader must refuse them.
        setup.terms = terms;
        Run {
            rules_version: self.rules,
            setup,
            driver: self.driver.into_driver(),
            outcome: self.outcome.into_outcome(),
            start: self.start,
            minutes: self.minutes,
        }
    }
}

impl StoredCourse {
    fn of(id: &CourseId) -> Option<Self> {
        Some(match id.clone() {
            CourseId::Freeway(seed) => Self::Freeway(seed),
            CourseId::Circuit(seed, recipe) => Self::Circuit(seed, recipe),
            CourseId::Track(track) => Self::Track(track),
            CourseId::Region(seed) => Self::Region(seed),
            _ => return None,
        })
    }

    fn into_id(self) -> CourseId {
        match self {
            Self::Freeway(seed) => CourseId::Freeway(seed),
            Self::Circuit(seed, recipe) => CourseId::Circuit(seed, recipe),
            Self::Track(track) => CourseId::Track(track),
            Self::Region(seed) => CourseId::Region(seed),
        }
    }
}

impl StoredTerms {
    fn of(terms: Terms) -> Option<Self> {
        let mode = match terms.mode {
            Mode::Endless => StoredMode::Endless,
            Mode::Sprint => StoredMode::Sprint,
            Mode::Cruise => StoredMode::Cruise,
            Mode::Trial => StoredMode::Trial,
            _ => return None,
        };
        let Terms { traffic, magnetism_percent, laps, .. } = terms;
        let stored = Self { mode, traffic, magnetism_percent, laps };
        // A newer term must have its default value here, or the file would lose it.
        (stored.into_terms() == terms).then_some(stored)
    }

    fn into_terms(self) -> Terms {
        let mut terms = Terms::from(match self.mode {
            StoredMode::Endless => Mode::Endless,
            StoredMode::Sprint => Mode::Sprint,
            StoredMode::Cruise => Mode::Cruise,
            StoredMode::Trial => Mode::Trial,
        });
        terms.traffic = self.traffic;
        terms.magnetism_percent = self.magnetism_percent;
        terms.laps = self.laps;
        terms
    }
}

impl StoredDriver {
    fn of(driver: &Driver) -> Self {
        match driver.clone() {
            Driver::Person(name) => Self::Person(name),
            Driver::Autopilot => Self::Autopilot,
            Driver::Script => Self::Script,
            Driver::Shared(name) => Self::Shared(name),
        }
    }

    fn into_driver(self) -> Driver {
        match self {
            Self::Person(name) => Driver::Person(name),
            Self::Autopilot => Driver::Autopilot,
            Self::Script => Driver::Script,
            Self::Shared(name) => Driver::Shared(name),
        }
    }
}

impl StoredOutcome {
    fn of(outcome: &Outcome) -> Option<Self> {
        let end = match outcome.end {
            End::Stopped => StoredEnd::Stopped,
            End::Finished => StoredEnd::Finished,
            End::Wrecked => StoredEnd::Wrecked,
            _ => return None,
        };
        let Outcome { ticks, metres, score, splits, hash, .. } = outcome.clone();
        Some(Self { ticks, metres, score, end, splits, hash })
    }

    fn into_outcome(self) -> Outcome {
        let end = match self.end {
            StoredEnd::Stopped => End::Stopped,
            StoredEnd::Finished => End::Finished,
            StoredEnd::Wrecked => End::Wrecked,
        };
        let Self { ticks, metres, score, splits, hash, .. } = self;
        Outcome { ticks, metres, score, end, splits, hash }
    }
}
