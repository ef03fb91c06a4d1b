//! What all the work that drives a run in [steps](content::steps) has in common.

use std::sync::Arc;

use content::steps::pause;
use course::Course;
use sim::Setup;

/// A step simulates this many ticks.
pub(crate) const TICKS_PER_STEP: u32 = 240;
/// A step unpacks this many minutes of a run.
pub(crate) const MINUTES_PER_STEP: usize = 8;

/// Gives the offered course if it is the setup's, and otherwise builds the right one.
pub(crate) async fn course_of(setup: &Setup, offered: Arc<Course>) -> Arc<Course> {
    if setup.is_on(&offered) {
        return offered;
    }
    let course = setup.build_course_in_steps().await;
    pause().await;
    Arc::new(course)
}
