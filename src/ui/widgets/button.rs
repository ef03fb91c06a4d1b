//! A button, which with a value and arrows is also a dial.

use bevy::prelude::*;

use super::{Action, Clickable};
use crate::ui::theme::{AMBER, BRIGHT, CYAN, DIM, INK, RED, Typeface, VIOLET, disc};

/// From left to right it shows its label, its detail, its key and its value. Any may be empty.
#[derive(Clone, PartialEq)]
pub struct Button<A> {
    pub action: A,
    pub label: String,
    /// The caption is a small line below the label. It may wrap, and the button grows to hold it.
    pub caption: String,
    pub detail: String,
    pub key: String,
    pub value: String,
    /// A disc of this colour follows the value.
    pub badge: Option<Color>,
    /// A dial has an arrow on each side of its value: one to lower it, and one to raise it.
    pub arrows: Option<[A; 2]>,
    pub tone: Tone,
    pub size: Size,
    pub is_centred: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    /// It has no background until the mouse is over it.
    Bare,
    Plain,
    /// It is a switch that is on.
    On,
    /// It has the focus, or is the likeliest next step.
    Primary,
    Warning,
    Unavailable,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Size {
    Small,
    Medium,
    /// It has small words, but is high enough for a finger.
    Tall,
    Large,
    /// It is the first row of the title.
    Huge,
    /// It is large enough for a finger on a phone.
    Finger,
}

/// All are pixels.
struct Metrics {
    height: f32,
    padding: f32,
    label_size: f32,
    key_size: f32,
    /// A dial's value is at least this wide, so that its arrows line up with its neighbours'.
    value_width: f32,
    arrow_width: f32,
}

/// A button's background at rest, and under the mouse.
#[derive(Component, Clone, Copy)]
pub(super) struct Shades {
    resting: Color,
    lit: Color,
}

impl Size {
    fn metrics(self) -> Metrics {
        let small = Metrics {
            height: 26.0,
            padding: 9.0,
            label_size: 14.0,
            key_size: 11.0,
            value_width: 72.0,
            arrow_width: 26.0,
        };
        match self {
            Size::Small => small,
            Size::Medium => Metrics { height: 34.0, padding: 13.0, ..small },
            Size::Tall => Metrics { height: 46.0, padding: 10.0, ..small },
            Size::Large => Metrics {
                height: 40.0,
                padding: 14.0,
                label_size: 19.0,
                key_size: 16.0,
                value_width: 0.0,
                ..small
            },
            Size::Huge => Metrics { height: 72.0, label_size: 28.0, ..Size::Large.metrics() },
            Size::Finger => Metrics {
                height: 48.0,
                label_size: 18.0,
                arrow_width: 48.0,
                ..Size::Large.metrics()
            },
        }
    }
}

impl Tone {
    /// Gives the colour of a part that is `usual` on a plain button.
    fn ink(self, usual: Color) -> Color {
        match self {
            Tone::Primary => INK,
            Tone::Unavailable => DIM.with_alpha(0.2),
            Tone::On if usual == BRIGHT => CYAN,
            Tone::Warning if usual == BRIGHT => RED,
            _ => usual,
        }
    }

    fn shades(self) -> Shades {
        let faint = |colour: Color, resting: f32, lit: f32| Shades {
            resting: colour.with_alpha(resting),
            lit: colour.with_alpha(lit),
        };
        match self {
            Tone::Bare => faint(VIOLET, 0.0, 0.06),
            Tone::Plain => faint(VIOLET, 0.04, 0.16),
            Tone::On | Tone::Warning => faint(self.ink(BRIGHT), 0.05, 0.12),
            Tone::Primary => Shades { resting: AMBER, lit: AMBER.lighter(0.06) },
            Tone::Unavailable => faint(VIOLET, 0.012, 0.012),
        }
    }
}

impl<A: Action> Button<A> {
    /// Makes a small plain button with nothing but a label.
    pub fn new(action: A, label: impl Into<String>) -> Self {
        Button {
            action,
            label: label.into(),
            caption: String::new(),
            badge: None,
            detail: String::new(),
            key: String::new(),
            value: String::new(),
            arrows: None,
            tone: Tone::Plain,
            size: Size::Small,
            is_centred: false,
        }
    }

    pub(super) fn build(&self, entity: &mut EntityCommands, face: &Typeface, slot: Node) {
        let (metrics, shades) = (self.size.metrics(), self.tone.shades());
        let padding = px(if self.is_centred { 0.0 } else { metrics.padding });
        let node = Node {
            height: if self.caption.is_empty() { px(metrics.height) } else { Val::Auto },
            min_height: if self.caption.is_empty() { slot.min_height } else { px(metrics.height) },
            // An arrow's own width stands in for the padding beside it.
            padding: UiRect::left(padding).with_right(if self.arrows.is_some() {
                px(0)
            } else {
                padding
            }),
            align_items: AlignItems::Center,
            justify_content: JustifyContent::Center,
            border_radius: BorderRadius::all(px(7)),
            ..slot
        };
        // A menu shows its focus and not the mouse, so that two rows are never lit at once.
        let own = if matches!(self.size, Size::Large | Size::Huge | Size::Finger) {
            Shades { lit: shades.resting, ..shades }
        } else {
            shades
        };
        entity.insert((node, Clickable(self.action.clone()), own, BackgroundColor(shades.resting)));

        let text = |words: &str, size: f32, weight: u16, colour: Color| {
            // Dark letters on a bright face look thinner than they are.
            let weight = if self.tone == Tone::Primary { weight + 150 } else { weight };
            (face.text(words, size, weight, self.tone.ink(colour)), TextLayout::no_wrap())
        };
        let label = Node { flex_grow: f32::from(!self.is_centred), ..default() };
        let name = text(&self.label, metrics.label_size, 600, BRIGHT);
        if self.caption.is_empty() {
            entity.with_child((label, name));
        } else {
            let lines = Node {
                flex_direction: FlexDirection::Column,
                flex_basis: px(0),
                min_width: px(0),
                margin: UiRect::vertical(px(if self.size == Size::Finger { 4 } else { 7 })),
                ..label
            };
            let size = if self.size == Size::Finger { 14.0 } else { 15.0 };
            let (caption, _) = text(&self.caption, size, 450, DIM);
            entity.with_child((lines, children![name, caption]));
        }
        for aside in [&self.detail, &self.key].into_iter().filter(|aside| !aside.is_empty()) {
            let spaced = Node {
                margin: UiRect::left(px(9)).with_right(px(if self.arrows.is_some() {
                    4
                } else {
                    0
                })),
                ..default()
            };
            entity.with_child((spaced, text(aside, metrics.key_size, 600, DIM)));
        }

        let value = text(&self.value, metrics.label_size, 500, AMBER);
        let Some([lower, raise]) = &self.arrows else {
            if !self.value.is_empty() {
                entity.with_child(value);
            }
            if let Some(colour) = self.badge {
                let (node, paint) = disc(20.0, colour);
                let node = Node { margin: UiRect::left(px(8)), border: px(2).into(), ..node };
                entity.with_child((node, paint, BorderColor::all(INK)));
            }
            return;
        };
        let centring = Node {
            height: percent(100),
            align_items: AlignItems::Center,
            justify_content: JustifyContent::Center,
            ..default()
        };
        let arrow = |action: &A, glyph: &str| {
            let node = Node {
                width: px(metrics.arrow_width),
                border_radius: px(7).into(),
                ..centring.clone()
            };
            let shades = Shades { resting: Color::NONE, lit: shades.lit };
            (
                node,
                Clickable(action.clone()),
                shades,
                children![text(glyph, metrics.label_size, 700, DIM)],
            )
        };
        entity
            .with_child(arrow(lower, "‹"))
            .with_child((
                Node { min_width: px(metrics.value_width), ..centring.clone() },
                children![value],
            ))
            .with_child(arrow(raise, "›"));
    }
}

pub(super) fn light_up<A: Action>(
    mut buttons: Query<(&Interaction, &Shades, &mut BackgroundColor), With<Clickable<A>>>,
) {
    for (interaction, shades, mut background) in &mut buttons {
        let is_lit = *interaction != Interaction::None;
        background.set_if_neq(BackgroundColor(if is_lit { shades.lit } else { shades.resting }));
    }
}
