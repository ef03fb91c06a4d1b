//! How to install a simulation and run a tick. Each version of the rules lists the systems.

use std::sync::Arc;

use bevy_ecs::{
    prelude::*,
    schedule::{LogLevel, ScheduleBuildSettings, SingleThreadedExecutor},
};
use course::{Course, Rules};

use crate::{
    ActiveCourse, Command, Footing, Horizon, RearView, State, Terms, Traffic,
    car::contact::NearbyVehicles, rules::rulebook, streaming,
};

/// How often the simulation steps.
pub const TICKS_PER_SECOND: u32 = 120;
/// The length of a tick.
pub const TICK_SECONDS: f64 = 1.0 / TICKS_PER_SECOND as f64;
/// The number of the newest rules. A simulation follows its course's rules, which may be older.
pub const RULES_VERSION: u16 = Rules::NEWEST.number();

/// The schedule is kept out of the world's own list of them, to save a lookup on every tick.
#[derive(Resource)]
struct TickSchedule(Option<Schedule>);

fn schedule(course: &Course) -> Schedule {
    let mut schedule = Schedule::default();
    // A tick takes a few microseconds: handing it to other threads would cost far more.
    schedule.set_executor(SingleThreadedExecutor::new());
    schedule.set_build_settings(ScheduleBuildSettings {
        ambiguity_detection: LogLevel::Error,
        ..Default::default()
    });
    schedule.add_systems(rulebook(course.rules()).tick(course));
    schedule
}

/// Starts a simulation in a world, in place of any that was there. The state must be one that was
/// made for this course.
pub fn install(world: &mut World, course: Arc<Course>, state: State) {
    world.init_resource::<Horizon>();
    world.init_resource::<RearView>();
    world.init_resource::<NearbyVehicles>();
    let same =
        world.get_resource::<ActiveCourse>().is_some_and(|active| active.0.is_same_as(&course));
    if !same {
        streaming::clear(world);
        world.insert_resource(TickSchedule(Some(schedule(&course))));
        world.insert_resource(Traffic::new(course.clone()));
    }
    world.insert_resource(ActiveCourse(course));
    restore(world, state);
}

/// Jumps an installed simulation to a snapshot.
pub fn restore(world: &mut World, state: State) {
    let footing = Footing::new(&world.resource::<ActiveCourse>().0, state.car.place);
    world.insert_resource(footing);
    world.insert_resource(state);
    world.insert_resource(Command::default());
    streaming::refresh(world);
}

/// Jumps an installed simulation to where some commands lead from a snapshot, without spawning
/// the road on the way.
pub fn skip(world: &mut World, from: State, commands: impl Iterator<Item = Command>) {
    let mut aside = Simulation::resume(world.resource::<ActiveCourse>().0.clone(), from);
    commands.for_each(|command| aside.step(command));
    restore(world, aside.state().clone());
    world.insert_resource(*aside.0.resource::<Command>());
}

/// Runs one tick of an installed simulation. A button that its rules do not have does nothing.
pub fn step(world: &mut World, command: Command) {
    *world.resource_mut::<Command>() = command.under(world.resource::<State>().rules());
    if let Some(mut schedule) = world.resource_mut::<TickSchedule>().0.take() {
        schedule.run(world);
        world.resource_mut::<TickSchedule>().0 = Some(schedule);
    }
}

/// A simulation with a world to itself.
pub struct Simulation(World);

impl Simulation {
    /// Starts with the car at rest on the start line.
    pub fn new(course: Arc<Course>, terms: Terms) -> Self {
        let state = State::new(&course, terms);
        Self::resume(course, state)
    }

    /// Starts from a state that was made for this course.
    pub fn resume(course: Arc<Course>, state: State) -> Self {
        let mut world = World::new();
        install(&mut world, course, state);
        Self(world)
    }

    /// Runs one tick.
    pub fn step(&mut self, command: Command) {
        step(&mut self.0, command);
        // An app does this every frame; without it the world remembers every despawn.
        if self.state().tick.is_multiple_of(TICKS_PER_SECOND) {
            self.0.clear_trackers();
        }
    }

    /// The state after the last tick.
    pub fn state(&self) -> &State {
        self.0.resource()
    }

    /// The course that is being driven.
    pub fn course(&self) -> &Arc<Course> {
        &self.0.resource::<ActiveCourse>().0
    }

    /// The simulation's world, for a caller that steps or seeks it from outside.
    pub fn world_mut(&mut self) -> &mut World {
        &mut self.0
    }

    /// The simulation's world, which an [`Autopilot`](crate::Autopilot) reads.
    pub fn world(&self) -> &World {
        &self.0
    }
}
