//! The pause menu, of a drive or of a replay.

use bevy::prelude::*;

use super::{
    Screen, drive_again, link,
    results::{back_to_editor, restart_key},
};
use crate::{
    format,
    menus::{Item, Page, ReplayOrigin, navigation::go_back, open_replay, show_title},
    play::{self, Session, replay_controls},
};

pub fn paused(world: &World) -> Page {
    let plan = &world.resource::<Session>().plan;
    let mut items = vec![Item::button("Carry on", go_back)];
    if plan.is_driven() {
        items.push(Item::button("Restart", drive_again).key(restart_key(world)));
        items.push(Item::button("End the run", play::end_run).key(KeyCode::KeyE));
    } else {
        items.push(
            Item::button("Race this", |world| {
                replay_controls::act(world, replay_controls::Request::Race)
            })
            .key(KeyCode::KeyG),
        );
        items.push(
            Item::button(format!("Drive this {}", format::noun(&plan.setup.course)), drive_again)
                .key(restart_key(world)),
        );
    }
    if world.resource::<ReplayOrigin>().exists() {
        items.push(Item::button("Back to the results", open_replay::leave));
    }
    items.extend(back_to_editor(world));
    items.extend([link("Settings", Screen::Settings), Item::button("Main menu", show_title)]);
    Page {
        kicker: format::shortened(plan.setup.course.name(), 30),
        ..Page::column("Paused", items)
    }
}
