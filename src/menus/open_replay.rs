//! Going from a menu into a replay, and back to that menu.

use bevy::prelude::*;
use run::{Run, Timeline};

use super::{Menu, Screen, menu::OpenScreen, show_title};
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
    match Timeline::new(run) {
        Ok(timeline) => {
            let screens = world.resource::<Menu>().screens().to_vec();
            play::begin(world, Plan::watch(timeline, ghosts));
            world.insert_resource(ReplayOrigin(screens));
        }
        Err(why) => {
            world.write_message(Notice::of(&Failure::new(format_args!("This run {why}"))));
        }
    }
}

/// Results are shown over the paused replay, and the title's screens over the title's own drive.
pub(super) fn leave(world: &mut World) {
    let screens = std::mem::take(&mut world.resource_mut::<ReplayOrigin>().0);
    if screens.first().is_some_and(|first| first.screen == Screen::Title) {
        show_title(world);
    } else {
        world.resource_mut::<Time<Virtual>>().set_relative_speed(1.0);
        play::pause(world);
    }
    world.resource_mut::<Menu>().reopen(screens);
}

fn forget_origin(_: On<SessionStarted>, mut origin: ResMut<ReplayOrigin>) {
    origin.0.clear();
}
