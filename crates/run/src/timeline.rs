//! A proven run that can be entered at any tick.

use bevy_ecs::world::World;
use sim::{Command, State, TICKS_PER_SECOND};

use crate::{Mismatch, Replay, Run, verify::prove};

/// Ticks between snapshots: the most that a seek has to simulate.
const SNAPSHOT_EVERY: u32 = 15 * TICKS_PER_SECOND;

#[derive(Clone, Debug)]
pub struct Timeline {
    replay: Replay,
    snapshots: Vec<State>,
}

impl Timeline {
    /// Verifies the run, and keeps snapshots on the way.
    pub fn new(run: Run) -> Result<Self, Mismatch> {
        let mut snapshots = Vec::new();
        prove(&run, |state| {
            if state.tick.is_multiple_of(SNAPSHOT_EVERY) {
                snapshots.push(state.clone());
            }
        })?;
        Ok(Self { replay: Replay::new(run), snapshots })
    }

    pub fn run(&self) -> &Run {
        self.replay.run()
    }

    /// The command given after `tick` ticks, or `None` past the end.
    pub fn command(&mut self, tick: u32) -> Option<Command> {
        self.replay.command(tick)
    }

    /// Puts the run's simulation in `world` at a tick, or at the end if that is sooner.
    pub fn seek(&mut self, world: &mut World, tick: u32) {
        let tick = tick.min(self.run().outcome().ticks);
        let snapshot = self.snapshots[(tick / SNAPSHOT_EVERY) as usize].clone();
        let commands = (snapshot.tick..tick).filter_map(|tick| self.replay.command(tick));
        sim::skip(world, snapshot, commands);
    }
}
