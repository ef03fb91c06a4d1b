//! A run's mode and its options.

use std::fmt;

use course::{Course, CourseId, Rules, track::Design};
use serde::{Deserialize, Serialize};

use crate::{CarModel, Dawn, SchoolEvent, Targets, TrafficLevel};

/// Metres from a sprint's start line to its finish.
pub(crate) const SPRINT_METRES: f64 = 10_000.0;

/// A run's mode and its options. Terms made from a [`Mode`] alone have normal traffic, the
/// coupé and the usual magnetism.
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
    /// How busy the road is. It is normal under rules 2, and where there is no traffic.
    #[serde(default)]
    pub level: TrafficLevel,
    /// The car that is driven. Rules 2 have only the coupé.
    #[serde(default)]
    pub car: CarModel,
    /// The [number](SchoolEvent::number) of the night school's event, or 0 in any other mode.
    #[serde(default)]
    pub event: u8,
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

    /// The same terms with another level of traffic.
    pub fn with_level(self, level: TrafficLevel) -> Self {
        Self { level, ..self }
    }

    /// The same terms in another car.
    pub fn with_car(self, car: CarModel) -> Self {
        Self { car, ..self }
    }

    /// The same options in another mode.
    pub fn with_mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    /// The event of the night school that these terms are for.
    pub fn school_event(self) -> Option<&'static SchoolEvent> {
        (self.mode == Mode::School).then(|| SchoolEvent::numbered(self.event)).flatten()
    }

    /// Whether the run is judged by its time. In the night school, that depends on the event.
    pub fn is_timed(self) -> bool {
        let timed = |event: &SchoolEvent| matches!(event.targets, Targets::Seconds(_));
        self.mode.is_timed() || self.school_event().is_some_and(timed)
    }

    /// The distance at which the run is finished, if there is one.
    pub fn finish(self, course: &Course) -> Option<f64> {
        match (self.mode, course.race()) {
            (Mode::Sprint, _) => Some(SPRINT_METRES),
            (Mode::Dawn, _) => Dawn::finish_of(course),
            (Mode::School, _) => self.school_event().map(|event| event.metres),
            (Mode::Trial, Some(race)) => Some(race.finish(self.laps)),
            (_, race) => race.filter(|race| !race.road().is_closed()).map(|race| race.finish(1)),
        }
    }

    /// The oldest rules that have all of these terms.
    pub(crate) fn oldest_rules(self) -> Rules {
        if self.in_rules_2() == self { Rules::V2 } else { Rules::V3 }
    }

    /// The nearest terms that a course has under some rules. Only the freeway has traffic and
    /// scores, and only the other courses have time trials. An event of the school fixes all but
    /// the magnetism.
    pub(crate) fn on(self, course: &CourseId, rules: Rules) -> Self {
        let terms = if rules == Rules::V2 { self.in_rules_2() } else { self };
        if let Some(event) = terms.school_event().filter(|event| event.course == *course) {
            return Self { magnetism_percent: terms.magnetism_percent, ..event.terms };
        }
        let (mode, laps) = match (terms.mode, course.laps()) {
            (Mode::Trial | Mode::School, _) if course.is_endless() => (Mode::Sprint, 0),
            (mode, _) if mode == Mode::Cruise || course.is_endless() => (mode, 0),
            (_, Some(usual)) => (Mode::Trial, if terms.laps == 0 { usual } else { terms.laps }),
            (_, None) => (Mode::Trial, 1),
        };
        let traffic = terms.traffic && course.is_endless();
        let level = if traffic { terms.level } else { TrafficLevel::default() };
        Self { mode, traffic, level, event: 0, ..terms.with_laps(laps) }
    }

    fn in_rules_2(self) -> Self {
        let is_new = matches!(self.mode, Mode::Dawn | Mode::School);
        let mode = if is_new { Mode::Sprint } else { self.mode };
        let Self { traffic, magnetism_percent, laps, .. } = self;
        Self { traffic, magnetism_percent, laps, ..Self::from(mode) }
    }
}

impl From<Mode> for Terms {
    fn from(mode: Mode) -> Self {
        let (level, car) = Default::default();
        Self { mode, traffic: true, magnetism_percent: 100, laps: 0, level, car, event: 0 }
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
    /// The run is a race against a clock through three forks, and is judged by its score.
    Dawn,
    /// The run is one of the night school's events, which says how it is judged.
    School,
}

impl Mode {
    /// Whether it is always judged by its time. [`Terms::is_timed`] also covers the school.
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
            Mode::Dawn => "dawn",
            Mode::School => "school",
        })
    }
}
