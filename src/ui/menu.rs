//! Draws the open menu, and tells it what the mouse does.

use bevy::{prelude::*, window::CursorMoved};

use super::{
    theme::{AMBER, BRIGHT, DIM, PANEL, Typeface, full_screen},
    widgets::{Button, Clickable, Size, Tone, Widget, Widgets},
};
use crate::{
    format::shortened,
    menus::{Cell, Item, KeyAndButton, Keycaps, Layout, Menu, Page, Press},
    play::Stage,
};

/// A page with more rows than this scrolls.
const VISIBLE_ROWS: usize = 10;
/// The menu stands this many pixels from the left, and its backdrop fades out over this many.
const MARGIN: f32 = 76.0;
const FADE: f32 = 300.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, read_mouse.before(Stage::Respond)).add_systems(
        Update,
        (spawn_frame, fill_parts).chain().in_set(Stage::Present).run_if(resource_changed::<Menu>),
    );
}

#[derive(Component)]
struct MenuFrame {
    layout: Layout,
    /// A long page is scrolled down to this row.
    first_row: usize,
}

#[derive(Component, Clone, Copy)]
enum Part {
    Heading,
    Rows,
    Help,
    Footer,
}

fn read_mouse(
    mut presses: MessageWriter<Press>,
    mut moves: MessageReader<CursorMoved>,
    clickables: Query<(&Clickable<Press>, Ref<Interaction>)>,
    buttons: Res<ButtonInput<MouseButton>>,
) {
    // A page that opens under a resting mouse keeps its own focus.
    let has_moved = moves.read().count() > 0;
    for (Clickable(press), interaction) in &clickables {
        match (*interaction, press) {
            (Interaction::Hovered, Press::Click { cell, .. }) if has_moved => {
                presses.write(Press::Hover(*cell));
            }
            (Interaction::Pressed, _) if interaction.is_changed() => {
                _ = presses.write(press.clone())
            }
            _ => {}
        }
    }
    presses.write_batch(buttons.just_pressed(MouseButton::Right).then_some(Press::Back));
}

fn spawn_frame(
    mut commands: Commands,
    old: Option<Single<(Entity, &MenuFrame)>>,
    menu: Res<Menu>,
    face: Res<Typeface>,
) {
    let layout = menu.page.layout;
    if let Some((entity, frame)) = old.map(Single::into_inner) {
        if menu.is_open() && frame.layout == layout {
            return;
        }
        commands.entity(entity).despawn();
    }
    if !menu.is_open() {
        return;
    }

    let width = if layout == Layout::Table { 700.0 } else { 400.0 };
    let stop = |opacity: f32, x: f32| ColorStop::new(PANEL.with_alpha(opacity), px(x));
    let shade = vec![stop(0.96, 0.0), stop(0.93, MARGIN + width), stop(0.0, MARGIN + width + FADE)];
    let frame = commands.spawn((
        MenuFrame { layout, first_row: 0 },
        Node { width: px(MARGIN + width + FADE), ..full_screen() },
        BackgroundGradient::from(LinearGradient::to_right(shade)),
        GlobalZIndex(2),
    ));
    let stack = Node { flex_direction: FlexDirection::Column, row_gap: px(3), ..default() };
    let column = Node {
        width: px(width),
        margin: UiRect::left(px(MARGIN)),
        justify_content: JustifyContent::Center,
        ..stack.clone()
    };
    let frame = frame.id();
    commands.spawn((column, ChildOf(frame))).with_children(|column| {
        let part = |part: Part, node: Node| (part, node, Widgets::<Press>(Vec::new()));
        if layout == Layout::Title {
            spawn_logo(column, &face, &menu.page.title);
        } else {
            column.spawn(part(Part::Heading, stack.clone()));
        }
        column.spawn(part(Part::Rows, stack.clone()));
        column
            .spawn(part(Part::Help, Node { height: px(58), margin: UiRect::top(px(12)), ..stack }));
        column.spawn(part(Part::Footer, Node { align_items: AlignItems::Center, ..default() }));
    });
}

fn spawn_logo(column: &mut ChildSpawnerCommands, face: &Typeface, name: &str) {
    let (text, mut font, colour) = face.text(name, 66.0, 850, BRIGHT);
    font.style = bevy::text::FontStyle::Italic;
    column.spawn((text, font, colour, TextLayout::no_wrap()));
    let mut dashes =
        column.spawn(Node { column_gap: px(12), margin: UiRect::bottom(px(30)), ..default() });
    for width in [212, 84, 42, 18] {
        dashes.with_child((
            Node { width: px(width), height: px(4), ..default() },
            BackgroundColor(AMBER),
        ));
    }
}

fn fill_parts(
    mut frame: Single<&mut MenuFrame>,
    mut parts: Query<(&Part, &mut Widgets<Press>)>,
    menu: Res<Menu>,
    keycaps: Res<Keycaps>,
) {
    let focus = menu.focus().row;
    let keeping_focus = frame.first_row.clamp((focus + 1).saturating_sub(VISIBLE_ROWS), focus);
    frame.first_row = keeping_focus.min(menu.page.rows.len().saturating_sub(VISIBLE_ROWS));
    for (part, mut widgets) in &mut parts {
        widgets.set_if_neq(Widgets(match part {
            Part::Heading => heading(&menu),
            Part::Rows => rows(&menu, &keycaps, frame.first_row),
            Part::Help => {
                let help = menu.focused_item().map(|item| Widget::text(&item.help, 15.0, 400, DIM));
                help.into_iter().collect()
            }
            Part::Footer => footer(&menu, &keycaps, frame.first_row),
        }));
    }
}

fn heading(menu: &Menu) -> Vec<Widget<Press>> {
    let Page { kicker, title, banner, note, figures, has_field, .. } = &menu.page;
    let line = |words: &str, size: f32, weight: u16, colour: Color| {
        (!words.is_empty()).then(|| Widget::text(words, size, weight, colour))
    };
    let lines = [
        line(&kicker.to_uppercase(), 15.0, 700, DIM),
        line(title, if figures.is_empty() { 38.0 } else { 62.0 }, 800, BRIGHT),
        line(banner, 22.0, 700, AMBER),
        line(note, 16.0, 500, DIM),
    ];
    let mut widgets: Vec<_> = lines.into_iter().flatten().chain([Widget::Gap(10.0)]).collect();
    if !figures.is_empty() {
        widgets.extend([Widget::Figures(figures.clone()), Widget::Gap(14.0)]);
    }
    if *has_field {
        widgets.extend([Widget::TextField(menu.field.clone()), Widget::Gap(8.0)]);
    }
    widgets
}

fn rows(menu: &Menu, keycaps: &Keycaps, first_row: usize) -> Vec<Widget<Press>> {
    let button = |item: &Item, cell: Cell, shares_row: bool| {
        let click = |step: i8| Press::Click { cell, step };
        let hotkey = item.hotkey.filter(|_| !keycaps.on_pad);
        Widget::Button(Button {
            key: hotkey.map(|key| keycaps.key(key)).unwrap_or_default(),
            value: shortened(&item.value, 26),
            arrows: item.is_dial.then(|| [click(-1), click(1)]),
            tone: match shares_row {
                _ if cell == menu.focus() => Tone::Primary,
                // Side by side, each needs an edge to show which label its value belongs to.
                true => Tone::Plain,
                false => Tone::Bare,
            },
            size: Size::Large,
            is_centred: shares_row && item.value.is_empty(),
            ..Button::new(click(1), &item.label)
        })
    };
    let row = |(row, items): (usize, &Vec<Item>)| {
        let buttons = items.iter().enumerate();
        let buttons =
            buttons.map(|(column, item)| button(item, Cell { row, column }, items.len() > 1));
        Widget::Row(buttons.collect())
    };
    menu.page.rows.iter().enumerate().skip(first_row).take(VISIBLE_ROWS).map(row).collect()
}

fn footer(menu: &Menu, keycaps: &Keycaps, first_row: usize) -> Vec<Widget<Press>> {
    let count = menu.page.rows.len();
    let back = menu.can_go_back().then(|| {
        Widget::Button(Button {
            key: keycaps.either(KeyAndButton::BACK),
            tone: Tone::Bare,
            size: Size::Medium,
            ..Button::new(Press::Back, "‹  Back")
        })
    });
    let position = (count > VISIBLE_ROWS).then(|| {
        let words = format!("{} to {} of {count}", first_row + 1, first_row + VISIBLE_ROWS);
        Widget::label(words, 16.0, 500, DIM)
    });
    [back, Some(Widget::Spring), position].into_iter().flatten().collect()
}
