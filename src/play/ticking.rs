//! Steps the simulation at its own rate, whatever the frame rate.

use bevy::prelude::*;
use run::{Pilot, Run};
use sim::{End, Feat, TICKS_PER_SECOND};

use super::{
    Phase, CarPlaced, Seat, Session,
    controls::Controls,
    motion,
    session::{end_run, go, keep_run},
};

use crate::save::Journal;

/// Ticks: the most that a crash can lose.
const JOURNAL_EVERY: u32 = 3 * TICKS_PER_SECOND;

pub fn plugin(app: &mut App) {
    // After a stall Bevy runs a quarter of a second of ticks at most: the run slows, and skips nothing.
    app.insert_resource(Time::<Fixed>::from_hz(TICKS_PER_SECOND.into()))
        .add_message::<TickEvent>()
        .add_systems(FixedUpdate, tick.run_if(is_moving));
}

/// What lasts one tick in the simulation, and so could fall between two frames.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum TickEvent {
    Feat(Feat),
    /// This kilometre or sector, counted from 1, was passed at this tick.
    Split(usize, u32),
}

/// Past a finish the autopilot drives on, behind the results.
pub(super) fn is_moving(phase: Res<State<Phase>>, state: Res<sim::State>) -> bool {
    *phase.get() == Phase::Running
        || (*phase.get() == Phase::Over && state.end == Some(End::Finished))
}

fn tick(world: &mut World) {
    let before = world.resource::<sim::State>();
    let (counts, was_held) = (before.end.is_none(), before.car.resetting > 0);
    if world.resource_scope(|world, mut session: Mut<Session>| step(world, &mut session)).is_none()
    {
        return if world.resource::<Session>().plan.is_driven() {
            end_run(world)
        } else {
            go(world, Phase::Paused)
        };
    }
    motion::note_tick(world);
    let session = world.resource::<Session>();
    if !was_held
        && world.resource::<sim::State>().car.resetting > 0
        && session.course.race().is_some()
    {
        world.trigger(CarPlaced);
    }
    if !counts {
        return;
    }

    let state = world.resource::<sim::State>();
    let (tick, furthest, feat, end) = (state.tick, state.furthest, state.score.feat, state.end);
    let mut session = world.resource_mut::<Session>();
    let number = session.splits.len() + 1;
    let split =
        (furthest >= session.course.split(number)).then_some(TickEvent::Split(number, tick));
    session.splits.extend(split.map(|_| tick));
    let events = [feat.map(TickEvent::Feat), split];
    world.write_message_batch(events.into_iter().flatten());
    match end {
        Some(End::Wrecked) => {
            keep_run(world);
            go(world, Phase::Wreck);
        }
        Some(_) if world.resource::<Session>().plan.is_driven() => {
            world.resource_mut::<Session>().pilot = Some(Pilot::auto(default()));
            end_run(world);
        }
        Some(_) if matches!(world.resource::<Session>().plan.seat, Seat::Showcase) => {
            let session = world.resource::<Session>();
            sim::restore(world, sim::State::new(&session.course, session.plan.setup.terms));
            world.trigger(CarPlaced);
        }
        _ => {}
    }
}

/// `None` when there are no more commands.
fn step(world: &mut World, session: &mut Session) -> Option<()> {
    let tick = world.resource::<sim::State>().tick;
    let hands = world.resource_mut::<Controls>().take_command();
    let command = match (&mut session.plan.seat, &mut session.pilot) {
        _ if tick == Run::MOST_TICKS => return None,
        (Seat::Viewer(timeline), _) => return timeline.step(world).map(|_| ()),
        (_, Some(pilot)) => pilot.command(world),
        (_, None) => hands,
    };
    sim::step(world, command);
    if let Some(recorder) = &mut session.recorder {
        let state = world.resource::<sim::State>();
        recorder.record(command, state);
        let due = state.tick.is_multiple_of(JOURNAL_EVERY) && state.furthest > 0.0;
        if let Some(journal) = world.get_resource::<Journal>().filter(|_| due) {
            journal.note(recorder.finish(state));
        }
    }
    Some(())
}
