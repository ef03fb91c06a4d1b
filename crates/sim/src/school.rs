//! The night school: short events that each teach or test one thing.

use std::sync::LazyLock;

use course::{CourseId, Rules, SeedText, track::built_in};
use road::Side;
use serde::Deserialize;

use crate::{CarModel, Mode, Setup, Terms, TrafficLevel};

static EVENTS: LazyLock<Vec<SchoolEvent>> = LazyLock::new(|| {
    let records: Vec<Record> = content::embedded!("rules/v3/school.ron");
    (1..).zip(records).map(|(number, record)| record.into_event(number)).collect()
});

/// One event of the night school.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct SchoolEvent {
    /// Its place in the school, counted from 1.
    pub number: u8,
    /// Its name.
    pub title: String,
    /// What to do, in one line that names no key.
    pub goal: String,
    /// What must be done before the finish for the run to count.
    pub task: Task,
    /// The results that win its medals.
    pub targets: Targets,
    /// The distance of its finish.
    pub metres: f64,
    pub(crate) course: CourseId,
    pub(crate) terms: Terms,
    /// How full the store of boost is at the start, from 0 to 1.
    pub(crate) boost: f64,
}

/// What an event asks for, besides reaching its finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Task {
    /// Nothing more.
    Finish,
    /// This many vehicles passed.
    Overtakes(u32),
    /// This many close passes.
    ClosePasses(u32),
    /// This many threads.
    Threads(u32),
    /// This many slingshots.
    Slingshots(u32),
    /// This many drifts.
    Drifts(u32),
    /// This many seconds of boost.
    BoostSeconds(u32),
    /// The finish reached on this branch of a fork.
    Branch(Side),
    /// No hit on anything. The first one ends the run.
    NoHits,
}

/// The results that win gold, silver and bronze, in that order. Each needs the run finished.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub enum Targets {
    /// The longest times.
    Seconds([f64; 3]),
    /// The lowest scores.
    Points([u64; 3]),
}

/// How much of a task has been done. A task that is only done or not needs 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TaskProgress {
    /// The amount so far, which stops at what is needed.
    pub done: u32,
    /// The amount that is needed.
    pub needed: u32,
}

impl TaskProgress {
    /// Whether the run would count if it finished now.
    pub fn is_done(self) -> bool {
        self.done == self.needed
    }
}

impl SchoolEvent {
    /// The number of events in a tier.
    pub const TIER: u8 = 4;

    /// Every event, from the first lesson.
    pub fn all() -> &'static [SchoolEvent] {
        &EVENTS
    }

    /// The event with a number.
    pub fn numbered(number: u8) -> Option<&'static SchoolEvent> {
        EVENTS.get(usize::from(number.checked_sub(1)?))
    }

    /// Its tier, counted from 1.
    pub fn tier(&self) -> u8 {
        self.number.div_ceil(Self::TIER)
    }

    /// Its course, car and traffic, with the usual magnetism.
    pub fn setup(&self) -> Setup {
        Setup { course: self.course.clone(), terms: self.terms, rules: Rules::V3 }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    title: String,
    goal: String,
    road: RoadRecord,
    car: CarModel,
    metres: f64,
    #[serde(default)]
    boost: f64,
    task: Task,
    medals: Targets,
}

#[derive(Deserialize)]
enum RoadRecord {
    Freeway(SeedText, TrafficLevel),
    EmptyFreeway(SeedText),
    /// One of the tracks that come with the game, by its name.
    Track(String),
}

impl Record {
    fn into_event(self, number: u8) -> SchoolEvent {
        let (course, level) = match self.road {
            RoadRecord::Freeway(seed, level) => (CourseId::Freeway(seed), Some(level)),
            RoadRecord::EmptyFreeway(seed) => (CourseId::Freeway(seed), None),
            RoadRecord::Track(name) => {
                let track = built_in().iter().find(|track| track.name == name);
                (
                    CourseId::Track(track.expect("an event's track comes with the game").clone()),
                    None,
                )
            }
        };
        let terms = Terms {
            traffic: level.is_some(),
            level: level.unwrap_or_default(),
            car: self.car,
            event: number,
            ..Terms::from(Mode::School)
        };
        let Record { title, goal, metres, boost, task, medals: targets, .. } = self;
        SchoolEvent { number, title, goal, task, targets, metres, course, terms, boost }
    }
}
