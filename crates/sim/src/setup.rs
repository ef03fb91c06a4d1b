//! What is chosen before a run. With the commands, it fixes every tick.

use std::fmt;

use course::{Course, CourseId, Rules, track::Design};
use serde::{Deserialize, Serialize};

/// Metres from a sprint's start line to its finish.
pub(crate) const SPRINT_METRES: f64 = 10_000.0;

/// All that is chosen before a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    /// The road that is driven.
    pub course: CourseId,
    /// The mode and its options.
    pub terms: Terms,
    /// The version of the rules.
    #[serde(default = "unnamed_rules")]
    pub rules: Rules,
}

/// Setups did not name their rules until there could be more than one version.
fn unnamed_rules() -> Rules {
    Rules::V2
}

impl Setup {
    /// A setup under [`Rules::V2`], with the nearest terms that the course has.
    ///
    /// To change one part of a setup and keep its rules, use [`Setup::with_terms`] or
    /// [`Setup::with_course`].
    pub fn new(course: CourseId, terms: impl Into<Terms>) -> Self {
        Self { terms: terms.into().on(&course), course, rules: unnamed_rules() }
    }

    /// A setup on a course that is already built, under that course's rules.
    pub fn on(course: &Course, terms: impl Into<Terms>) -> Self {
        Self::new(course.id().clone(), terms).with_rules(course.rules())
    }

    /// The same course and terms, under other rules.
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    /// The same course and rules, with the nearest terms to these that the course has.
    pub fn with_terms(self, terms: impl Into<Terms>) -> Self {
        Self { terms: terms.into().on(&self.course), ..self }
    }

    /// The same rules on another course, with the nearest terms that it has.
    pub fn with_course(self, course: CourseId) -> Self {
        Self { terms: self.terms.on(&course), course, ..self }
    }

    /// Builds its course, under its rules.
    pub fn build_course(&self) -> Course {
        Course::with_rules(self.course.clone(), self.rules)
    }

    /// Builds its course in [steps](content::steps), as [`Course::in_steps`] does.
    pub fn build_course_in_steps(&self) -> impl Future<Output = Course> + Send + use<> {
        Course::in_steps(self.course.clone(), self.rules)
    }

    /// Whether [`Setup::build_course`] would give this course, so that it can be used again.
    pub fn is_on(&self, course: &Course) -> bool {
        self.rules == course.rules() && self.course == *course.id()
    }
}

/// A run's mode and its options. Terms made from a [`Mode`] alone have traffic and the usual
/// magnetism.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Terms {
    /// How the run ends and is judged.
    pub mode: Mode,
    /// Whether the road has vehicles and hazards.
    pub traffic: bool,
    /// The strength of the steering assist, up to [`Terms::MOST_MAGNETISM`].
    pub magnetism_percent: u8,
    /// The laps of a time trial, or 0 in any other mode. A trial with 0 gets its course's usual
    /// number.
    pub laps: u8,
}

impl Terms {
    /// The strongest assist, in per cent.
    pub const MOST_MAGNETISM: u8 = 150;

    /// The same terms with or without traffic.
    pub fn with_traffic(self, traffic: bool) -> Self {
        Self { traffic, ..self }
    }

    /// The same terms with another strength of assist, which is cut to the strongest.
    pub fn with_magnetism(self, percent: u8) -> Self {
        Self { magnetism_percent: percent.min(Self::MOST_MAGNETISM), ..self }
    }

    /// The same terms with another number of laps, which is cut to the most that a track may have.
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

/// How a run ends, and what it is judged by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mode {
    /// The run is judged by its score, and goes on until the car is wrecked.
    Endless,
    /// The run is judged by its time over 10 km.
    Sprint,
    /// The run has no wreck, no score and no finish.
    Cruise,
    /// The run is judged by its time over some laps, or from a start to a finish.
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
