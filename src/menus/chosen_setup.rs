//! What the title screen's first key drives.

use bevy::prelude::*;
use course::CourseId;
use sim::{Mode, Setup};

use crate::{play, save::Library};

/// It follows what was driven last, except for the Daily, which has a row of its own.
#[derive(Resource, Clone)]
pub struct ChosenSetup(pub Setup);

impl FromWorld for ChosenSetup {
    fn from_world(world: &mut World) -> Self {
        ChosenSetup::last(world, |_| true)
    }
}

impl ChosenSetup {
    /// Chooses the same again, but always with traffic.
    pub(super) fn like(setup: &Setup) -> ChosenSetup {
        ChosenSetup(Setup::new(setup.course.clone(), setup.terms.with_traffic(true)))
    }

    /// Chooses the last drive on a course that suits, or else a new freeway.
    pub(super) fn last(world: &World, suits: fn(&CourseId) -> bool) -> ChosenSetup {
        let own = world.resource::<Library>().own(world.resource());
        own.map(|entry| &entry.summary.setup)
            .find(|setup| suits(&setup.course) && !play::is_daily(&setup.course))
            .map_or_else(
                || ChosenSetup(Setup::new(play::fresh_course(), Mode::Endless)),
                ChosenSetup::like,
            )
    }
}
