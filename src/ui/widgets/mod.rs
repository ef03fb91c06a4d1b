//! The one kit of widgets, for the menus, the replay bar and the editor.
//!
//! A system says what a node should hold by setting its [`Widgets`], as often as it likes. Only the
//! widgets that differ from the last list are spawned again. `A` is whatever a click should do.

mod button;
mod charts;
mod route_map;
mod scorecard;
mod text_field;

use bevy::{prelude::*, ui::FocusPolicy};
use run::Medal;

use super::theme::{AMBER, BRIGHT, DIM, Typeface};
use crate::{
    menus::{Bar, Figure, Scorecard, TextField},
    play::Stage,
};
pub use button::{Button, Size, Tone};

pub fn plugin<A: Action>(app: &mut App) {
    app.add_systems(Update, (redraw::<A>, button::light_up::<A>).chain().after(Stage::Present));
}

pub trait Action: Clone + PartialEq + Send + Sync + 'static {}

impl<A: Clone + PartialEq + Send + Sync + 'static> Action for A {}

/// A node with this has one child for each widget, and no others.
#[derive(Component, PartialEq)]
#[require(Node, Drawn<A>)]
pub struct Widgets<A: Action>(pub Vec<Widget<A>>);

#[derive(Component)]
struct Drawn<A: Action>(Vec<Widget<A>>);

impl<A: Action> Default for Drawn<A> {
    fn default() -> Self {
        Drawn(Vec::new())
    }
}

/// Marks a node that does something when it is clicked.
#[derive(Component)]
#[require(Interaction, FocusPolicy::Block)]
pub struct Clickable<A: Action>(pub A);

#[derive(Clone, PartialEq)]
pub enum Widget<A> {
    /// Its size is in pixels, and its weight is from 100 to 900.
    Text {
        words: String,
        size: f32,
        weight: u16,
        colour: Color,
        wraps: bool,
    },
    /// A card's title stands at the left, and a remark at the right.
    Heading {
        title: String,
        remark: String,
    },
    Figures(Vec<Figure>),
    /// The bars stand in so many columns.
    Bars {
        bars: Vec<Bar>,
        columns: u16,
    },
    /// Each lesson has a spot, in the colour of its medal.
    Medals(Vec<Option<Medal>>),
    /// The compact card is for a phone.
    Scorecard {
        card: Scorecard,
        is_compact: bool,
    },
    Button(Button<A>),
    TextField(TextField),
    /// These stand side by side, and share the width equally.
    Row(Vec<Widget<A>>),
    /// A gap is so many pixels each way.
    Gap(f32),
    /// A spring takes all the room that is left.
    Spring,
}

impl<A: Action> Widget<A> {
    pub fn text(words: impl Into<String>, size: f32, weight: u16, colour: Color) -> Self {
        Widget::Text { words: words.into(), size, weight, colour, wraps: true }
    }

    /// Makes text that stays on one line, for a place beside other widgets.
    pub fn label(words: impl Into<String>, size: f32, weight: u16, colour: Color) -> Self {
        Widget::Text { words: words.into(), size, weight, colour, wraps: false }
    }

    /// Makes an empty entity into this widget. `slot` says how it shares its parent's room.
    fn build(&self, entity: &mut EntityCommands, face: &Typeface, slot: Node) {
        match self {
            Widget::Text { words, size, weight, colour, wraps } => {
                let wrap = TextLayout::linebreak(if *wraps {
                    LineBreak::WordOrCharacter
                } else {
                    LineBreak::NoWrap
                });
                entity.insert((slot, face.text(words, *size, *weight, *colour), wrap));
            }
            Widget::Heading { title, remark } => {
                let padding = UiRect::new(px(2), px(2), px(0), px(4));
                entity
                    .insert(Node { justify_content: JustifyContent::SpaceBetween, padding, ..slot })
                    .with_child(face.text(title.to_uppercase(), 12.0, 750, AMBER))
                    .with_child(face.text(remark, 12.0, 500, DIM));
            }
            Widget::Figures(figures) => {
                entity.insert(Node { column_gap: px(20), ..slot });
                for Figure { name, value } in figures {
                    entity.with_child((
                        Node { flex_direction: FlexDirection::Column, ..default() },
                        children![
                            face.text(*name, 13.0, 500, DIM),
                            (face.text(value, 19.0, 700, BRIGHT), TextLayout::no_wrap())
                        ],
                    ));
                }
            }
            Widget::Bars { bars, columns } => charts::bars(entity, face, bars, *columns),
            Widget::Medals(medals) => charts::medals(entity, medals),
            Widget::Scorecard { card, is_compact } => {
                scorecard::build(entity, face, card, *is_compact)
            }
            Widget::Button(button) => button.build(entity, face, slot),
            Widget::TextField(field) => text_field::build(entity, face, field),
            Widget::Row(widgets) => {
                let share =
                    Node { flex_grow: 1.0, flex_basis: px(0), min_width: px(0), ..default() };
                entity.insert(Node { column_gap: px(3), ..slot }).with_children(|row| {
                    for widget in widgets {
                        widget.build(&mut row.spawn_empty(), face, share.clone());
                    }
                });
            }
            Widget::Gap(size) => {
                _ = entity.insert(Node { width: px(*size), height: px(*size), ..slot })
            }
            Widget::Spring => _ = entity.insert(Node { flex_grow: 1.0, ..slot }),
        }
    }
}

impl<A> From<Button<A>> for Widget<A> {
    fn from(button: Button<A>) -> Self {
        Widget::Button(button)
    }
}

fn redraw<A: Action>(
    mut commands: Commands,
    mut lists: Query<(Entity, &Widgets<A>, &mut Drawn<A>, Option<&Children>), Changed<Widgets<A>>>,
    face: Res<Typeface>,
) {
    for (parent, Widgets(wanted), mut drawn, children) in &mut lists {
        let children: &[Entity] = children.map_or(&[], |children| children);
        let is_unchanged = |index: usize| wanted.get(index) == drawn.0.get(index);
        for (_, child) in children.iter().enumerate().filter(|(index, _)| !is_unchanged(*index)) {
            commands.entity(*child).despawn();
        }
        for (index, widget) in wanted.iter().enumerate().filter(|(index, _)| !is_unchanged(*index))
        {
            let mut child = commands.spawn_empty();
            widget.build(&mut child, &face, Node::default());
            let child = child.id();
            commands.entity(parent).insert_child(index, child);
        }
        drawn.0.clone_from(wanted);
    }
}
