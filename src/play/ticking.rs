//! Steps the simulation at its own rate, whatever the frame rate.

use bevy::prelude::*;
use run::{Pilot, Run};
use sim::{Award, End, Feat, Mode, TICKS_PER_SECOND};

use super::{
    CarPlaced, Phase, Seat, Session,
    controls::Controls,
    motion,
    session::{end_run, keep_run},
};
use crate::save::Recording;

pub fn plugin(app: &mut App) {
    // After a stall Bevy runs a quarter of a second of ticks at most: the run slows, and skips nothing.
    app.insert_resource(Time::<Fixed>::from_hz(TICKS_PER_SECOND.into()))
        .add_message::<TickEvent>()
        .add_message::<Awarded>()
        .add_message::<TimeAdded>()
        .add_systems(FixedUpdate, tick.run_if(is_moving));
}

/// Something that lasts one tick in the simulation, and so could fall between two frames.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum TickEvent {
    Feat(Feat),
    /// This kilometre or sector, counted from 1, was passed at this tick.
    Split {
        number: usize,
        tick: u32,
    },
}

/// A feat has earned points, from rules 3 on.
#[derive(Message, Clone, Copy)]
pub struct Awarded(pub Award);

/// Dawn's clock has gained this many seconds at a checkpoint. A crash makes it negative.
#[derive(Message, Clone, Copy)]
pub struct TimeAdded(pub f64);

/// Once the rules have ended a run, the autopilot drives on behind the results, unless it is a wreck.
pub(super) fn is_moving(phase: Res<State<Phase>>, state: Res<sim::State>) -> bool {
    *phase.get() == Phase::Running
        || (*phase.get() == Phase::Over && state.end.is_some_and(|end| end != End::Wrecked))
}

fn tick(world: &mut World) {
    let before = world.resource::<sim::State>();
    let (had_ended, was_resetting) = (before.end.is_some(), before.car.resetting > 0);
    if !world.resource_scope(|world, mut session: Mut<Session>| step(world, &mut session)) {
        let is_driven = world.resource::<Session>().plan.is_driven();
        return if is_driven { end_run(world) } else { Phase::Paused.enter(world) };
    }
    motion::note_tick(world);
    // On a track, a reset takes the car back to its last checkpoint.
    let is_resetting = world.resource::<sim::State>().car.resetting > 0;
    if is_resetting && !was_resetting && world.resource::<Session>().course.race().is_some() {
        world.trigger(CarPlaced);
    }
    if !had_ended {
        report_events(world);
        if let Some(end) = world.resource::<sim::State>().end {
            conclude(world, end);
        }
    }
}

/// Runs one tick, and gives `false` instead if there are no more commands.
fn step(world: &mut World, session: &mut Session) -> bool {
    let tick = world.resource::<sim::State>().tick;
    let is_lesson = session.plan.setup.terms.mode == Mode::School;
    let from_player = world.resource_mut::<Controls>().take_command();
    let drives_off = from_player.throttle() > 0.0 || from_player.boost();
    let command = match (&mut session.plan.seat, &mut session.pilot) {
        _ if tick == Run::MOST_TICKS => return false,
        (Seat::Viewer(timeline), _) => return timeline.step(world).is_some(),
        (_, Some(pilot)) => pilot.command(world),
        // A lesson waits for the throttle, or its traffic would drive off while its goal is read.
        (_, None) if tick == 0 && is_lesson && !drives_off => return true,
        (_, None) => from_player.under(session.course.rules()),
    };
    sim::step(world, command);
    world.try_resource_scope(|world, mut recording: Mut<Recording>| {
        recording.record(command, world.resource());
    });
    true
}

fn report_events(world: &mut World) {
    let state = world.resource::<sim::State>();
    let (tick, furthest) = (state.tick, state.furthest);
    let added = state.dawn().and_then(|dawn| dawn.added.or(dawn.lost.map(|seconds| -seconds)));
    let award = state.score.award;
    if let Some(feat) = state.score.feat {
        world.write_message(TickEvent::Feat(feat));
    }
    world.write_message_batch(award.map(Awarded));
    world.write_message_batch(added.map(TimeAdded));
    let mut session = world.resource_mut::<Session>();
    let number = session.splits.len() + 1;
    if furthest >= session.course.split(number) {
        session.splits.push(tick);
        world.write_message(TickEvent::Split { number, tick });
    }
}

fn conclude(world: &mut World, end: End) {
    let session = world.resource::<Session>();
    match (end, &session.plan.seat) {
        (End::Wrecked, _) => {
            keep_run(world);
            Phase::Wreck.enter(world);
        }
        (_, Seat::Player) => {
            world.resource_mut::<Session>().pilot = Some(Pilot::auto(default()));
            end_run(world);
        }
        (_, Seat::Showcase) => {
            sim::restore(world, sim::State::new(&session.course, session.plan.setup.terms));
            world.trigger(CarPlaced);
        }
        _ => {}
    }
}
