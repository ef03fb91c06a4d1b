//! Which runs compete with each other, and which of them is the best.
//!
//! Nothing here asks who drove, or whether a run has been verified. The caller chooses the runs:
//! a game gives its player's own, and a server gives those that it has proven.

use std::{collections::BTreeMap, fmt};

use course::{CourseId, Rules};
use sim::{End, Mode, Setup};

use crate::Summary;

/// What runs must share to compete for one record: the rules, the mode, the laps and the road.
///
/// Its text is a key that can be stored. It is the same for equal contests, differs for all
/// others, and stays the same in later releases.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Contest {
    rules_version: u16,
    mode: Mode,
    laps: u8,
    road_key: String,
}

impl Contest {
    /// The contest that a run with this setup would enter.
    pub fn of(setup: &Setup) -> Contest {
        Contest {
            rules_version: setup.rules.number(),
            mode: setup.terms.mode,
            laps: setup.terms.laps,
            road_key: setup.course.road_key(),
        }
    }
}

impl fmt::Display for Contest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The road comes last, because its seed may hold any text.
        write!(f, "{}/{}/{}/{}", self.rules_version, self.mode, self.laps, self.road_key)
    }
}

impl Summary {
    /// The contest that this run is in.
    pub fn contest(&self) -> Contest {
        Contest { rules_version: self.rules_version, ..Contest::of(&self.setup) }
    }

    /// How good it is within its contest, where greater is better: its score, or its ticks negated.
    ///
    /// A run has no merit, and so cannot be a record, if it is a cruise, an unfinished race, an
    /// endless run with no points, or any run on the freeway without traffic.
    pub fn merit(&self) -> Option<i64> {
        let Summary { setup, outcome, .. } = self;
        if setup.course.is_endless() && !setup.terms.traffic {
            return None;
        }
        match setup.terms.mode {
            Mode::Endless if outcome.score > 0 => i64::try_from(outcome.score).ok(),
            mode if mode.is_timed() && outcome.end == End::Finished => {
                Some(-i64::from(outcome.ticks))
            }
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
