//! Steps the simulation at its own rate, whatever the frame rate.

use bevy::prelude::*;
use run::{Pilot, Run};
use sim::{End, Feat, TICKS_PER_SECOND};

use super::{
    Phase, Seat, Session,
    controls::Controls,
    motion,
    session::{end_run, go, keep_run},
};

pub fn plugin(app: &mut App) {
    // After a stall Bevy runs a quarter of a second of ticks at most: the run slows, and skips nothing.
    app.insert_resource(Time::<Fixed>::from_hz(TICKS_PER_SECOND.into()))
        .add_message::<Happening>()
        .add_systems(FixedUpdate, tick.run_if(is_moving));
}

/// What lasts one tick in the simulation, and so could fall between two frames.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Happening {
    Feat(Feat),
    /// This kilometre, counted from 1, was passed at this tick.
    Kilometre(usize, u32),
}

/// Past a sprint's finish the autopilot drives on, behind the results.
pub(super) fn is_moving(phase: Res<State<Phase>>, state: Res<sim::State>) -> bool {
    *phase.get() == Phase::Running
        || (*phase.get() == Phase::Over && state.end == Some(End::Finished))
}

fn tick(world: &mut World) {
    let before = world.resource::<sim::State>();
    let (counts, kilometres) = (before.end.is_none(), (before.furthest / 1000.0) as usize);
    if world.resource_scope(|world, mut session: Mut<Session>| step(world, &mut session)).is_none()
    {
        return if world.resource::<Session>().plan.is_driven() {
            end_run(world)
        } else {
            go(world, Phase::Paused)
        };
    }
    motion::note_tick(world);
    if !counts {
        return;
    }

    let state = world.resource::<sim::State>();
    let passed = (state.furthest / 1000.0) as usize;
    let split = (passed > kilometres).then_some(Happening::Kilometre(passed, state.tick));
    let (happenings, end) = ([state.score.feat.map(Happening::Feat), split], state.end);
    world.write_message_batch(happenings.into_iter().flatten());
    match end {
        Some(End::Wrecked) => {
            keep_run(world);
            go(world, Phase::Wreck);
        }
        Some(_) if world.resource::<Session>().plan.is_driven() => {
            world.resource_mut::<Session>().pilot = Some(Pilot::auto(default()));
            end_run(world);
        }
        _ => {}
    }
}

/// `None` when there are no more commands.
fn step(world: &mut World, session: &mut Session) -> Option<()> {
    let tick = world.resource::<sim::State>().tick;
    let hands = world.resource_mut::<Controls>().take_command();
    let command = match (&mut session.plan.seat, &mut session.pilot) {
        _ if tick == Run::MOST_TICKS => None,
        (Seat::Viewer(timeline), _) => timeline.command(tick),
        (_, Some(pilot)) => pilot.command(world),
        (_, None) => Some(hands),
    }?;
    sim::step(world, command);
    if let Some(recorder) = &mut session.recorder {
        recorder.record(command, world.resource());
    }
    Some(())
}
