//! The game's two states: what the player is doing, and how far the session has got.

use bevy::prelude::*;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Activity {
    /// The player is driving, watching a replay or in the menus.
    #[default]
    Playing,
    /// The editor has the screen, and the session behind it is paused.
    Editing,
    /// The player is driving the editor's track, and one key leads back to the editor.
    TestDriving,
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Phase {
    /// The first view is being built.
    #[default]
    Loading,
    /// The countdown runs before the start, and again after a pause.
    Countdown,
    Running,
    Paused,
    /// The simulation has stopped, and Rapier has the car.
    Wreck,
    Over,
}

impl Activity {
    pub fn current(world: &World) -> Activity {
        *world.resource::<State<Activity>>().get()
    }

    /// Takes effect at once, so that the keys later in this frame see it.
    pub fn enter(self, world: &mut World) {
        if Activity::current(world) != self {
            world.resource_mut::<NextState<Activity>>().set(self);
            world.run_schedule(StateTransition);
        }
    }
}

impl Phase {
    pub fn current(world: &World) -> Phase {
        *world.resource::<State<Phase>>().get()
    }

    /// Whether the session's clock is running or is about to.
    pub fn is_live(self) -> bool {
        matches!(self, Phase::Countdown | Phase::Running)
    }

    /// Takes effect at once, so that the ticks and keys later in this frame see it.
    pub(super) fn enter(self, world: &mut World) {
        world.resource_mut::<NextState<Phase>>().set(self);
        world.run_schedule(StateTransition);
    }
}
