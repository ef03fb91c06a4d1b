//! A run, and the recorder that makes one.

use std::{fmt, sync::Arc};

use course::{Course, Race, Rules};
use road::Side;
use serde::{Deserialize, Serialize};
use sim::{Command, End, Setup, Skill, State, TICK_SECONDS};

use crate::{
    bounded::at_most,
    minute::{HASH_EVERY, Minute, PackedMinute, SAMPLE_EVERY, TICKS_PER_MINUTE},
    trace::Sample,
};

pub(crate) const MOST_MINUTES: usize = 24 * 60;
/// This is more than a day at top speed on the shortest track gives.
pub(crate) const MOST_SPLITS: usize = 300_000;

/// Who gave the commands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Driver {
    /// A person with this name.
    Person(String),
    /// The autopilot.
    Autopilot,
    /// An input [`Script`](crate::Script).
    Script,
    /// A person who let the autopilot drive some of the way.
    Shared(String),
    /// One of the modelled drivers, from rules 3 on.
    Modelled(Skill),
}

impl Driver {
    const LONGEST_NAME: usize = 24;

    /// A person, whose name is cut to one short line.
    pub fn person(name: &str) -> Driver {
        let name: String =
            name.chars().filter(|c| !c.is_control()).take(Self::LONGEST_NAME).collect();
        Driver::Person(if name.trim().is_empty() { "driver" } else { name.trim() }.to_owned())
    }

    /// The same driver as some rules record it. Under rules 2 a modelled driver is the autopilot.
    fn under(self, rules: Rules) -> Driver {
        match self {
            Driver::Modelled(_) if rules == Rules::V2 => Driver::Autopilot,
            driver => driver,
        }
    }

    /// Refuses a driver from a file or a link that no recorder could have had.
    pub(crate) fn check(&self, rules: Rules) -> Result<(), &'static str> {
        if let Driver::Person(name) | Driver::Shared(name) = self
            && Driver::person(name).to_string() != *name
        {
            Err("its driver's name is not one short line")
        } else if self.clone().under(rules) != *self {
            Err("its driver is one that its rules do not have")
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for Driver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Driver::Person(name) => name,
            Driver::Autopilot => "autopilot",
            Driver::Script => "script",
            Driver::Shared(name) => return write!(f, "{name} and autopilot"),
            Driver::Modelled(skill) => return write!(f, "modelled {skill} driver"),
        })
    }
}

/// A run's result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// How many ticks it lasted.
    pub ticks: u32,
    /// The greatest distance that the car reached.
    pub metres: f64,
    /// The points that it earned.
    pub score: u64,
    /// How it ended.
    pub end: End,
    /// The tick at which each kilometre of the freeway, or each sector, was first passed.
    #[serde(deserialize_with = "at_most::<MOST_SPLITS, _, _>")]
    pub splits: Vec<u32>,
    /// The hash of the final state.
    pub hash: u64,
}

impl Outcome {
    /// How long it lasted.
    pub fn seconds(&self) -> f64 {
        f64::from(self.ticks) * TICK_SECONDS
    }
}

/// What a list of runs needs to know about one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Its course, terms and rules.
    pub setup: Setup,
    /// Who gave its commands.
    pub driver: Driver,
    /// Its result.
    pub outcome: Outcome,
    /// The number of the rules that it was driven under. These are the setup's rules, unless they
    /// are older than any release's.
    pub rules_version: u16,
}

impl Summary {
    /// The ticks that each whole lap took. A course that is not closed has none.
    pub fn laps(&self) -> Vec<u32> {
        self.setup.course.laps().map_or(Vec::new(), |_| lap_ticks(&self.outcome.splits))
    }
}

/// The ticks that each whole lap took, from a closed course's splits.
pub fn lap_ticks(splits: &[u32]) -> Vec<u32> {
    let ends = splits.iter().skip(Race::SECTORS - 1).step_by(Race::SECTORS);
    ends.scan(0, |last, end| Some(end.saturating_sub(std::mem::replace(last, *end)))).collect()
}

/// A finished drive. Its commands stay compressed until they are needed.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub(crate) rules_version: u16,
    pub(crate) setup: Setup,
    pub(crate) driver: Driver,
    pub(crate) outcome: Outcome,
    pub(crate) start: Sample,
    pub(crate) minutes: Vec<PackedMinute>,
}

impl Run {
    /// The length of the longest run, which is a day.
    pub const MOST_TICKS: u32 = MOST_MINUTES as u32 * TICKS_PER_MINUTE;

    /// Whether this game has the rules that it was driven under, as it has every release's. If not,
    /// it cannot be proven, but its trace still shows it.
    pub fn has_current_rules(&self) -> bool {
        self.rules_version == self.setup.rules.number()
    }

    /// The number of the rules that it was driven under, as in [`Summary::rules_version`].
    pub fn rules_version(&self) -> u16 {
        self.rules_version
    }

    /// Its course, terms and rules.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Who gave its commands.
    pub fn driver(&self) -> &Driver {
        &self.driver
    }

    /// The result that it claims.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// All of it but its commands and its trace.
    pub fn summary(&self) -> Summary {
        Summary {
            setup: self.setup.clone(),
            driver: self.driver.clone(),
            outcome: self.outcome.clone(),
            rules_version: self.rules_version,
        }
    }

    /// The branch that it took at each fork whose nose it passed, in order. This comes from its
    /// trace, and `course` must be its own.
    pub fn route(&self, course: &Course) -> Vec<Side> {
        let (mut route, mut next, mut parted) = (Vec::new(), course.fork(0), 0.0..0.0);
        for sample in (0..self.minutes.len()).flat_map(|index| self.minute(index).trace) {
            if let Some(fork) = next.take_if(|fork| sample.s() >= fork.nose) {
                (next, parted) = (course.fork(fork.number + 1), fork.nose..fork.merge);
                route.push(sample.branch());
            }
            // A car can reverse out of one branch, and take the other.
            if let Some(side) = route.last_mut().filter(|_| parted.contains(&sample.s())) {
                *side = sample.branch();
            }
        }
        route
    }

    /// Unpacks a minute, which is empty past the run's end. The reader has checked that each
    /// unpacks.
    pub(crate) fn minute(&self, index: usize) -> Minute {
        self.minutes.get(index).and_then(PackedMinute::unpack).unwrap_or_default()
    }
}

/// Watches a simulation from its first tick, and makes a [`Run`] of it.
#[derive(Clone)]
pub struct Recorder {
    course: Arc<Course>,
    setup: Setup,
    driver: Driver,
    start: Sample,
    splits: Vec<u32>,
    done: Vec<PackedMinute>,
    current: Minute,
}

impl Recorder {
    /// Starts a recording under the course's rules. `start` is the state before the first tick.
    pub fn new(course: Arc<Course>, driver: Driver, start: &State) -> Self {
        let setup = Setup::on(&course, start.terms);
        let start = Sample::of(start, Command::default());
        Self {
            course,
            driver: driver.under(setup.rules),
            setup,
            start,
            splits: Vec::new(),
            done: Vec::new(),
            current: Minute::default(),
        }
    }

    /// Notes a tick's command and the state that it led to. A button that the rules do not have
    /// is left out, as the simulation leaves it out.
    pub fn record(&mut self, command: Command, state: &State) {
        let command = command.under(self.setup.rules);
        self.current.commands.push(command);
        if state.tick.is_multiple_of(SAMPLE_EVERY) {
            self.current.trace.push(Sample::of(state, command));
        }
        if state.tick.is_multiple_of(HASH_EVERY) {
            self.current.hashes.push(state.hash());
        }
        note_split(&mut self.splits, &self.course, state);
        if state.tick.is_multiple_of(TICKS_PER_MINUTE) {
            self.done.push(std::mem::take(&mut self.current).pack());
        }
    }

    /// Notes that the autopilot has taken the wheel from a person.
    pub fn share_wheel(&mut self) {
        if let Driver::Person(name) = &self.driver {
            self.driver = Driver::Shared(name.clone());
        }
    }

    /// The run so far, ending at `state`.
    pub fn finish(&self, state: &State) -> Run {
        let last = (!self.current.commands.is_empty()).then(|| self.current.pack());
        Run {
            rules_version: self.setup.rules.number(),
            setup: self.setup.clone(),
            driver: self.driver.clone(),
            outcome: outcome_of(state, self.splits.clone()),
            start: self.start,
            minutes: self.done.iter().cloned().chain(last).collect(),
        }
    }
}

pub(crate) fn note_split(splits: &mut Vec<u32>, course: &Course, state: &State) {
    if state.furthest >= course.split(splits.len() + 1) {
        splits.push(state.tick);
    }
}

pub(crate) fn outcome_of(state: &State, splits: Vec<u32>) -> Outcome {
    Outcome {
        ticks: state.tick,
        metres: state.furthest,
        score: state.score.points(),
        end: state.end.unwrap_or(End::Stopped),
        splits,
        hash: state.hash(),
    }
}
