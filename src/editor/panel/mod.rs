//! The editor's panels. Each is a list of widgets, and is drawn again only when that changes.

mod contents;
mod labels;
mod widget;

use bevy::{prelude::*, ui::ComputedStackIndex};

use super::{
    Action, Editing, Editor, Screen, TEST_KEY, TestDrive,
    pick::Target,
    pointer::{Pointer, ReadMouse},
};
use crate::{
    ui::theme::{self, BRIGHT, PANEL, Typeface},
    play::Stage,
    menus::{Keycaps, Menu},
};
use widget::{Tile, Widget};

const MARGIN: f32 = 14.0;
const BAR_HEIGHT: f32 = 54.0;
const SIDE_WIDTH: f32 = 264.0;

pub fn plugin(app: &mut App) {
    app.add_plugins(labels::plugin)
        .add_systems(Startup, (spawn_panels, measure))
        .add_systems(Update, measure.before(ReadMouse))
        .add_systems(Update, ((fill, light_up).chain(), remind).in_set(Stage::Present));
}

#[derive(Component, Clone, Copy)]
#[require(Shown)]
enum Panel {
    Bar,
    Track,
    Point,
    Faults,
    View,
    Hint,
    /// Dims all else behind a dialog.
    Shade,
    Dialog,
}

#[derive(Component, Default)]
struct Shown(Vec<Widget>);

/// It takes the mouse from what is behind it, and may do something when it is clicked.
#[derive(Component)]
struct Cover(Option<Action>);

/// Says how to get back from a test drive.
#[derive(Component)]
struct Reminder;

fn spawn_panels(mut commands: Commands, face: Res<Typeface>) {
    let card = |node: Node| {
        let node = Node {
            display: Display::None,
            border: UiRect::all(px(1)),
            border_radius: BorderRadius::all(px(10)),
            ..node
        };
        (
            node,
            Cover(None),
            BackgroundColor(PANEL.with_alpha(1.0)),
            BorderColor::all(widget::VIOLET.with_alpha(0.07)),
        )
    };
    let column = |padding: f32, gap: f32| Node {
        flex_direction: FlexDirection::Column,
        flex_shrink: 0.0,
        padding: UiRect::all(px(padding)),
        row_gap: px(gap),
        ..default()
    };
    let row = Node { align_items: AlignItems::Center, column_gap: px(4), ..default() };
    let pinned = Node { position_type: PositionType::Absolute, ..row.clone() };

    let bar = Node {
        width: percent(100),
        height: px(BAR_HEIGHT),
        padding: UiRect::horizontal(px(MARGIN)),
        display: Display::None,
        ..pinned.clone()
    };
    commands.spawn((
        Panel::Bar,
        Cover(None),
        bar,
        BackgroundColor(PANEL.with_alpha(1.0)),
        GlobalZIndex(1),
    ));
    let side = Node {
        position_type: PositionType::Absolute,
        left: px(MARGIN),
        top: px(BAR_HEIGHT + 10.0),
        width: px(SIDE_WIDTH),
        ..column(0.0, 8.0)
    };
    commands.spawn((side, GlobalZIndex(1))).with_children(|side| {
        for panel in [Panel::Track, Panel::Point, Panel::Faults] {
            side.spawn((panel, card(column(10.0, 3.0))));
        }
    });
    let foot = Node {
        left: px(SIDE_WIDTH + 2.0 * MARGIN),
        right: px(MARGIN),
        bottom: px(MARGIN),
        align_items: AlignItems::End,
        justify_content: JustifyContent::End,
        column_gap: px(MARGIN),
        ..pinned
    };
    commands.spawn((
        foot,
        GlobalZIndex(1),
        children![
            (Panel::Hint, Node { flex_grow: 1.0, flex_shrink: 1.0, ..column(0.0, 2.0) }),
            (Panel::View, card(Node { padding: UiRect::all(px(5)), flex_shrink: 0.0, ..row })),
        ],
    ));
    let whole = Node {
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        ..theme::full_screen()
    };
    commands.spawn((
        whole,
        GlobalZIndex(2),
        children![
            (
                Panel::Shade,
                Cover(None),
                theme::full_screen(),
                BackgroundColor(PANEL.with_alpha(0.8))
            ),
            (Panel::Dialog, card(Node { width: px(500), ..column(24.0, 5.0) })),
        ],
    ));
    let (pill, background) = theme::pill();
    let corner =
        Node { position_type: PositionType::Absolute, left: px(36), top: percent(45), ..pill };
    commands.spawn((Reminder, corner, background, face.text("", 15.0, 600, BRIGHT)));
}

/// Tells the pointer where the panels were last laid out.
fn measure(
    mut screen: ResMut<Screen>,
    window: Single<&Window>,
    covers: Query<(&Cover, &ComputedNode, &UiGlobalTransform, &ComputedStackIndex)>,
) {
    let mut covers: Vec<_> = covers.iter().filter(|(_, node, ..)| !node.is_empty()).collect();
    covers.sort_by_key(|(.., order)| std::cmp::Reverse(order.0));
    let scale = window.scale_factor();
    screen.size = window.size().max(Vec2::ONE);
    screen.covers = (covers.into_iter())
        .map(|(cover, node, place, _)| {
            (Rect::from_center_size(place.translation / scale, node.size / scale), cover.0)
        })
        .collect();
}

fn fill(
    mut commands: Commands,
    mut panels: Query<(Entity, &Panel, &mut Shown, &mut Node)>,
    (editor, editing): (Option<Res<Editor>>, Option<Res<Editing>>),
    (pointer, face): (Res<Pointer>, Res<Typeface>),
) {
    for (entity, panel, mut shown, mut node) in &mut panels {
        let editor = editor.as_deref().filter(|_| editing.is_some());
        let widgets = editor.map_or_else(Vec::new, |editor| panel.contents(editor, pointer.over));
        theme::make_room(&mut node, !widgets.is_empty());
        if shown.0 != widgets {
            commands.entity(entity).despawn_children().with_children(|panel| {
                widgets.iter().for_each(|widget| widget.spawn(panel, &face));
            });
            shown.0 = widgets;
        }
    }
}

fn light_up(mut tiles: Query<(&Cover, &Tile, &mut BackgroundColor)>, pointer: Res<Pointer>) {
    for (cover, tile, mut background) in &mut tiles {
        let is_under = cover.0.is_some_and(|action| pointer.over == Target::Button(action));
        background.set_if_neq(BackgroundColor(if is_under { tile.lit } else { tile.resting }));
    }
}

fn remind(
    reminder: Single<(&mut Text, &mut Visibility), With<Reminder>>,
    test: Option<Res<TestDrive>>,
    (keycaps, menu): (Res<Keycaps>, Res<Menu>),
) {
    let (mut text, mut visibility) = reminder.into_inner();
    theme::show(&mut visibility, test.is_some() && !menu.is_open());
    let key = keycaps.either(TEST_KEY, GamepadButton::RightThumb);
    theme::rewrite(&mut text, format!("{key}   back to the editor"));
}
