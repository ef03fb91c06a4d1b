//! The pause menu, of a drive or of a replay.

use bevy::prelude::*;
use sim::Mode;

use super::{
    Screen, drive_again, link,
    results::{back_to_editor, restart_key},
    settings::automatic_throttle,
};
use crate::{
    format,
    menus::{
        Item, Keycaps, Page, ReplayOrigin, hotkeys::switch_camera, navigation::go_back,
        open_replay, show_title,
    },
    play::{self, Session, Viewpoint, replay_controls},
};

pub fn paused(world: &World) -> Page {
    let plan = &world.resource::<Session>().plan;
    let mut items = vec![Item::button("Carry on", go_back)];
    if plan.is_driven() {
        items.push(Item::button("Restart", drive_again).key(restart_key(world)));
        items.push(Item::button("End the run", play::end_run).key(KeyCode::KeyE));
        if world.resource::<Keycaps>().on_touch {
            items.extend(touch_items(world));
        }
    } else {
        items.push(
            Item::button("Race this", |world| {
                replay_controls::act(world, replay_controls::Request::Race)
            })
            .key(KeyCode::KeyG),
        );
        items.push(
            Item::button(format!("Drive this {}", format::kind(&plan.setup)), drive_again)
                .key(restart_key(world)),
        );
    }
    if world.resource::<ReplayOrigin>().exists() {
        items.push(Item::button("Back to the results", open_replay::leave));
    }
    items.extend(back_to_editor(world));
    items.extend([link("Settings", Screen::Settings), Item::button("Main menu", show_title)]);
    Page {
        kicker: format::shortened(format::name(&plan.setup), 30),
        note: plan.setup.terms.school_event().map(|it| it.goal.clone()).unwrap_or_default(),
        ..Page::column("Paused", items)
    }
}

/// These have keys, but no room among the touch controls.
fn touch_items(world: &World) -> impl Iterator<Item = Item> {
    let session = world.resource::<Session>();
    let viewpoint = format!("{:?}", world.resource::<Viewpoint>());
    let autopilot = (session.plan.setup.terms.mode == Mode::Cruise).then(|| {
        let now = if session.pilot.is_some() { "On" } else { "Off" };
        Item::dial("Autopilot", now, |world, _| play::toggle_autopilot(world))
    });
    let camera = Item::dial("Camera", viewpoint, |world, _| switch_camera(world));
    [automatic_throttle(world.resource()), camera].into_iter().chain(autopilot)
}
