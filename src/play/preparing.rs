//! Slow work that comes before a session or a page, such as building a tour or proving a run. The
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
    app.add_systems(Update, finish.before(Stage::Respond));
}

type Ending = Box<dyn FnOnce(&mut World) + Send>;

/// It exists while something is being prepared. Anything newer takes its place.
#[derive(Resource)]
pub struct Preparing {
    /// What to tell a player who is kept waiting, such as "Proving the run".
    pub activity: &'static str,
    job: Job<Ending>,
}

/// Does some work in the background, and then gives its result to `then`.
pub fn prepare<T: Send + 'static>(
    world: &mut World,
    activity: &'static str,
    work: impl Future<Output = T> + Send + 'static,
    then: impl FnOnce(&mut World, T) + Send + 'static,
) {
    let job = Job::start(async {
        let result = work.await;
        Box::new(|world: &mut World| then(world, result)) as Ending
    });
    world.insert_resource(Preparing { activity, job });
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
    if let Some(ending) = world.get_resource_mut::<Preparing>().and_then(|mut it| it.job.take()) {
        world.remove_resource::<Preparing>();
        ending(world);
    }
}
