//! The editor's panels. `contents` says which widgets each one holds.

mod contents;
mod labels;

use bevy::{
    prelude::*,
    ui::{ComputedStackIndex, FocusPolicy},
};

use super::{
    Action, Editor, Viewport,
    pointer::{Cover, Pointer, ReadMouse},
};
use crate::{
    menus::{Keycaps, Menu, TEST_DRIVE},
    play::{Activity, Stage},
    ui::{
        theme::{self, BRIGHT, PANEL, Typeface, VIOLET},
        widgets::{self, Clickable, Widgets},
    },
};

/// These are pixels.
const MARGIN: f32 = 14.0;
const BAR_HEIGHT: f32 = 54.0;
const SIDE_WIDTH: f32 = 264.0;

pub fn plugin(app: &mut App) {
    app.add_plugins((widgets::plugin::<Action>, labels::plugin))
        .add_systems(OnEnter(Activity::Editing), spawn_panels)
        .add_systems(OnEnter(Activity::TestDriving), spawn_reminder)
        .add_systems(Startup, measure)
        .add_systems(Update, measure.before(ReadMouse))
        .add_systems(
            Update,
            (fill.run_if(in_state(Activity::Editing)), remind).in_set(Stage::Present),
        );
}

#[derive(Component, Clone, Copy)]
#[require(Widgets<Action> = Widgets(Vec::new()))]
enum Panel {
    Bar,
    Track,
    Point,
    Faults,
    View,
    Hint,
    /// It dims all else behind a dialog.
    Shade,
    Dialog,
}

/// Marks a panel that takes the mouse from what is behind it.
#[derive(Component)]
#[require(FocusPolicy::Block)]
struct Opaque;

/// Marks the line that says how to get back from a test drive.
#[derive(Component)]
struct Reminder;

fn spawn_panels(mut commands: Commands) {
    let layer = |order: i32| (GlobalZIndex(order), DespawnOnExit(Activity::Editing));
    let card = |node: Node| {
        let node = Node {
            display: Display::None,
            border: UiRect::all(px(1)),
            border_radius: BorderRadius::all(px(10)),
            ..node
        };
        (
            node,
            Opaque,
            BackgroundColor(PANEL.with_alpha(1.0)),
            BorderColor::all(VIOLET.with_alpha(0.07)),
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
    commands.spawn((Panel::Bar, Opaque, bar, BackgroundColor(PANEL.with_alpha(1.0)), layer(1)));
    let side = Node {
        position_type: PositionType::Absolute,
        left: px(MARGIN),
        top: px(BAR_HEIGHT + 10.0),
        width: px(SIDE_WIDTH),
        ..column(0.0, 8.0)
    };
    commands.spawn((side, layer(1))).with_children(|side| {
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
        layer(1),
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
        layer(2),
        children![
            (Panel::Shade, Opaque, theme::full_screen(), BackgroundColor(PANEL.with_alpha(0.8))),
            (Panel::Dialog, card(Node { width: px(500), ..column(24.0, 5.0) })),
        ],
    ));
}

fn spawn_reminder(mut commands: Commands, face: Res<Typeface>) {
    let (pill, background) = theme::pill();
    commands.spawn((
        Reminder,
        DespawnOnExit(Activity::TestDriving),
        Node { position_type: PositionType::Absolute, left: px(36), top: percent(45), ..pill },
        background,
        face.text("", 15.0, 600, BRIGHT),
    ));
}

/// Tells the pointer where the panels and their buttons were last laid out.
fn measure(
    mut viewport: ResMut<Viewport>,
    window: Single<&Window>,
    nodes: Query<
        (Option<&Clickable<Action>>, &ComputedNode, &UiGlobalTransform, &ComputedStackIndex),
        Or<(With<Opaque>, With<Clickable<Action>>)>,
    >,
) {
    let mut nodes: Vec<_> = nodes.iter().filter(|(_, node, ..)| !node.is_empty()).collect();
    nodes.sort_by_key(|(.., order)| std::cmp::Reverse(order.0));
    let scale = window.scale_factor();
    viewport.size = window.size().max(Vec2::ONE);
    viewport.covers = (nodes.into_iter())
        .map(|(clickable, node, place, _)| Cover {
            area: Rect::from_center_size(place.translation / scale, node.size / scale),
            action: clickable.map(|clickable| clickable.0),
        })
        .collect();
}

fn fill(
    mut panels: Query<(&Panel, &mut Widgets<Action>, &mut Node)>,
    editor: Res<Editor>,
    pointer: Res<Pointer>,
) {
    for (panel, mut widgets, mut node) in &mut panels {
        widgets.set_if_neq(Widgets(panel.contents(&editor, pointer.over)));
        theme::make_room(&mut node, !widgets.0.is_empty());
    }
}

fn remind(
    reminder: Single<(&mut Text, &mut Visibility), With<Reminder>>,
    keycaps: Res<Keycaps>,
    menu: Res<Menu>,
) {
    let (mut text, mut visibility) = reminder.into_inner();
    theme::show(&mut visibility, !menu.is_open());
    theme::rewrite(&mut text, format!("{}   back to the editor", keycaps.either(TEST_DRIVE)));
}

/// Gives all that the panels say, with a bar on each side of each phrase.
#[cfg(test)]
pub fn words(editor: &Editor) -> String {
    fn of(widget: &widgets::Widget<Action>) -> String {
        match widget {
            widgets::Widget::Text { words, .. } => format!("|{words}|"),
            widgets::Widget::Heading { remark, .. } => format!("|{remark}|"),
            widgets::Widget::Button(button) => format!("|{}|{}|", button.label, button.value),
            _ => String::new(),
        }
    }
    let panels = [Panel::Track, Panel::Point, Panel::View, Panel::Dialog];
    panels.iter().flat_map(|panel| panel.contents(editor, default())).map(|it| of(&it)).collect()
}
