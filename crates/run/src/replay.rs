//! A run's commands, by tick.

use sim::Command;

use crate::{Run, minute::TICKS_PER_MINUTE};

/// Gives a run's commands by tick. It keeps one minute of them unpacked.
#[derive(Clone, Debug)]
pub struct Replay {
    run: Run,
    minute: usize,
    commands: Vec<Command>,
}

impl Replay {
    /// Unpacks the run's first minute.
    pub fn new(run: Run) -> Self {
        Self { commands: run.minute(0).commands, minute: 0, run }
    }

    /// The run that it replays.
    pub fn run(&self) -> &Run {
        &self.run
    }

    /// The command given after `tick` ticks, or `None` past the end.
    pub fn command(&mut self, tick: u32) -> Option<Command> {
        let minute = (tick / TICKS_PER_MINUTE) as usize;
        if minute != self.minute {
            (self.minute, self.commands) = (minute, self.run.minute(minute).commands);
        }
        self.commands.get((tick % TICKS_PER_MINUTE) as usize).copied()
    }
}
