//! Draws the open menu, and tells it what the mouse does.

use bevy::{
    ecs::relationship::RelatedSpawnerCommands, input::mouse::AccumulatedMouseScroll, prelude::*,
    ui::FocusPolicy, window::CursorMoved,
};

use super::theme::{AMBER, BRIGHT, DIM, FAINT, INK, PANEL, Typeface, full_screen, rewrite};
use crate::{
    play::Stage,
    menus::{Item, Keycaps, Layout, Menu, Page, Press},
    format::shortened,
};

/// Rows that are drawn at once. Longer lists scroll.
const WINDOW: usize = 10;
const MARGIN: f32 = 76.0;

type Spawner<'a> = RelatedSpawnerCommands<'a, ChildOf>;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, read_mouse.before(Stage::Respond)).add_systems(
        Update,
        (draw_page, mark_focus).chain().in_set(Stage::Present).run_if(resource_changed::<Menu>),
    );
}

/// The page's edition and first row, as drawn.
#[derive(Component, PartialEq)]
struct Drawn(u64, usize);

/// An item's row and column.
#[derive(Component, Clone, Copy, PartialEq)]
struct Cell(usize, usize);

/// What a click on it sends.
#[derive(Component)]
pub(super) struct Clickable(pub Press);

/// A text's colour, or a cell's background, while its item lacks the focus.
#[derive(Component)]
struct Resting(Color);

#[derive(Component)]
struct Help;

fn read_mouse(
    mut presses: MessageWriter<Press>,
    mut moves: MessageReader<CursorMoved>,
    clicked: Query<(&Clickable, &Interaction), Changed<Interaction>>,
    cells: Query<(&Cell, &Interaction)>,
    (wheel, buttons): (Res<AccumulatedMouseScroll>, Res<ButtonInput<MouseButton>>),
) {
    // A page that opens under a resting mouse keeps its own focus.
    if moves.read().count() > 0 {
        let under = cells.iter().filter(|(_, interaction)| **interaction == Interaction::Hovered);
        presses.write_batch(under.map(|(cell, _)| Press::Hover(cell.0, cell.1)));
    }
    let pressed = clicked.iter().filter(|(_, interaction)| **interaction == Interaction::Pressed);
    presses.write_batch(pressed.map(|(clickable, _)| clickable.0.clone()));
    presses
        .write_batch((wheel.delta.y != 0.0).then(|| Press::Wheel(-wheel.delta.y.signum() as i32)));
    presses.write_batch(buttons.just_pressed(MouseButton::Right).then_some(Press::Back));
}

fn draw_page(
    mut commands: Commands,
    menu: Res<Menu>,
    drawn: Query<(Entity, &Drawn)>,
    face: Res<Typeface>,
    keycaps: Res<Keycaps>,
) {
    let (page, row, old) = (&menu.page, menu.focus().0, drawn.iter().next());
    let first = old.map_or(0, |(_, drawn)| drawn.1).clamp((row + 1).saturating_sub(WINDOW), row);
    let wanted = Drawn(menu.edition, first.min(page.rows.len().saturating_sub(WINDOW)));
    if old.is_some_and(|(_, drawn)| *drawn == wanted) {
        return;
    }
    old.into_iter().for_each(|(entity, _)| commands.entity(entity).despawn());
    if !menu.is_open() {
        return;
    }

    let (first, width) = (wanted.1, if page.layout == Layout::Table { 700.0 } else { 400.0 });
    let shade = [(0.96, 0.0), (0.93, width + MARGIN), (0.0, width + MARGIN + 300.0)];
    let shade = LinearGradient::to_right(
        shade.map(|(opacity, x)| ColorStop::new(PANEL.with_alpha(opacity), px(x))).into(),
    );
    let backdrop = (
        Node { width: px(width + MARGIN + 300.0), ..full_screen() },
        BackgroundGradient::from(shade),
    );
    let column = Node {
        width: px(width),
        margin: UiRect::left(px(MARGIN)),
        flex_direction: FlexDirection::Column,
        justify_content: JustifyContent::Center,
        row_gap: px(3),
        ..default()
    };
    let root = commands.spawn((wanted, backdrop, GlobalZIndex(2))).id();
    commands.spawn((column, ChildOf(root))).with_children(|column| {
        heading(column, &face, page);
        if page.has_field {
            field(column, &face, &menu);
        }
        for (row, items) in page.rows.iter().enumerate().skip(first).take(WINDOW) {
            column.spawn(Node { column_gap: px(3), ..default() }).with_children(|line| {
                for (at, item) in items.iter().enumerate() {
                    cell(line, (&face, &keycaps), item, Cell(row, at), items.len() > 1);
                }
            });
        }
        let help = Node { height: px(58), margin: UiRect::top(px(12)), ..default() };
        column.spawn((
            Help,
            help,
            face.text("", 15.0, 400, DIM),
            TextLayout::linebreak(LineBreak::WordOrCharacter),
        ));
        footer(column, &face, &keycaps, &menu, first);
    });
}

fn heading(column: &mut Spawner, face: &Typeface, page: &Page) {
    let below = |gap: f32| Node { margin: UiRect::bottom(px(gap)), ..default() };
    if page.layout == Layout::Title {
        let (text, mut font, colour) = face.text(&page.title, 66.0, 850, BRIGHT);
        font.style = bevy::text::FontStyle::Italic;
        column.spawn((text, font, colour, TextLayout::no_wrap()));
        column.spawn(Node { column_gap: px(12), ..below(30.0) }).with_children(|dashes| {
            for width in [212.0, 84.0, 42.0, 18.0] {
                dashes.spawn((
                    Node { width: px(width), height: px(4), ..default() },
                    BackgroundColor(AMBER),
                ));
            }
        });
        return;
    }
    if !page.kicker.is_empty() {
        column.spawn(face.text(page.kicker.to_uppercase(), 15.0, 700, DIM));
    }
    column.spawn((
        below(4.0),
        face.text(&page.title, if page.figures.is_empty() { 38.0 } else { 62.0 }, 800, BRIGHT),
    ));
    for (words, size, weight, colour) in
        [(&page.banner, 22.0, 700, AMBER), (&page.note, 16.0, 500, DIM)]
    {
        if !words.is_empty() {
            column.spawn(face.text(words, size, weight, colour));
        }
    }
    column
        .spawn(Node { column_gap: px(20), margin: UiRect::top(px(8)), ..default() })
        .with_children(|figures| {
            for (name, figure) in &page.figures {
                let stack = Node { flex_direction: FlexDirection::Column, ..below(18.0) };
                figures.spawn((
                    stack,
                    children![
                        face.text(name, 13.0, 500, DIM),
                        (face.text(figure, 19.0, 700, BRIGHT), TextLayout::no_wrap())
                    ],
                ));
            }
        });
}

fn field(column: &mut Spawner, face: &Typeface, menu: &Menu) {
    /// Characters from the end that fit.
    const SHOWN: usize = 26;
    let tail: String =
        menu.draft.chars().skip(menu.draft.chars().count().saturating_sub(SHOWN)).collect();
    let node = Node {
        height: px(50),
        padding: UiRect::horizontal(px(14)),
        margin: UiRect::bottom(px(10)),
        border: UiRect::bottom(px(2)),
        align_items: AlignItems::Center,
        overflow: Overflow::clip(),
        ..default()
    };
    let selection =
        BackgroundColor(if menu.draft_is_selected { AMBER.with_alpha(0.2) } else { Color::NONE });
    let caret = (Node { width: px(2), height: px(26), ..default() }, BackgroundColor(AMBER));
    let text = (face.text(tail, 23.0, 600, BRIGHT), selection, TextLayout::no_wrap());
    column.spawn((
        node,
        BorderColor::all(AMBER),
        BackgroundColor(FAINT.with_alpha(0.04)),
        children![text, caret],
    ));
}

fn cell(
    line: &mut Spawner,
    (face, keycaps): (&Typeface, &Keycaps),
    item: &Item,
    cell: Cell,
    shares_row: bool,
) {
    let hotkey = item.hotkey.filter(|_| !keycaps.on_pad).map(|key| keycaps.key(key));
    let value = hotkey.unwrap_or_else(|| item.value.clone());
    let centred = shares_row && value.is_empty();
    let node = Node {
        flex_grow: 1.0,
        flex_basis: px(0),
        min_width: px(0),
        height: px(40),
        padding: UiRect::horizontal(px(if centred { 0 } else { 14 })),
        align_items: AlignItems::Center,
        justify_content: if centred { JustifyContent::Center } else { JustifyContent::Start },
        border_radius: BorderRadius::all(px(7)),
        ..default()
    };
    let text = |words: &str, weight: u16, colour: Color| {
        (face.text(words, 19.0, weight, colour), Resting(colour), TextLayout::no_wrap())
    };
    let click = |step: i8| {
        (Clickable(Press::Click(cell.0, cell.1, step)), Interaction::None, FocusPolicy::Block)
    };
    // Side by side, each needs an edge to show which label its value belongs to.
    let tile = Resting(if shares_row { FAINT.with_alpha(0.02) } else { Color::NONE });
    line.spawn((cell, node, tile, click(0))).with_children(|inside| {
        inside.spawn((
            Node { flex_grow: f32::from(!centred), ..default() },
            text(&item.label, 600, BRIGHT),
        ));
        let arrow = |inside: &mut Spawner, glyph: &str, step: i8| {
            let pad = Node {
                padding: UiRect::axes(px(10), px(7)),
                margin: UiRect::right(px(-5 - 5 * i32::from(step))),
                ..default()
            };
            inside.spawn((pad, click(step), text(glyph, 700, DIM)));
        };
        if item.is_dial {
            arrow(inside, "‹", -1);
        }
        inside.spawn(text(
            &shortened(&value, 26),
            500,
            if item.hotkey.is_some() { DIM } else { AMBER },
        ));
        if item.is_dial {
            arrow(inside, "›", 1);
        }
    });
}

fn footer(column: &mut Spawner, face: &Typeface, keycaps: &Keycaps, menu: &Menu, first: usize) {
    let rows = menu.page.rows.len();
    column
        .spawn(Node { justify_content: JustifyContent::SpaceBetween, ..default() })
        .with_children(|footer| {
            if menu.can_go_back() {
                let words =
                    format!("‹  Back    {}", keycaps.either(KeyCode::Escape, GamepadButton::East));
                footer.spawn((
                    Clickable(Press::Back),
                    Interaction::None,
                    face.text(words, 16.0, 600, BRIGHT),
                ));
            }
            if rows > WINDOW {
                footer.spawn(face.text(
                    format!("{} to {} of {rows}", first + 1, first + WINDOW),
                    16.0,
                    500,
                    DIM,
                ));
            }
        });
}

fn mark_focus(
    menu: Res<Menu>,
    mut cells: Query<(&Cell, &Resting, &mut BackgroundColor, &Children)>,
    mut texts: Query<(&Resting, &mut TextColor)>,
    help: Option<Single<&mut Text, With<Help>>>,
) {
    let (row, column) = menu.focus();
    for (cell, tile, mut background, children) in &mut cells {
        let focused = *cell == Cell(row, column);
        background.set_if_neq(BackgroundColor(if focused { AMBER } else { tile.0 }));
        let mut inside = texts.iter_many_mut(children);
        while let Some((resting, mut colour)) = inside.fetch_next() {
            colour.set_if_neq(TextColor(if focused { INK } else { resting.0 }));
        }
    }
    let item = menu.page.rows.get(row).and_then(|items| items.get(column));
    if let Some(mut help) = help {
        rewrite(&mut help, item.map(|item| item.help.clone()).unwrap_or_default());
    }
}
