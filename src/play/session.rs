//! A session's life: it is begun from a plan, paused, ended, and its run is saved.

use std::sync::Arc;

use bevy::prelude::*;
use course::Course;
use run::{Pilot, Run, Summary};
use sim::{ActiveCourse, Dawn, Mode, RearView, Setup};

use super::{Countdown, Phase, Plan, Preparing, Seat};
use crate::{
    notice::Notice,
    save::{Library, Recording, Settings},
};

/// The car behind the title screen sets out at this many m/s.
const SHOWCASE_SPEED: f64 = 45.0;

/// One drive or replay, from its start line until the next begins.
#[derive(Resource)]
pub struct Session {
    pub plan: Plan,
    pub course: Arc<Course>,
    /// These are the forks and the checkpoints, if the mode is Dawn.
    pub dawn: Option<Dawn>,
    /// The tick of each split so far.
    pub splits: Vec<u32>,
    /// While there is a pilot, it drives in the player's place.
    pub pilot: Option<Pilot>,
}

/// The run that the player has just ended. It lasts through that run's own replay.
#[derive(Resource)]
pub struct LastRun {
    pub run: Run,
    /// These are the record and the ticks of the best lap, as they stood before the run.
    pub to_beat: Option<Summary>,
    pub lap_to_beat: Option<u32>,
    pub is_record: bool,
    /// This is the simulation as the run ended. The car may have driven on since.
    pub state: sim::State,
}

#[derive(Event)]
pub struct SessionStarted;

/// The car has just been put somewhere, so nothing should glide from where it was.
#[derive(Event)]
pub struct CarPlaced;

/// Saves any run in progress, and puts a new one on the start line.
pub fn begin(world: &mut World, plan: Plan) {
    let course = active_course(world, &plan.setup);
    let course = course.unwrap_or_else(|| Arc::new(plan.setup.build_course()));
    begin_on(world, plan, course);
}

/// Does as [`begin`] does, with the plan's course built already.
pub fn begin_on(world: &mut World, plan: Plan, course: Arc<Course>) {
    keep_run(world);
    world.resource_mut::<Preparing>().call_off();
    if world.get_resource::<LastRun>().is_some_and(|last| plan.replaying() != Some(&last.run)) {
        world.remove_resource::<LastRun>();
    }
    let plan = plan.for_player(world.resource());
    let mut state = sim::State::new(&course, plan.setup.terms);
    if plan.is_driven() {
        let driver = world.resource::<Settings>().driver();
        world.insert_resource(Recording::new(course.clone(), driver, &state, world.get_resource()));
    }
    let pilot =
        matches!(plan.seat, Seat::Showcase | Seat::Autopilot).then(|| Pilot::auto(default()));
    if pilot.is_some() && course.race().is_none() {
        state.car.speed = SHOWCASE_SPEED;
    }
    world.insert_resource(countdown_for(world, &plan));
    world.insert_resource(RearView(plan.replaying().is_some()));
    sim::install(world, course.clone(), state);
    let terms = plan.setup.terms;
    let dawn = (terms.mode == Mode::Dawn).then(|| Dawn::on(&course, terms)).flatten();
    world.insert_resource(Session { plan, course, dawn, splits: Vec::new(), pilot });
    Phase::Loading.enter(world);
    world.trigger(SessionStarted);
    world.trigger(CarPlaced);
}

/// A restart keeps its course, and with it all the road that has been made so far.
pub(super) fn active_course(world: &World, setup: &Setup) -> Option<Arc<Course>> {
    let ActiveCourse(active) = world.get_resource()?;
    setup.is_on(active).then(|| active.clone())
}

fn countdown_for(world: &World, plan: &Plan) -> Countdown {
    match world.get_resource::<Session>() {
        _ if !plan.is_driven() => Countdown::default(),
        Some(last) if last.plan.is_driven() && last.plan.setup == plan.setup => Countdown::QUICK,
        _ => Countdown::FULL,
    }
}

pub fn pause(world: &mut World) {
    Phase::Paused.enter(world);
}

/// A driver gets a short countdown, in which to find the keys.
pub fn resume(world: &mut World) {
    if world.resource::<Session>().plan.is_driven() {
        world.insert_resource(Countdown::QUICK);
        Phase::Countdown.enter(world);
    } else {
        Phase::Running.enter(world);
    }
}

/// Hands the wheel to the autopilot, or takes it back. The run then says that it was shared.
pub fn toggle_autopilot(world: &mut World) {
    let pilot = &mut world.resource_mut::<Session>().pilot;
    *pilot = if pilot.is_some() { None } else { Some(Pilot::auto(default())) };
    if let Some(mut recording) = world.get_resource_mut::<Recording>() {
        recording.share_wheel();
    }
}

/// Ends the player's run where it is.
pub fn end_run(world: &mut World) {
    keep_run(world);
    Phase::Over.enter(world);
}

/// Moves the recording, if there is one, into the library.
pub(super) fn keep_run(world: &mut World) {
    let Some(recording) = world.remove_resource::<Recording>() else { return };
    let (run, journal) = recording.finish();
    let record = |world: &World| {
        let (library, setup) = (world.resource::<Library>(), run.setup());
        library.record(world.resource(), setup).map(|entry| entry.summary.clone())
    };
    let to_beat = record(world);
    let lap_to_beat = world.resource::<Library>().best_lap(world.resource(), run.setup());
    // A car that never left the line made no run.
    if run.outcome().metres > 0.0
        && let Err(failure) = world.resource_mut::<Library>().add(run.clone(), journal)
    {
        world.write_message(Notice::of(&failure));
    }
    let is_record = record(world) != to_beat;
    let state = world.resource::<sim::State>().clone();
    world.insert_resource(LastRun { run, to_beat, lap_to_beat, is_record, state });
}
