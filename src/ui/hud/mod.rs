//! What is written over the picture while driving or watching a replay.

mod boost_gauge;
mod callouts;
mod damage_gauge;
mod dawn;
mod feats;
mod gauges;
mod goal;
mod hints;
mod lap_times;
mod minimap;
mod replay_bar;
mod rivals;
mod touch_controls;
mod warnings;

use bevy::prelude::*;

use super::{Form, Screen, theme};
use crate::{
    menus::Menu,
    play::{
        Activity, Seat, Session, Stage,
        replay_controls::{HudShown, PictureWanted},
        touch::Thumbs,
    },
    save::Control,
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
    let safe = app.world_mut().spawn((SafeFrame, theme::full_screen())).id();
    let root = app.world_mut().spawn((whole, ChildOf(safe))).id();
    app.insert_resource(HudRoot(root))
        .add_plugins((gauges::plugin, rivals::plugin, minimap::plugin))
        .add_plugins((boost_gauge::plugin, damage_gauge::plugin, dawn::plugin))
        .add_plugins((callouts::plugin, feats::plugin, warnings::plugin))
        .add_systems(Update, (show_or_hide, fit, lift_corners).in_set(Stage::Present));
}

pub fn window_plugin(app: &mut App) {
    app.add_plugins((replay_bar::plugin, goal::plugin, hints::plugin, touch_controls::plugin));
}

/// The node that all of the HUD hangs on.
#[derive(Resource)]
struct HudRoot(Entity);

/// Marks the node that keeps the HUD inside the safe area.
#[derive(Component)]
struct SafeFrame;

/// Marks a corner at the bottom, which moves up to make room for a replay's bar or for the thumbs.
#[derive(Component)]
struct BottomCorner;

/// A node with this is laid out again for each form of screen.
#[derive(Component)]
struct Fit(Box<dyn Fn(&mut Node, Form) + Send + Sync>);

impl Fit {
    fn new(fit: impl Fn(&mut Node, Form) + Send + Sync + 'static) -> Fit {
        Fit(Box::new(fit))
    }

    /// Puts a band so many pixels from the top of a desktop, of a low screen and of a tall one.
    fn from_top(tops: [f32; 3]) -> Fit {
        Fit::new(move |node, form| node.top = px(tops[form as usize]))
    }
}

fn fit(
    mut frame: Single<&mut Node, With<SafeFrame>>,
    mut nodes: Query<(&Fit, &mut Node), Without<SafeFrame>>,
    screen: Res<Screen>,
) {
    if screen.is_changed() {
        frame.padding = screen.insets(0.0);
        for (Fit(fit), mut node) in &mut nodes {
            fit(&mut node, screen.form);
        }
    }
}

fn lift_corners(
    mut corners: Query<&mut Node, With<BottomCorner>>,
    bar: Option<Single<&ComputedNode, With<replay_bar::Bar>>>,
    thumbs: Res<Thumbs>,
    scale: Res<UiScale>,
) {
    let of_bar = bar.map_or(0.0, |bar| bar.size.y * bar.inverse_scale_factor - 12.0);
    let of_thumbs = thumbs
        .controls
        .iter()
        .find(|it| it.is_in_bottom_row)
        .map_or(0.0, |lowest| lowest.diameter / scale.0 + 4.0);
    let lift = of_bar.max(of_thumbs);
    // Small controls may stand above the pedals. The right corner moves aside for one, and up for two.
    let mut above =
        thumbs.controls.iter().filter(|it| it.control != Control::Reset && !it.is_in_bottom_row);
    let room = above.next().map_or(0.0, |it| (it.diameter + 20.0) / scale.0);
    let (up, aside) = if above.next().is_some() { (room, 0.0) } else { (0.0, room) };
    for mut corner in &mut corners {
        let up = if corner.right == Val::Auto { 0.0 } else { up };
        let margin = UiRect::bottom(px((lift + up).round())).with_right(px(aside.round()));
        if corner.margin != margin {
            corner.margin = margin;
        }
    }
}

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
