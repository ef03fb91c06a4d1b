//! Whatever drives when no person does.

use bevy_ecs::world::World;
use course::Forks;
use sim::{Autopilot, Command, State};

use crate::{Driver, Replay, Script};

#[derive(Clone)]
pub enum Pilot {
    Auto(Box<Autopilot>),
    Script(Script),
    Replay(Replay),
}

impl Pilot {
    pub fn auto(forks: Forks) -> Pilot {
        Pilot::Auto(Box::new(Autopilot::new(forks)))
    }

    /// The next command for the simulation in `world`, or `None` when a replay is over.
    pub fn command(&mut self, world: &World) -> Option<Command> {
        let tick = world.resource::<State>().tick;
        match self {
            Pilot::Auto(autopilot) => Some(autopilot.command(world)),
            Pilot::Script(script) => Some(script.command(tick)),
            Pilot::Replay(replay) => replay.command(tick),
        }
    }

    pub fn driver(&self) -> Driver {
        match self {
            Pilot::Auto(_) => Driver::Autopilot,
            Pilot::Script(_) => Driver::Script,
            Pilot::Replay(replay) => replay.run().driver().clone(),
        }
    }
}
