//! A driver that keeps its lane and takes forks, with the same two keys as a player.

use bevy_ecs::world::World;
use course::{Forks, Place};
use road::Side;

use crate::{ActiveCourse, Command, Footing, KeySteering, State};

/// Metres before a fork at which it moves to its side.
const NOTICE: f64 = 500.0;
/// Ticks between its decisions.
const PATIENCE: u32 = 60;

#[derive(Clone, Debug)]
pub struct Autopilot {
    forks: Forks,
    keys: KeySteering,
}

impl Autopilot {
    pub fn new(forks: Forks) -> Self {
        Self { forks, keys: KeySteering::default() }
    }

    /// The command for the next tick of the simulation in `world`.
    pub fn command(&mut self, world: &World) -> Command {
        let state = world.resource::<State>();
        if state.tick.is_multiple_of(PATIENCE)
            && self.keys.is_idle()
            && let Some(side) = self.side_to_move(world, state)
        {
            self.keys.press(side);
        }
        Command::new(self.keys.tick(None), 1.0, 0.0)
    }

    fn side_to_move(&self, world: &World, state: &State) -> Option<Side> {
        if world.resource::<Footing>().piece.segment.branch.is_some() {
            return None;
        }
        let place = state.car.place;
        let ahead =
            world.resource::<ActiveCourse>().0.piece(Place { s: place.s + NOTICE, ..place });
        let side = ahead.segment.branch.map(|_| self.forks.side(ahead.fork))?;
        (Side::of(f64::from(state.lane())) != side).then_some(side)
    }
}
