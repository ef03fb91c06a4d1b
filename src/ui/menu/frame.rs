//! The empty frame of a menu, as it is laid out on each form of screen.

use bevy::prelude::*;

use crate::{
    menus::{Layout, Menu, Press},
    ui::{
        Form, Screen,
        theme::{AMBER, BRIGHT, PANEL, Typeface, full_screen},
        widgets::Widgets,
    },
};

/// On a desktop the menu stands this many pixels from the left, and its backdrop fades out over
/// this many.
const MARGIN: f32 = 76.0;
const FADE: f32 = 300.0;
/// The garage's backdrop fades sooner, to leave the car in the light.
const GARAGE_FADE: f32 = 110.0;
/// A phone's menu keeps this many pixels from the safe area's edges.
pub const PHONE_MARGIN: f32 = 16.0;

#[derive(Component)]
pub(super) struct MenuFrame {
    layout: Layout,
    screen: Screen,
    /// A long page is scrolled down to this line.
    pub first_line: usize,
}

#[derive(Component, Clone, Copy)]
pub(super) enum Part {
    Heading,
    Rows,
    Help,
    Scorecard,
    Footer,
}

pub(super) fn spawn_frame(
    mut commands: Commands,
    old: Option<Single<(Entity, &MenuFrame)>>,
    menu: Res<Menu>,
    screen: Res<Screen>,
    face: Res<Typeface>,
) {
    let (layout, screen) = (menu.page.layout, *screen);
    if let Some((entity, frame)) = old.map(Single::into_inner) {
        if menu.is_open() && (frame.layout, frame.screen) == (layout, screen) {
            return;
        }
        commands.entity(entity).despawn();
    }
    if !menu.is_open() {
        return;
    }
    let mut frame = commands.spawn((MenuFrame { layout, screen, first_line: 0 }, GlobalZIndex(2)));
    let head = |parent: &mut ChildSpawnerCommands| match layout {
        Layout::Title => spawn_logo(parent, &face, &menu.page.title, screen.form),
        _ => _ = parent.spawn(part(Part::Heading, stack())),
    };
    match screen.form {
        Form::Desktop => one_column(&mut frame, screen, layout, head),
        Form::Low if layout == Layout::Garage => beside_the_showroom(&mut frame, screen, head),
        Form::Low => two_columns(&mut frame, screen, layout, head),
        Form::Tall => under_the_thumb(&mut frame, screen, layout, head),
    }
}

/// All stands at the left, and the road shows beside it.
fn one_column(
    frame: &mut EntityCommands,
    screen: Screen,
    layout: Layout,
    head: impl Fn(&mut ChildSpawnerCommands),
) {
    let width = if layout == Layout::Table { 700.0 } else { 400.0 };
    let left = MARGIN + screen.safe.left;
    let fade = if layout == Layout::Garage { GARAGE_FADE } else { FADE };
    let shade =
        vec![stop(0.96, px(0)), stop(0.93, px(left + width)), stop(0.0, px(left + width + fade))];
    frame.insert((full_screen(), BackgroundGradient::from(LinearGradient::to_right(shade))));
    let column = Node {
        width: px(width),
        margin: UiRect::left(px(left)),
        justify_content: JustifyContent::Center,
        ..stack()
    };
    frame.with_children(|frame| {
        frame.spawn(column).with_children(|column| {
            head(column);
            column.spawn(part(Part::Rows, stack()));
            column.spawn(help(px(58)));
            column.spawn(footer());
        });
        let card = Node {
            position_type: PositionType::Absolute,
            right: px(screen.safe.right + 48.0),
            top: px(screen.safe.top + 48.0),
            width: px(340),
            ..stack()
        };
        frame.spawn(part(Part::Scorecard, card));
    });
}

/// All stands in a narrow column at the left of a low screen.
fn beside_the_showroom(
    frame: &mut EntityCommands,
    screen: Screen,
    head: impl Fn(&mut ChildSpawnerCommands),
) {
    let width = 310.0;
    let edge = screen.safe.left + PHONE_MARGIN + width;
    let shade = vec![stop(0.94, px(edge)), stop(0.0, px(edge + GARAGE_FADE / 2.0))];
    frame.insert((
        Node { padding: screen.insets(PHONE_MARGIN), ..full_screen() },
        BackgroundGradient::from(LinearGradient::to_right(shade)),
    ));
    frame.with_children(|frame| {
        frame.spawn(Node { width: px(width), ..stack() }).with_children(|column| {
            head(column);
            column.spawn(Node { flex_grow: 1.0, ..default() });
            column.spawn(part(Part::Rows, stack()));
            column.spawn(footer());
        });
    });
}

/// The heading stands at the left, and the rows have the whole height under the right thumb.
fn two_columns(
    frame: &mut EntityCommands,
    screen: Screen,
    layout: Layout,
    head: impl Fn(&mut ChildSpawnerCommands),
) {
    let dim = if layout == Layout::Title { 0.3 } else { 0.9 };
    let shade = vec![stop(dim, percent(0)), stop(dim, percent(30)), stop(0.94, percent(58))];
    frame.insert((
        Node {
            padding: screen.insets(PHONE_MARGIN),
            column_gap: px(24),
            justify_content: JustifyContent::SpaceBetween,
            ..full_screen()
        },
        BackgroundGradient::from(LinearGradient::to_right(shade)),
    ));
    let width = if layout == Layout::Table { 540 } else { 420 };
    frame.with_children(|frame| {
        let words = Node { flex_grow: 1.0, flex_basis: px(0), min_width: px(0), ..stack() };
        frame.spawn(words).with_children(|column| {
            head(column);
            column.spawn(Node { flex_grow: 1.0, ..default() });
            column.spawn(part(Part::Scorecard, stack()));
            column.spawn(footer());
        });
        let rows = Node { width: px(width), justify_content: JustifyContent::Center, ..stack() };
        frame.spawn(part(Part::Rows, rows));
    });
}

/// All stands at the bottom, and the road shows above it.
fn under_the_thumb(
    frame: &mut EntityCommands,
    screen: Screen,
    layout: Layout,
    head: impl Fn(&mut ChildSpawnerCommands),
) {
    let shade = match layout {
        Layout::Title => vec![stop(0.0, percent(12)), stop(0.94, percent(46))],
        Layout::Garage => vec![stop(0.0, percent(46)), stop(0.94, percent(58))],
        Layout::Column | Layout::Table => vec![stop(0.6, percent(12)), stop(0.94, percent(46))],
    };
    frame.insert((
        Node {
            position_type: PositionType::Absolute,
            width: percent(100),
            height: percent(100),
            padding: screen.insets(PHONE_MARGIN),
            justify_content: JustifyContent::End,
            ..stack()
        },
        BackgroundGradient::from(LinearGradient::to_bottom(shade)),
    ));
    frame.with_children(|column| {
        column.spawn(part(Part::Scorecard, Node { margin: UiRect::bottom(px(10)), ..stack() }));
        head(column);
        column.spawn(part(Part::Rows, stack()));
        if layout != Layout::Garage {
            column.spawn(help(px(40)));
        }
        column.spawn(footer());
    });
}

fn stop(opacity: f32, at: Val) -> ColorStop {
    ColorStop::new(PANEL.with_alpha(opacity), at)
}

fn stack() -> Node {
    Node { flex_direction: FlexDirection::Column, row_gap: px(3), ..default() }
}

fn part(part: Part, node: Node) -> impl Bundle {
    (part, node, Widgets::<Press>(Vec::new()))
}

fn help(height: Val) -> impl Bundle {
    part(Part::Help, Node { height, margin: UiRect::top(px(12)), ..stack() })
}

fn footer() -> impl Bundle {
    part(Part::Footer, Node { align_items: AlignItems::Center, ..default() })
}

fn spawn_logo(column: &mut ChildSpawnerCommands, face: &Typeface, name: &str, form: Form) {
    let scale = if form == Form::Low { 0.78 } else { 1.0 };
    let (text, mut font, colour) = face.text(name, 66.0 * scale, 850, BRIGHT);
    font.style = bevy::text::FontStyle::Italic;
    column.spawn((text, font, colour, TextLayout::no_wrap()));
    let gap = px(12.0 * scale);
    let mut dashes =
        column.spawn(Node { column_gap: gap, margin: UiRect::bottom(px(30)), ..default() });
    for width in [212.0, 84.0, 42.0, 18.0] {
        dashes.with_child((
            Node { width: px(width * scale), height: px(4), ..default() },
            BackgroundColor(AMBER),
        ));
    }
}
