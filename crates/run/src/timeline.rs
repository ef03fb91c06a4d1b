//! A run that can be entered at any tick.

use std::sync::Arc;

use bevy_ecs::world::World;
use content::steps::{finish, pause};
use course::Course;
use sim::{ActiveCourse, Command, Setup, State, TICK_SECONDS, TICKS_PER_SECOND};

use crate::{
    Ghost, Progress, Replay, Run, Unproven, Verifier,
    steps::{TICKS_PER_STEP, course_of},
};

/// The ticks between snapshots, which are the most that a seek has to simulate.
const SNAPSHOT_EVERY: u32 = 15 * TICKS_PER_SECOND;

/// A run that a viewer can step through, and enter at any tick.
#[derive(Clone, Debug)]
pub struct Timeline {
    replay: Replay,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    /// The run is driven again from the nearest of these states.
    Snapshots(Vec<State>),
    /// This game does not have the run's rules, so the car is put where its trace says.
    Trace(Ghost),
}

/// Does the work of [`Timeline::new`] in steps, as a [`Verifier`] does. To stop it, drop it.
pub struct TimelineBuilder(Building);

enum Building {
    Verifying {
        verifier: Box<Verifier>,
        snapshots: Vec<State>,
    },
    /// A run that cannot be proven needs no simulating.
    FromTrace(Box<Run>),
}

impl TimelineBuilder {
    /// Builds the run's course. It simulates no tick.
    pub fn new(run: Run) -> Result<Self, Unproven> {
        if !run.has_current_rules() {
            return Ok(Self(Building::FromTrace(Box::new(run))));
        }
        Verifier::new(run).map(Self::verifying)
    }

    fn verifying(verifier: Verifier) -> Self {
        let snapshots = vec![verifier.state().clone()];
        Self(Building::Verifying { snapshots, verifier: Box::new(verifier) })
    }

    /// Verifies up to `budget` more ticks.
    pub fn advance(&mut self, budget: u32) -> Result<Progress, Unproven> {
        match &mut self.0 {
            Building::Verifying { verifier, snapshots } => {
                verifier.advance_and_watch(budget, |state| {
                    if state.tick.is_multiple_of(SNAPSHOT_EVERY) {
                        snapshots.push(state.clone());
                    }
                })
            }
            Building::FromTrace(run) => {
                Ok(Progress { ticks: run.outcome.ticks, total_ticks: run.outcome.ticks })
            }
        }
    }

    /// Verifies any ticks that are left, and gives the timeline.
    pub fn finish(self) -> Result<Timeline, Unproven> {
        finish(self.finish_in_steps())
    }

    async fn finish_in_steps(mut self) -> Result<Timeline, Unproven> {
        while !self.advance(TICKS_PER_STEP)?.is_done() {
            pause().await;
        }
        let (source, run) = match self.0 {
            Building::Verifying { verifier, snapshots } => {
                (Source::Snapshots(snapshots), verifier.into_run())
            }
            Building::FromTrace(run) => (Source::Trace(Ghost::in_steps(&run).await), *run),
        };
        Ok(Timeline { replay: Replay::new(run), source })
    }
}

impl Timeline {
    /// Verifies the run if that can be done, and keeps snapshots on the way.
    pub fn new(run: Run) -> Result<Self, Unproven> {
        TimelineBuilder::new(run)?.finish()
    }

    /// Does the work of [`Timeline::new`] in [steps](content::steps). It builds the run's course
    /// only if `course` is another one.
    pub async fn in_steps(run: Run, course: Arc<Course>) -> Result<Self, Unproven> {
        let builder = if run.has_current_rules() {
            let course = course_of(&run.setup, course).await;
            TimelineBuilder::verifying(Verifier::on(run, course)?)
        } else {
            TimelineBuilder::new(run)?
        };
        builder.finish_in_steps().await
    }

    /// The run that it shows.
    pub fn run(&self) -> &Run {
        self.replay.run()
    }

    /// The setup to install a simulation with. A run that is shown from its trace gets no traffic,
    /// because the traffic that it drove through cannot be made again.
    pub fn setup(&self) -> Setup {
        let (run, terms) = (self.run(), self.run().setup.terms);
        run.setup.clone().with_terms(terms.with_traffic(terms.traffic && run.has_current_rules()))
    }

    /// Moves the run's simulation in `world` on by a tick, unless it is at the end.
    pub fn step(&mut self, world: &mut World) -> Option<Command> {
        let tick = world.resource::<State>().tick;
        let command = self.replay.command(tick)?;
        match self.source {
            Source::Snapshots(_) => sim::step(world, command),
            Source::Trace(_) => self.seek(world, tick + 1),
        }
        Some(command)
    }

    /// Puts the run's simulation in `world` at a tick, or at the end if that is sooner.
    pub fn seek(&mut self, world: &mut World, tick: u32) {
        let tick = tick.min(self.run().outcome().ticks);
        match &self.source {
            Source::Snapshots(snapshots) => {
                let snapshot = snapshots[(tick / SNAPSHOT_EVERY) as usize].clone();
                let commands = (snapshot.tick..tick).filter_map(|tick| self.replay.command(tick));
                sim::skip(world, snapshot, commands);
            }
            Source::Trace(ghost) => {
                let terms = world.resource::<State>().terms;
                sim::restore(
                    world,
                    state_from_trace(ghost, &world.resource::<ActiveCourse>().0, terms, tick),
                );
                world.insert_resource(
                    self.replay.command(tick.saturating_sub(1)).unwrap_or_default(),
                );
            }
        }
    }
}

fn state_from_trace(ghost: &Ghost, course: &Course, terms: sim::Terms, tick: u32) -> State {
    /// The car's speed is measured over this many seconds.
    const SPAN: f64 = 0.2;
    /// Only a jump back to a checkpoint gives more than this many m/s.
    const FASTEST: f64 = 100.0;
    let seconds = f64::from(tick) * TICK_SECONDS;
    let [before, pose] = [seconds - SPAN, seconds].map(|seconds| ghost.pose(course, seconds));
    let speed = (pose.place.s - before.place.s) / SPAN;

    let mut state = State::placed(course, terms, pose.place);
    (state.tick, state.furthest) = (tick, ghost.furthest(seconds));
    (state.car.lateral, state.car.height, state.car.bearing) =
        (pose.lateral, pose.height, pose.yaw);
    state.car.speed =
        if speed.abs() < FASTEST { speed * libm::cos(pose.yaw).signum() } else { 0.0 };
    state
}
