//! What the title screen's first key drives.

use bevy::prelude::*;
use course::CourseId;
use sim::{Mode, Setup};

use crate::{play, save::Library};

/// It follows what was driven last, but for the Daily, which has a row of its own.
#[derive(Resource, Clone)]
pub struct Choice(pub Setup);

impl FromWorld for Choice {
    fn from_world(world: &mut World) -> Self {
        Choice::last(world, |_| true)
    }
}

impl Choice {
    /// With traffic, whatever that had.
    pub(super) fn like(setup: &Setup) -> Choice {
        Choice(Setup::new(setup.course.clone(), setup.terms.with_traffic(true)))
    }

    /// The last drive on a course that suits, or else a new freeway.
    pub(super) fn last(world: &World, suits: fn(&CourseId) -> bool) -> Choice {
        let own = world.resource::<Library>().own(world.resource());
        own.map(|entry| &entry.summary.setup)
            .find(|setup| suits(&setup.course) && !play::is_daily(&setup.course))
            .map_or_else(|| Choice(Setup::new(play::fresh_course(), Mode::Endless)), Choice::like)
    }
}
