//! Draws the controls of a touch screen, and its button for the pause menu.

use bevy::prelude::*;

use super::{Fit, HudRoot};
use crate::{
    menus::{Keycaps, Menu, Press},
    play::{
        Phase, Session, Stage,
        touch::{Thumbs, TouchControl},
    },
    save::Control,
    ui::{
        Form,
        theme::{AMBER, BRIGHT, CYAN, INK, PANEL, Typeface, make_room},
        widgets::Clickable,
    },
};

/// The pause button is this many pixels each way.
const PAUSE_SIDE: f32 = 52.0;

pub fn plugin(app: &mut App) {
    app.add_systems(PreStartup, spawn_pause_button).add_systems(
        Update,
        (show_pause_button, (place_controls, light_controls).chain()).in_set(Stage::Present),
    );
}

#[derive(Component)]
struct PauseButton;

#[derive(Component)]
struct Drawn(Control);

fn round(node: Node) -> impl Bundle {
    let node = Node {
        position_type: PositionType::Absolute,
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        border: px(2).into(),
        border_radius: BorderRadius::MAX,
        ..node
    };
    (node, BackgroundColor(PANEL.with_alpha(0.55)), BorderColor::all(BRIGHT.with_alpha(0.3)))
}

/// It stands beside the gauges at the top, out of the way of both thumbs.
fn spawn_pause_button(mut commands: Commands, root: Res<HudRoot>) {
    let side = px(PAUSE_SIDE);
    let fit = Fit::new(|node, form| {
        let (top, right) = match form {
            Form::Desktop => (130, 42),
            Form::Low => (8, 170),
            Form::Tall => (108, 14),
        };
        (node.top, node.right) = (px(top), px(right));
    });
    let bar = || (Node { width: px(5), height: px(18), ..default() }, BackgroundColor(BRIGHT));
    commands.spawn((
        PauseButton,
        Clickable(Press::Pause),
        round(Node { width: side, height: side, column_gap: px(5), ..default() }),
        fit,
        ChildOf(root.0),
        children![bar(), bar()],
    ));
}

fn show_pause_button(
    mut button: Single<&mut Node, With<PauseButton>>,
    thumbs: Res<Thumbs>,
    session: Res<Session>,
) {
    make_room(&mut button, thumbs.in_use && session.plan.is_driven());
}

/// The controls keep their size under the thumb, whatever the scale of the rest.
fn place_controls(
    mut commands: Commands,
    drawn: Query<Entity, With<Drawn>>,
    thumbs: Res<Thumbs>,
    menu: Res<Menu>,
    phase: Res<State<Phase>>,
    scale: Res<UiScale>,
    face: Res<Typeface>,
    mut placed: Local<Vec<TouchControl>>,
) {
    let wanted = if phase.is_live() && !menu.is_open() { &thumbs.controls[..] } else { &[] };
    if *placed == wanted && !scale.is_changed() {
        return;
    }
    *placed = wanted.to_vec();
    for entity in &drawn {
        commands.entity(entity).despawn();
    }
    for &TouchControl { control, centre, diameter, .. } in wanted {
        let (corner, side) = ((centre - diameter / 2.0) / scale.0, px(diameter / scale.0));
        let size =
            if matches!(control, Control::Left | Control::Right) { 28.0 } else { 0.19 * diameter };
        commands.spawn((
            Drawn(control),
            round(Node {
                left: px(corner.x),
                top: px(corner.y),
                width: side,
                height: side,
                ..default()
            }),
            children![face.text(
                Keycaps::on_screen(control),
                (size / scale.0).round(),
                750,
                BRIGHT
            )],
        ));
    }
}

fn light_controls(
    mut controls: Query<(&Drawn, &mut BackgroundColor, &mut BorderColor, &Children)>,
    mut labels: Query<&mut TextColor>,
    thumbs: Res<Thumbs>,
    state: Res<sim::State>,
) -> Result {
    for (Drawn(control), mut background, mut rim, children) in &mut controls {
        if *control == Control::Boost {
            let charge = state.boost().map_or(0.0, |boost| boost.charge as f32);
            rim.set_if_neq(BorderColor::all(BRIGHT.with_alpha(0.3).mix(&CYAN, charge.sqrt())));
        }
        let is_lit = thumbs.holds(*control) || thumbs.presses.contains(control);
        let (face, ink) =
            if is_lit { (AMBER.with_alpha(0.85), INK) } else { (PANEL.with_alpha(0.55), BRIGHT) };
        background.set_if_neq(BackgroundColor(face));
        labels.get_mut(children[0])?.set_if_neq(TextColor(ink));
    }
    Ok(())
}
