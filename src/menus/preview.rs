//! The course that a menu shows a map and a length for. A tour takes several frames to build, so
//! it is built in the background.

use std::sync::Arc;

use bevy::prelude::*;
use course::{Course, CourseId, Rules};

use super::Menu;
use crate::platform::Job;

#[derive(Resource, Default)]
pub struct Preview {
    wanted: Option<CourseId>,
    building: Option<Job<Course>>,
    /// It is `None` until the wanted course is ready.
    pub course: Option<Arc<Course>>,
}

impl Preview {
    pub fn is_wanted(&self) -> bool {
        self.wanted.is_some()
    }
}

/// Dropping an older job cancels it, so scrolling through a list builds only where it stops.
pub fn build_course(mut preview: ResMut<Preview>, menu: Res<Menu>) {
    let of_item = menu.focused_item().and_then(|item| item.map.as_ref());
    let wanted = of_item.or(menu.page.map.as_ref()).filter(|course| !course.is_endless());
    if preview.wanted.as_ref() != wanted {
        let build = |id: CourseId| Job::start(Course::in_steps(id, Rules::NEWEST));
        *preview =
            Preview { wanted: wanted.cloned(), building: wanted.cloned().map(build), course: None };
    } else if let Some(course) =
        preview.bypass_change_detection().building.as_mut().and_then(Job::take)
    {
        (preview.building, preview.course) = (None, Some(Arc::new(course)));
    }
}
