//! Which runs compete with each other, and which of them is the best.
//!
//! Nothing here asks who drove, or whether a run has been verified. The caller chooses the runs:
//! a game gives its player's own, and a server gives those that it has proven.

use std::{collections::BTreeMap, fmt};

use course::{CourseId, Rules};
use sim::{End, Mode, Setup, TrafficLevel};

use crate::Summary;

/// A finished run of Dawn gets this much more merit, which is more than any score.
const FOR_FINISHING: i64 = 1 << 62;

/// What runs must share to compete for one record: the rules, the mode, the school's event, the
/// level of traffic, the laps and the road. All the cars compete with each other.
///
/// Its text is a key that can be stored. It is the same for equal contests, differs for all
/// others, and stays the same in later releases.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Contest {
    rules_version: u16,
    mode: Mode,
    event: u8,
    level: TrafficLevel,
    laps: u8,
    road_key: String,
}

impl Contest {
    /// The contest that a run with this setup would enter.
    pub fn of(setup: &Setup) -> Contest {
        Contest {
            rules_version: setup.rules.number(),
            mode: setup.terms.mode,
            event: setup.terms.event,
            level: setup.terms.level,
            laps: setup.terms.laps,
            road_key: setup.course.road_key(),
        }
    }
}

impl fmt::Display for Contest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.rules_version, self.mode)?;
        if self.mode == Mode::School {
            write!(f, "-{}", self.event)?;
        } else if self.level != TrafficLevel::default() {
            write!(f, "-{}", self.level)?;
        }
        // The road comes last, because its seed may hold any text.
        write!(f, "/{}/{}", self.laps, self.road_key)
    }
}

impl Summary {
    /// The contest that this run is in.
    pub fn contest(&self) -> Contest {
        Contest { rules_version: self.rules_version, ..Contest::of(&self.setup) }
    }

    /// How good it is within its contest, where greater is better: its score, or its ticks negated.
    /// In Dawn, a finished run has more than any that did not finish.
    ///
    /// A run has no merit, and so cannot be a record, if it is a cruise, an unfinished race or
    /// event, or has neither a finish nor a point. Nor has a run on the freeway without traffic,
    /// unless its event has none.
    pub fn merit(&self) -> Option<i64> {
        let Summary { setup: Setup { course, terms, .. }, outcome, .. } = self;
        if course.is_endless() && !terms.traffic && terms.mode != Mode::School {
            return None;
        }
        let (finished, score) = (outcome.end == End::Finished, i64::try_from(outcome.score).ok());
        match terms.mode {
            _ if terms.is_timed() => finished.then(|| -i64::from(outcome.ticks)),
            Mode::School => score.filter(|_| finished),
            Mode::Dawn if finished => score?.checked_add(FOR_FINISHING),
            Mode::Dawn => score.filter(|score| (1..FOR_FINISHING).contains(score)),
            Mode::Endless => score.filter(|score| *score > 0),
            _ => None,
        }
    }

    /// The ticks of its quickest whole lap.
    pub fn best_lap(&self) -> Option<u32> {
        self.laps().into_iter().min()
    }
}

/// Finds the best run of each contest, and gives the label that came with it, such as an index.
///
/// Give the runs from the oldest. Of equal runs, the first keeps the record.
pub fn records<'a, T>(runs: impl IntoIterator<Item = (T, &'a Summary)>) -> BTreeMap<Contest, T> {
    struct Best<T> {
        merit: i64,
        label: T,
    }
    let mut best: BTreeMap<Contest, Best<T>> = BTreeMap::new();
    for (label, run) in runs {
        let Some(merit) = run.merit() else { continue };
        let contest = run.contest();
        if best.get(&contest).is_none_or(|held| merit > held.merit) {
            best.insert(contest, Best { merit, label });
        }
    }
    best.into_iter().map(|(contest, held)| (contest, held.label)).collect()
}

/// The ticks of the quickest lap of a course under some rules, in a run of any mode or length.
pub fn best_lap<'a>(
    runs: impl IntoIterator<Item = &'a Summary>,
    course: &CourseId,
    rules: Rules,
) -> Option<u32> {
    let road_key = course.road_key();
    runs.into_iter()
        .filter(|run| run.rules_version == rules.number())
        .filter(|run| run.setup.course.road_key() == road_key)
        .filter_map(Summary::best_lap)
        .min()
}
