//! Going from a menu into a replay, and back to that menu.

use bevy::prelude::*;
use run::{Run, Timeline};

use super::{Menu, Screen, menu::OpenScreen, show_title_then};
use crate::{
    failure::Failure,
    notice::Notice,
    play::{self, Plan, SessionStarted},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<ReplayOrigin>().add_observer(forget_origin);
}

/// The screens that were open when this replay was chosen. A replay that was started from the
/// command line has none.
#[derive(Resource, Default)]
pub struct ReplayOrigin(Vec<OpenScreen>);

impl ReplayOrigin {
    pub fn exists(&self) -> bool {
        !self.0.is_empty()
    }
}

pub(super) fn watch(world: &mut World, run: Run, ghosts: Vec<Run>) {
    let course = play::course_in_steps(world, run.setup());
    let screens = world.resource::<Menu>().screens().to_vec();
    let work = async {
        let course = course.await;
        (Timeline::in_steps(run, course.clone()).await, course)
    };
    play::prepare(world, "Proving the run", work, |world, (timeline, course)| match timeline {
        Ok(timeline) => {
            play::begin_on(world, Plan::watch(timeline, ghosts), course);
            world.insert_resource(ReplayOrigin(screens));
        }
        Err(why) => {
            world.write_message(Notice::of(&Failure::new(format_args!("This run {why}"))));
        }
    });
}

/// Results are shown over the paused replay, and the title's screens over the title's own drive.
pub(super) fn leave(world: &mut World) {
    let screens = world.resource::<ReplayOrigin>().0.clone();
    if screens.first().is_some_and(|first| first.screen == Screen::Title) {
        return show_title_then(world, |world| world.resource_mut::<Menu>().reopen(screens));
    }
    world.resource_mut::<ReplayOrigin>().0.clear();
    world.resource_mut::<Time<Virtual>>().set_relative_speed(1.0);
    play::pause(world);
    world.resource_mut::<Menu>().reopen(screens);
}

fn forget_origin(_: On<SessionStarted>, mut origin: ResMut<ReplayOrigin>) {
    origin.0.clear();
}
