//! A run's life: begun from a plan, counted down, recorded, ended and saved.

use std::sync::Arc;

use bevy::prelude::*;
use course::Course;
use run::{Pilot, Recorder, Run, Summary};
use sim::{ActiveCourse, RearView};

use super::{Phase, Plan, Seat, Stage, ViewReady};
use crate::{
    notice::Notice,
    save::{Journal, Library, Settings},
};

/// Seconds for each of a countdown's three beats: on a new course, and otherwise.
const BEAT: (f64, f64) = (0.6, 0.25);
/// m/s at which the car behind the title screen sets out.
const SHOWCASE_SPEED: f64 = 45.0;

pub fn plugin(app: &mut App) {
    let waiting = (
        finish_loading.run_if(in_state(Phase::Loading)),
        count_down.run_if(in_state(Phase::Countdown)),
    );
    app.init_resource::<Countdown>()
        .add_systems(Update, waiting.before(Stage::Respond))
        .add_systems(
            Last,
            save_on_exit.run_if(on_message::<AppExit>).after(bevy::window::ExitSystems),
        );
}

#[derive(Resource)]
pub struct Session {
    pub plan: Plan,
    pub course: Arc<Course>,
    /// The tick of each split so far.
    pub splits: Vec<u32>,
    /// Drives in the player's place while there is one.
    pub pilot: Option<Pilot>,
    /// `None` unless the player is driving and the run is not over.
    pub(super) recorder: Option<Recorder>,
}

impl Session {
    pub fn toggle_autopilot(&mut self) {
        self.pilot = if self.pilot.is_some() { None } else { Some(Pilot::auto(default())) };
        self.recorder.iter_mut().for_each(Recorder::share_wheel);
    }
}

/// The run that the player has just ended.
#[derive(Resource)]
pub struct LastRun {
    pub run: Run,
    /// The record and the ticks of the best lap, as they stood before.
    pub to_beat: Option<Summary>,
    pub lap_to_beat: Option<u32>,
    pub is_record: bool,
    pub passes: u32,
}

#[derive(Resource, Default)]
pub struct Countdown {
    beat: f64,
    /// Seconds.
    pub left: f64,
}

impl Countdown {
    fn of(beat: f64) -> Countdown {
        Countdown { beat, left: 3.0 * beat }
    }

    /// Three, two or one.
    pub fn number(&self) -> u8 {
        (self.left / self.beat).ceil().clamp(1.0, 3.0) as u8
    }
}

/// A new session has begun.
#[derive(Event)]
pub struct SessionStarted;

/// The car has just been put somewhere, so nothing should glide from where it was.
#[derive(Event)]
pub struct CarPlaced;

/// Saves any run in progress, and puts a new one on the start line.
pub fn begin(world: &mut World, plan: Plan) {
    keep_run(world);
    world.remove_resource::<LastRun>();
    let settings = world.resource::<Settings>();
    let (plan, driver) = (plan.for_player(settings), settings.driver());
    let again = world
        .get_resource::<Session>()
        .is_some_and(|last| last.plan.is_driven() && last.plan.setup == plan.setup);
    let kept = world.get_resource::<ActiveCourse>().map(|active| active.0.clone());
    let course = kept.filter(|course| *course.id() == plan.setup.course);
    let course = course.unwrap_or_else(|| Arc::new(Course::new(plan.setup.course.clone())));

    let mut state = sim::State::new(&course, plan.setup.terms);
    let recorder = plan.is_driven().then(|| Recorder::new(course.clone(), driver, &state));
    let pilot =
        matches!(plan.seat, Seat::Showcase | Seat::Autopilot).then(|| Pilot::auto(default()));
    if pilot.is_some() && course.race().is_none() {
        state.car.speed = SHOWCASE_SPEED;
    }
    let beat = if !plan.is_driven() {
        0.0
    } else if again {
        BEAT.1
    } else {
        BEAT.0
    };
    world.insert_resource(Countdown::of(beat));
    world.insert_resource(RearView(plan.replaying().is_some()));
    sim::install(world, course.clone(), state);
    world.insert_resource(Session { plan, course, splits: Vec::new(), pilot, recorder });
    go(world, Phase::Loading);
    world.trigger(SessionStarted);
    world.trigger(CarPlaced);
}

/// Takes effect at once, so that the ticks and keys later in this frame see it.
pub(super) fn go(world: &mut World, phase: Phase) {
    world.resource_mut::<NextState<Phase>>().set(phase);
    world.run_schedule(StateTransition);
}

pub fn pause(world: &mut World) {
    go(world, Phase::Paused);
}

/// A driver gets a moment to find the keys.
pub fn resume(world: &mut World) {
    let driven = world.resource::<Session>().plan.is_driven();
    if driven {
        world.insert_resource(Countdown::of(BEAT.1));
    }
    go(world, if driven { Phase::Countdown } else { Phase::Running });
}

/// Ends the player's run where it is.
pub fn end_run(world: &mut World) {
    keep_run(world);
    go(world, Phase::Over);
}

fn finish_loading(
    ready: Res<ViewReady>,
    session: Res<Session>,
    mut phase: ResMut<NextState<Phase>>,
) {
    if ready.0 {
        phase.set(match session.plan.seat {
            Seat::Player => Phase::Countdown,
            Seat::Showcase | Seat::Autopilot | Seat::Viewer(_) => Phase::Running,
            Seat::Posed => Phase::Paused,
        });
    }
}

fn count_down(
    mut countdown: ResMut<Countdown>,
    time: Res<Time>,
    mut phase: ResMut<NextState<Phase>>,
) {
    countdown.left = (countdown.left - time.delta_secs_f64()).max(0.0);
    if countdown.left == 0.0 {
        phase.set(Phase::Running);
    }
}

/// Moves the recording, if there is one, into the library.
pub(super) fn keep_run(world: &mut World) {
    let recorder =
        world.get_resource_mut::<Session>().and_then(|mut session| session.recorder.take());
    let Some(recorder) = recorder else { return };
    let state = world.resource::<sim::State>();
    let (run, passes) = (recorder.finish(state), state.score.passes);
    let record = |world: &World| {
        let (library, setup) = (world.resource::<Library>(), run.setup());
        library.record(world.resource(), setup).map(|entry| entry.summary.clone())
    };
    let to_beat = record(world);
    let lap_to_beat = world.resource::<Library>().best_lap(world.resource(), &run.setup().course);
    // A car that never left the line made no run.
    if run.outcome().metres > 0.0 {
        let saved = world.resource_mut::<Library>().add(run.clone());
        if let Some(journal) = world.get_resource::<Journal>() {
            if saved.is_ok() { journal.clear() } else { journal.keep(run.clone()) }
        }
        world.write_message_batch(saved.err().as_ref().map(Notice::of));
    }
    let is_record = record(world) != to_beat;
    world.insert_resource(LastRun { run, to_beat, lap_to_beat, is_record, passes });
}

fn save_on_exit(world: &mut World) {
    keep_run(world);
    let saved = world.resource_mut::<Library>().save_unsaved();
    // Dropping it waits for its last write.
    let journal = world.remove_resource::<Journal>();
    match saved {
        Ok(()) => journal.iter().for_each(Journal::clear),
        Err(failure) => crate::cli::complain(&failure),
    }
}
