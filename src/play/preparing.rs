//! Slow work that the player waits for, such as building a tour or proving a run. The
//! game goes on behind it.

use std::sync::Arc;

use bevy::prelude::*;
use course::{Course, CourseId};
use sim::Setup;

use super::{
    Plan, Session, Stage,
    session::{active_course, begin_on},
};
use crate::platform::Job;

pub fn plugin(app: &mut App) {
    app.init_resource::<Preparing>().add_systems(Update, finish.before(Stage::Respond));
}

type Ending = Box<dyn FnOnce(&mut World) + Send>;

/// The work that is going on, from the oldest.
#[derive(Resource, Default)]
pub struct Preparing(Vec<Work>);

struct Work {
    /// What to tell a player who is kept waiting, such as "Proving the run".
    activity: &'static str,
    job: Job<Ending>,
    /// It leads to a session or a page, and so is called off if the player goes elsewhere.
    leads_somewhere: bool,
}

impl Preparing {
    /// Says what is being waited for, if anything is.
    pub fn activity(&self) -> Option<&'static str> {
        self.0.last().map(|work| work.activity)
    }

    pub(super) fn call_off(&mut self) {
        self.0.retain(|work| !work.leads_somewhere);
    }
}

/// Does some work in the background, and then gives its result to `then`. Other such work takes
/// its place, and so does a session that begins meanwhile.
pub fn prepare<T: Send + 'static>(
    world: &mut World,
    activity: &'static str,
    work: impl Future<Output = T> + Send + 'static,
    then: impl FnOnce(&mut World, T) + Send + 'static,
) {
    let mut preparing = world.resource_mut::<Preparing>();
    preparing.call_off();
    preparing.0.push(Work { activity, job: start(work, then), leads_somewhere: true });
}

/// Does as [`prepare`] does, but goes on to the end whatever the player does next.
pub fn carry_out<T: Send + 'static>(
    world: &mut World,
    activity: &'static str,
    work: impl Future<Output = T> + Send + 'static,
    then: impl FnOnce(&mut World, T) + Send + 'static,
) {
    let work = Work { activity, job: start(work, then), leads_somewhere: false };
    world.resource_mut::<Preparing>().0.push(work);
}

fn start<T: Send + 'static>(
    work: impl Future<Output = T> + Send + 'static,
    then: impl FnOnce(&mut World, T) + Send + 'static,
) -> Job<Ending> {
    Job::start(async {
        let result = work.await;
        Box::new(|world: &mut World| then(world, result)) as Ending
    })
}

/// Gives a setup's course, which is built in steps unless it is the one in use.
pub fn course_in_steps(
    world: &World,
    setup: &Setup,
) -> impl Future<Output = Arc<Course>> + Send + use<> {
    let (active, building) = (active_course(world, setup), setup.build_course_in_steps());
    async {
        match active {
            Some(course) => course,
            None => Arc::new(building.await),
        }
    }
}

/// Begins a plan as soon as its course is built, which is at once for all but a new tour.
pub fn request(world: &mut World, plan: Plan) {
    request_then(world, plan, |_| ());
}

/// Does as [`request`] does, and calls `then` once the plan has begun.
pub fn request_then(world: &mut World, plan: Plan, then: impl FnOnce(&mut World) + Send + 'static) {
    let is_slow = matches!(plan.setup.course, CourseId::Region(_))
        && active_course(world, &plan.setup).is_none();
    // The first session cannot wait, because a frame needs one.
    if is_slow && world.contains_resource::<Session>() {
        let course = course_in_steps(world, &plan.setup);
        prepare(world, "Making the land", course, |world, course| {
            begin_on(world, plan, course);
            then(world);
        });
    } else {
        super::begin(world, plan);
        then(world);
    }
}

fn finish(world: &mut World) {
    let Preparing(all) = &mut *world.resource_mut();
    let done = all.iter().position(|work| work.job.is_finished());
    if let Some(ending) = done.and_then(|index| all.remove(index).job.take()) {
        ending(world);
    }
}
