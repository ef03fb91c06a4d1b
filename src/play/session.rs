//! A run's life: begun from a plan, recorded, ended and saved.

use std::{path::PathBuf, sync::Arc};

use bevy::prelude::*;
use course::{Course, CourseId};
use run::{Driver, Pilot, Recorder, Replay, Run};
use sim::{ActiveCourse, Setup};

use super::{Phase, ViewReady};
use crate::{failure::Failure, home::Home};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, finish_loading.run_if(in_state(Phase::Loading)))
        .add_systems(OnEnter(Phase::Over), save_run)
        .add_systems(Last, save_run.run_if(on_message::<AppExit>).after(bevy::window::ExitSystems));
}

/// What to play.
#[derive(Clone)]
pub struct Plan {
    pub setup: Setup,
    /// `None` for the player.
    pub pilot: Option<Pilot>,
    pub ghosts: Vec<Run>,
}

impl Plan {
    pub fn drive(setup: Setup, ghosts: Vec<Run>) -> Plan {
        Plan { setup, pilot: None, ghosts }
    }

    pub fn watch(run: Run) -> Plan {
        Plan {
            setup: run.setup().clone(),
            pilot: Some(Pilot::Replay(Replay::new(run))),
            ghosts: Vec::new(),
        }
    }

    /// The run that is being watched.
    pub fn replaying(&self) -> Option<&Run> {
        match &self.pilot {
            Some(Pilot::Replay(replay)) => Some(replay.run()),
            _ => None,
        }
    }
}

#[derive(Resource)]
pub struct Session {
    pub plan: Plan,
    /// `None` in a replay, and once the run is saved.
    pub(super) recorder: Option<Recorder>,
}

/// The run that ended last, and where it went if it was a new one.
#[derive(Resource)]
pub struct LastRun {
    pub run: Run,
    pub saved: Option<Result<PathBuf, Failure>>,
}

/// The car has just been put somewhere, so nothing should glide from where it was.
#[derive(Event)]
pub struct Began;

pub fn fresh_course() -> CourseId {
    let seed = course::suggest_seed(jiff::Timestamp::now().as_microsecond());
    CourseId::Freeway(seed.parse().expect("a suggested seed is a valid one"))
}

/// Saves any run in progress, and puts a new one on the start line.
pub fn begin(world: &mut World, plan: Plan) {
    world.run_system_cached(save_run).ok();
    let kept = world.get_resource::<ActiveCourse>().map(|active| active.0.clone());
    let course = kept.filter(|course| *course.id() == plan.setup.course);
    let course = course.unwrap_or_else(|| Arc::new(Course::new(plan.setup.course.clone())));
    let state = sim::State::new(&course);

    let driver = plan.pilot.as_ref().map_or_else(player, Pilot::driver);
    let recorder =
        plan.replaying().is_none().then(|| Recorder::new(plan.setup.clone(), driver, &state));
    sim::install(world, course, state);
    world.insert_resource(Session { plan, recorder });
    world.resource_mut::<NextState<Phase>>().set(Phase::Loading);
    world.trigger(Began);
}

fn player() -> Driver {
    let name = ["NIGHTLANE_NAME", "USER", "USERNAME"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok());
    Driver::person(&name.unwrap_or_default())
}

fn finish_loading(
    ready: Res<ViewReady>,
    session: Res<Session>,
    mut phase: ResMut<NextState<Phase>>,
) {
    if ready.0 {
        phase.set(if session.plan.pilot.is_some() { Phase::Running } else { Phase::Ready });
    }
}

fn save_run(
    mut commands: Commands,
    mut session: If<ResMut<Session>>,
    state: If<Res<sim::State>>,
    home: If<Res<Home>>,
) {
    if let Some(run) = session.plan.replaying() {
        commands.insert_resource(LastRun { run: run.clone(), saved: None });
    } else if let Some(recorder) = session.recorder.take().filter(|_| state.tick > 0) {
        let run = recorder.finish(&state);
        let saved = home.save_run(&run);
        match &saved {
            Ok(path) => crate::cli::say(format_args!("saved {}", path.display())),
            Err(failure) => crate::cli::complain(failure),
        }
        commands.insert_resource(LastRun { run, saved: Some(saved) });
    }
}
