//! Whatever drives when no person does.

use bevy_ecs::world::World;
use course::Forks;
use sim::{Autopilot, Command, State};

use crate::{Driver, Script};

/// A source of commands that is not a person.
#[derive(Clone)]
pub enum Pilot {
    /// The autopilot drives, or one of the modelled drivers.
    Auto(Box<Autopilot>),
    /// An input script drives.
    Script(Script),
}

impl Pilot {
    /// The autopilot, taking these sides at the forks.
    pub fn auto(forks: Forks) -> Pilot {
        Pilot::Auto(Box::new(Autopilot::new(forks)))
    }

    /// The next command for the simulation in `world`.
    pub fn command(&mut self, world: &World) -> Command {
        let tick = world.resource::<State>().tick;
        match self {
            Pilot::Auto(autopilot) => autopilot.command(world),
            Pilot::Script(script) => script.command(tick),
        }
    }

    /// The driver that its runs are recorded under.
    pub fn driver(&self) -> Driver {
        match self {
            Pilot::Auto(autopilot) => autopilot.skill().map_or(Driver::Autopilot, Driver::Modelled),
            Pilot::Script(_) => Driver::Script,
        }
    }
}
