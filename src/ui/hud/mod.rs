//! What is written over the picture while driving or watching a replay.

mod callouts;
mod gauges;
mod hints;
mod lap_times;
mod minimap;
mod replay_bar;
mod rivals;
mod warnings;

use bevy::prelude::*;

use super::theme;
use crate::{
    menus::Menu,
    play::{
        Activity, Seat, Session, Stage,
        replay_controls::{HudShown, PictureWanted},
    },
};
#[cfg(test)]
pub use gauges::Gauge;

/// On a window wider than 21:9, the gauges stay this many pixels apart, where the eye can find them.
const WIDEST: f32 = 1680.0;

pub fn plugin(app: &mut App) {
    let whole = Node {
        width: percent(100),
        max_width: px(WIDEST),
        height: percent(100),
        margin: UiRect::horizontal(Val::Auto),
        ..default()
    };
    let root = app.world_mut().spawn(whole).id();
    app.insert_resource(HudRoot(root))
        .add_plugins((gauges::plugin, rivals::plugin, minimap::plugin))
        .add_plugins((callouts::plugin, warnings::plugin))
        .add_systems(Update, show_or_hide.in_set(Stage::Present));
}

pub fn window_plugin(app: &mut App) {
    app.add_plugins((replay_bar::plugin, hints::plugin));
}

/// The node that all of the HUD hangs on.
#[derive(Resource)]
struct HudRoot(Entity);

/// Marks a corner at the bottom, which moves up to make room for a replay's controls.
#[derive(Component)]
struct BottomCorner;

fn show_or_hide(
    mut nodes: Query<&mut Visibility>,
    mut pictures: MessageReader<PictureWanted>,
    root: Res<HudRoot>,
    session: Res<Session>,
    wanted: Res<HudShown>,
    activity: Res<State<Activity>>,
    menu: Option<Res<Menu>>,
) -> Result {
    let shown = pictures.read().count() == 0
        && wanted.0
        && *activity.get() != Activity::Editing
        && !matches!(session.plan.seat, Seat::Showcase)
        && !menu.is_some_and(|menu| menu.is_open());
    theme::show(&mut nodes.get_mut(root.0)?, shown);
    Ok(())
}
