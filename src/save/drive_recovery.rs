//! Records the drive in progress, and recovers it however the game ends.

use std::sync::Arc;

use bevy::prelude::Resource;
use course::Course;
use run::{Driver, Recorder, Run};
use sim::{Command, State, TICKS_PER_SECOND};

use super::{library::save_run, load_run};
use crate::platform::{Journal, Storage, terminal};

/// A crash or a kill loses at most this many ticks.
const JOURNAL_EVERY: u32 = 3 * TICKS_PER_SECOND;
const EXTENSION: &str = "run";

/// It exists while the player is driving and the run is not over.
#[derive(Resource)]
pub struct Recording {
    recorder: Recorder,
    latest: State,
    /// Both are `None` when there is nowhere to save, and once the run has been handed over.
    storage: Option<Storage>,
    journal: Option<Journal>,
}

impl Recording {
    pub fn new(
        course: Arc<Course>,
        driver: Driver,
        start: &State,
        storage: Option<&Storage>,
    ) -> Recording {
        Recording {
            recorder: Recorder::new(course, driver, start),
            latest: start.clone(),
            storage: storage.cloned(),
            journal: storage.map(|storage| Journal::new(storage, EXTENSION)),
        }
    }

    /// Notes a tick's command and the state that it led to.
    pub fn record(&mut self, command: Command, state: &State) {
        self.recorder.record(command, state);
        self.latest.clone_from(state);
        if state.tick.is_multiple_of(JOURNAL_EVERY)
            && state.furthest > 0.0
            && let Some(journal) = &mut self.journal
        {
            // Where nothing can be written, the run's own save will say so.
            journal.write(self.recorder.finish(state).to_bytes()).ok();
        }
    }

    /// Notes that the autopilot has driven some of the way.
    pub fn share_wheel(&mut self) {
        self.recorder.share_wheel();
    }

    /// Hands over the run, with the journal that guards it until it is saved.
    pub fn finish(mut self) -> (Run, Option<Journal>) {
        (self.recorder.finish(&self.latest), self.journal.take())
    }
}

/// Some ways of quitting run no further frame, such as Cmd+Q on macOS, but all drop the world.
impl Drop for Recording {
    fn drop(&mut self) {
        let (Some(storage), Some(mut journal)) = (&self.storage, self.journal.take()) else {
            return;
        };
        if self.latest.furthest <= 0.0 {
            return;
        }
        let run = self.recorder.finish(&self.latest);
        match save_run(storage, &run) {
            Ok(file) => {
                terminal::say(format_args!("saved {file}"));
                journal.discard();
            }
            Err(failure) => {
                terminal::complain(&failure);
                journal.write(run.to_bytes()).ok();
            }
        }
    }
}

/// Saves the drives that games which are gone left behind, and gives their number. One that cannot
/// be read or saved stays where it is.
pub fn recover_drives(storage: &Storage) -> usize {
    let mut recovered = 0;
    for journal in Journal::abandoned(storage, EXTENSION) {
        if load_run(journal.file()).and_then(|run| save_run(storage, &run)).is_ok() {
            journal.discard();
            recovered += 1;
        }
    }
    recovered
}
