//! What is written over the picture.

mod callouts;
mod gauges;
mod hints;
mod menu;
mod minimap;
mod notices;
mod outline;
mod preview;
mod rivals;
pub mod style;
mod timing;
mod viewer;

use bevy::prelude::*;

use crate::{
    editor::Editing,
    play::{
        Phase, Seat, Session, Stage, ViewReady,
        viewer::{HudShown, PictureWanted},
    },
    scene::Chase,
    menus::Menu,
};
#[cfg(test)]
pub use gauges::Gauge;
use theme::PANEL;

/// The window that the layout's pixels are measured in. Others scale it.
const DESIGN_SIZE: Vec2 = Vec2::new(1280.0, 720.0);
/// On a window wider than 21:9, the gauges stay this far apart, where the eye can find them.
const WIDEST: f32 = 1680.0;

/// What a photograph shows too.
pub fn plugin(app: &mut App) {
    let whole = Node {
        width: percent(100),
        max_width: px(WIDEST),
        height: percent(100),
        margin: UiRect::horizontal(Val::Auto),
        ..default()
    };
    let frame = app.world_mut().spawn(whole).id();
    app.init_resource::<theme::Typeface>()
        .insert_resource(Frame(frame))
        .add_plugins((gauges::plugin, rivals::plugin, minimap::plugin, callouts::plugin))
        .add_systems(Update, (fit_to_window, show_or_hide).in_set(Stage::Present));
}

/// What only a window has.
pub fn window_plugin(app: &mut App) {
    app.add_plugins((
        menu::plugin,
        preview::plugin,
        viewer::plugin,
        notices::plugin,
        hints::plugin,
    ))
    .add_systems(Startup, spawn_veil)
    .add_systems(Update, draw_veil.in_set(Stage::Present));
}

/// The node that everything which is shown while driving hangs on.
#[derive(Resource)]
struct Frame(Entity);

fn fit_to_window(camera: Single<&Camera, With<Chase>>, mut scale: ResMut<UiScale>) {
    let fitted =
        camera.logical_viewport_size().map(|size| (size / DESIGN_SIZE).min_element().max(0.25));
    if let Some(fitted) = fitted.filter(|fitted| *fitted != scale.0) {
        scale.0 = fitted;
    }
}

fn show_or_hide(
    mut nodes: Query<&mut Visibility>,
    frame: Res<Frame>,
    session: Res<Session>,
    (wanted, mut pictures): (Res<HudShown>, MessageReader<PictureWanted>),
    (menu, editing): (Option<Res<Menu>>, Option<Res<Editing>>),
) -> Result {
    let shown = pictures.read().count() == 0
        && wanted.0
        && editing.is_none()
        && !matches!(session.plan.seat, Seat::Showcase)
        && !menu.is_some_and(|menu| menu.is_open());
    theme::show(&mut nodes.get_mut(frame.0)?, shown);
    Ok(())
}

/// Hides a first view until it is whole.
#[derive(Component)]
struct Veil;

fn spawn_veil(mut commands: Commands) {
    let colour = BackgroundColor(PANEL.with_alpha(1.0));
    commands.spawn((Veil, theme::full_screen(), colour, GlobalZIndex(1)));
}

fn draw_veil(
    mut veil: Single<&mut Visibility, With<Veil>>,
    (phase, ready): (Res<State<Phase>>, Res<ViewReady>),
) {
    theme::show(&mut veil, *phase.get() == Phase::Loading && !ready.0);
}
