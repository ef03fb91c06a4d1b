//! Steps the simulation at its own rate, whatever the frame rate.

use bevy::prelude::*;
use run::Run;
use sim::{Command, TICKS_PER_SECOND};

use super::{Phase, Session, controls::Controls, motion};

pub fn plugin(app: &mut App) {
    // After a stall Bevy runs a quarter of a second of ticks at most: the run slows, and skips nothing.
    app.insert_resource(Time::<Fixed>::from_hz(TICKS_PER_SECOND.into()))
        .add_systems(FixedUpdate, tick.run_if(in_state(Phase::Running)));
}

fn tick(world: &mut World) {
    world.resource_scope(|world, mut session: Mut<Session>| {
        let Some(command) = next_command(world, &mut session) else {
            return world.resource_mut::<NextState<Phase>>().set(Phase::Over);
        };
        sim::step(world, command);
        if let Some(recorder) = &mut session.recorder {
            recorder.record(command, world.resource());
        }
        motion::note_tick(world);
    });
}

fn next_command(world: &mut World, session: &mut Session) -> Option<Command> {
    if world.resource::<sim::State>().tick == Run::MOST_TICKS {
        return None;
    }
    match &mut session.plan.pilot {
        Some(pilot) => pilot.command(world),
        None => Some(world.resource_mut::<Controls>().take_command()),
    }
}
