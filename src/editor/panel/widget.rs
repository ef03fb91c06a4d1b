//! The things that panels are made of, and how each looks.

use bevy::{ecs::relationship::RelatedSpawnerCommands, prelude::*};

use super::Cover;
use crate::{
    editor::{Action, dial::Dial, dialog::Field},
    ui::theme::{AMBER, BRIGHT, CYAN, DIM, INK, RED, Typeface},
};

/// For faces and edges, and always faint.
pub const VIOLET: Color = Color::srgb(0.66, 0.56, 1.0);
const ROW_HEIGHT: f32 = 26.0;
const TEXT_SIZE: f32 = 14.0;
/// Characters from the end of a field that fit in it.
const FIELD_LETTERS: usize = 34;

type Spawner<'a> = RelatedSpawnerCommands<'a, ChildOf>;

#[derive(Clone, PartialEq)]
pub enum Widget {
    /// Words, with their size, weight and colour.
    Text(String, f32, u16, Color),
    /// A card's title, and a figure at its right.
    Heading(String, String),
    Button(Button),
    /// With its value in words, if it has one.
    Dial(Dial, Option<String>),
    Field(Field),
    /// Side by side, sharing the width.
    Row(Vec<Widget>),
    /// So many pixels, or with none all the room that is left.
    Gap(Option<f32>),
}

#[derive(Clone, PartialEq)]
pub struct Button {
    pub action: Action,
    pub label: String,
    /// Dim words after the label.
    pub detail: String,
    pub key: String,
    pub tone: Tone,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    Plain,
    /// A switch that is on.
    On,
    /// The likeliest next step.
    Chief,
    Trouble,
    Unavailable,
}

/// A button's background, and what that is under the mouse.
#[derive(Component)]
pub struct Tile {
    pub resting: Color,
    pub lit: Color,
}

impl Tone {
    fn ink(self) -> Color {
        match self {
            Tone::Plain => BRIGHT,
            Tone::On => CYAN,
            Tone::Chief => INK,
            Tone::Trouble => RED,
            Tone::Unavailable => DIM.with_alpha(0.2),
        }
    }

    fn tile(self) -> Tile {
        let (resting, lit) = match self {
            Tone::Plain => (VIOLET.with_alpha(0.04), VIOLET.with_alpha(0.16)),
            Tone::On | Tone::Trouble => (self.ink().with_alpha(0.05), self.ink().with_alpha(0.12)),
            Tone::Chief => (AMBER, AMBER.lighter(0.12)),
            Tone::Unavailable => (VIOLET.with_alpha(0.012), VIOLET.with_alpha(0.012)),
        };
        Tile { resting, lit }
    }

    fn key_ink(self) -> Color {
        match self {
            Tone::Chief | Tone::Unavailable => self.ink(),
            _ => DIM.with_alpha(0.7),
        }
    }
}

impl Widget {
    pub fn spawn(&self, parent: &mut Spawner, face: &Typeface) {
        self.spawn_in(parent, face, Node::default());
    }

    /// `slot` says how it shares its parent's room.
    fn spawn_in(&self, parent: &mut Spawner, face: &Typeface, slot: Node) {
        let row = Node { align_items: AlignItems::Center, column_gap: px(3), ..slot.clone() };
        match self {
            Widget::Text(words, size, weight, colour) => {
                let wrap = TextLayout::linebreak(LineBreak::WordOrCharacter);
                parent.spawn((slot, face.text(words, *size, *weight, *colour), wrap));
            }
            Widget::Heading(title, figure) => {
                let padding = UiRect::new(px(2), px(2), px(0), px(4));
                parent.spawn((
                    Node { justify_content: JustifyContent::SpaceBetween, padding, ..row },
                    children![
                        face.text(title.to_uppercase(), 12.0, 750, AMBER),
                        face.text(figure, 12.0, 500, DIM)
                    ],
                ));
            }
            Widget::Button(button) => button.spawn(parent, face, row),
            Widget::Dial(dial, value) => {
                parent
                    .spawn(row)
                    .with_children(|row| spawn_dial(row, face, *dial, value.as_deref()));
            }
            Widget::Field(field) => spawn_field(parent, face, field),
            Widget::Row(widgets) => {
                let share = Node { flex_grow: 1.0, flex_basis: px(0), ..default() };
                parent.spawn(row).with_children(|row| {
                    widgets.iter().for_each(|widget| widget.spawn_in(row, face, share.clone()));
                });
            }
            Widget::Gap(Some(size)) => {
                parent.spawn(Node { width: px(*size), height: px(*size), ..default() });
            }
            Widget::Gap(None) => _ = parent.spawn(Node { flex_grow: 1.0, ..default() }),
        }
    }
}

fn tile(action: Action, tone: Tone, node: Node) -> impl Bundle {
    let node =
        Node { align_items: AlignItems::Center, border_radius: BorderRadius::all(px(6)), ..node };
    (node, Cover(Some(action)), tone.tile())
}

fn words(face: &Typeface, words: &str, weight: u16, colour: Color) -> impl Bundle {
    (face.text(words, TEXT_SIZE, weight, colour), TextLayout::no_wrap())
}

fn key(face: &Typeface, key: &str, tone: Tone) -> impl Bundle {
    (face.text(key, 11.0, 650, tone.key_ink()), TextLayout::no_wrap())
}

impl Button {
    fn spawn(&self, parent: &mut Spawner, face: &Typeface, slot: Node) {
        let roomy = matches!(self.action, Action::Answer(_) | Action::TestDrive);
        let node = Node {
            height: px(if roomy { ROW_HEIGHT + 8.0 } else { ROW_HEIGHT }),
            padding: UiRect::horizontal(px(if roomy { 13 } else { 9 })),
            column_gap: px(if self.key.is_empty() { 0 } else { 9 }),
            ..slot
        };
        parent.spawn(tile(self.action, self.tone, node)).with_children(|inside| {
            let weight = if self.tone == Tone::Chief { 750 } else { 600 };
            let label = words(face, &self.label, weight, self.tone.ink());
            inside.spawn((Node { flex_grow: 1.0, ..default() }, label));
            if !self.detail.is_empty() {
                inside.spawn((face.text(&self.detail, 12.0, 500, DIM), TextLayout::no_wrap()));
            }
            if !self.key.is_empty() {
                inside.spawn(key(face, &self.key, self.tone));
            }
        });
    }
}

fn spawn_dial(row: &mut Spawner, face: &Typeface, dial: Dial, value: Option<&str>) {
    let tone = if value.is_some() { Tone::Plain } else { Tone::Unavailable };
    let name = Node { flex_grow: 1.0, margin: UiRect::left(px(2)), ..default() };
    row.spawn((name, words(face, dial.name(), 500, tone.ink())));
    let letter = Node { width: px(14), ..default() };
    row.spawn((letter, key(face, Action::Turn(dial, 1).key().unwrap_or_default(), tone)));
    let figure = if value.is_some() { AMBER } else { tone.ink() };
    for (action, label, width, colour) in [
        (Action::Turn(dial, -1), "‹", ROW_HEIGHT, tone.ink()),
        (Action::Type(dial), value.unwrap_or("–"), 86.0, figure),
        (Action::Turn(dial, 1), "›", ROW_HEIGHT, tone.ink()),
    ] {
        let node = Node {
            width: px(width),
            height: px(ROW_HEIGHT),
            justify_content: JustifyContent::Center,
            ..default()
        };
        row.spawn((tile(action, tone, node), children![words(face, label, 600, colour)]));
    }
}

fn spawn_field(parent: &mut Spawner, face: &Typeface, field: &Field) {
    let hidden = field.text.chars().count().saturating_sub(FIELD_LETTERS);
    let tail: String = field.text.chars().skip(hidden).collect();
    let node = Node {
        height: px(46),
        padding: UiRect::horizontal(px(12)),
        border: UiRect::bottom(px(2)),
        align_items: AlignItems::Center,
        overflow: Overflow::clip(),
        ..default()
    };
    let selection = if field.is_selected { AMBER.with_alpha(0.2) } else { Color::NONE };
    let text =
        (face.text(tail, 20.0, 600, BRIGHT), BackgroundColor(selection), TextLayout::no_wrap());
    let caret = (Node { width: px(2), height: px(24), ..default() }, BackgroundColor(AMBER));
    let background = BackgroundColor(VIOLET.with_alpha(0.05));
    parent.spawn((node, BorderColor::all(AMBER), background, children![text, caret]));
    if !field.complaint.is_empty() {
        Widget::Text(field.complaint.clone(), TEXT_SIZE, 500, RED).spawn(parent, face);
    }
}
