//! A run as a link holds it, and how it is driven back into a whole run.

use std::sync::Arc;

use content::steps::{self, pause};
use course::Course;
use sim::{Setup, Simulation};

use super::{
    Link, LinkError, body,
    commands::{self, Unpacker},
    envelope::MOST_BYTES,
};
use crate::{
    Driver, Outcome, Recorder, Run,
    file::UNKNOWN_BUTTON,
    steps::{MINUTES_PER_STEP, TICKS_PER_STEP, course_of},
};

/// A link leaves this many bytes free, so that it can be signed with any name.
const NAME_ROOM: usize = 100;

/// A run's setup, driver and commands, with a check on its result. Its trace, hashes and result
/// are made again by [`LinkedRun::prove`].
#[derive(Clone, Debug, PartialEq)]
pub struct LinkedRun {
    pub(super) setup: Setup,
    pub(super) driver: Driver,
    pub(super) ticks: u32,
    pub(super) check: [u8; 4],
    /// These stay packed until the run is proven.
    pub(super) commands: Vec<u8>,
}

impl LinkedRun {
    pub(super) async fn of(run: &Run) -> Result<LinkedRun, LinkError> {
        if !run.has_current_rules() {
            return Err(LinkError::OlderRules(run.rules_version));
        } else if run.outcome.ticks > Link::MOST_TICKS {
            return Err(LinkError::RunTooLong);
        }
        let unpack = |index: usize| run.minute(index).commands;
        let all = steps::from_fn(run.minutes.len(), MINUTES_PER_STEP, unpack).await.concat();
        let mut linked = LinkedRun {
            setup: run.setup.clone(),
            driver: run.driver.clone(),
            ticks: run.outcome.ticks,
            check: check_of(&run.outcome),
            commands: commands::pack(&all, MOST_BYTES).await.ok_or(LinkError::RunTooLong)?,
        };
        if let Driver::Person(name) | Driver::Shared(name) = &run.driver {
            linked = linked.signed(name);
        }
        let fits = body::write_run(&linked).len() + NAME_ROOM <= MOST_BYTES;
        if fits { Ok(linked) } else { Err(LinkError::RunTooLong) }
    }

    /// Its course, terms and rules.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Who gave its commands.
    pub fn driver(&self) -> &Driver {
        &self.driver
    }

    /// The same run under another person's name, which is cut as [`Driver::person`] cuts it. A run
    /// that no person drove keeps its driver.
    pub fn signed(mut self, name: &str) -> LinkedRun {
        if let Driver::Person(own) | Driver::Shared(own) = &mut self.driver {
            *own = Driver::person(name).to_string();
        }
        self
    }

    /// Drives its commands in [steps](content::steps), and gives the run if they lead to the result
    /// that it claims. It builds the run's course only if `course` is another one.
    pub async fn prove(self, course: Arc<Course>) -> Result<Run, LinkError> {
        let course = course_of(&self.setup, course).await;
        let mut sim = Simulation::new(course.clone(), self.setup.terms);
        let mut recorder = Recorder::new(course, self.driver, sim.state());
        let mut commands = Unpacker::new(&self.commands);
        for tick in 0..self.ticks {
            if tick.is_multiple_of(TICKS_PER_STEP) {
                pause().await;
            }
            let command = commands.next_command().filter(|_| sim.state().end.is_none());
            let command = command.ok_or(LinkError::Unproven)?;
            if command.under(self.setup.rules) != command {
                return Err(LinkError::Damaged(UNKNOWN_BUTTON));
            }
            sim.step(command);
            recorder.record(command, sim.state());
        }
        let run = recorder.finish(sim.state());
        if check_of(&run.outcome) == self.check { Ok(run) } else { Err(LinkError::Unproven) }
    }
}

/// The state's hash covers how the run ended.
fn check_of(outcome: &Outcome) -> [u8; 4] {
    let Outcome { ticks, metres, score, splits, hash, .. } = outcome;
    crc32fast::hash(&body::write(&(ticks, metres, score, splits, hash))).to_le_bytes()
}
