//! The typeface, the palette, and the few shapes that the whole interface is built from.

use bevy::{
    prelude::*,
    text::{FontFeatureTag, FontFeatures, FontWeight},
};
use run::Medal;

pub const BRIGHT: Color = Color::srgb(0.98, 0.97, 1.0);
pub const DIM: Color = Color::srgb(0.76, 0.73, 0.84);
pub const AMBER: Color = Color::srgb(1.0, 0.76, 0.33);
pub const CYAN: Color = Color::srgb(0.42, 0.9, 1.0);
pub const RED: Color = Color::srgb(1.0, 0.42, 0.42);
/// Faces and edges use it, and always faintly.
pub const VIOLET: Color = Color::srgb(0.66, 0.56, 1.0);
/// Words on amber have this colour.
pub const INK: Color = Color::srgb(0.09, 0.05, 0.12);
pub const FAINT: Color = Color::srgba(1.0, 1.0, 1.0, 0.14);
pub const PANEL: Color = Color::srgba(0.035, 0.025, 0.075, 0.86);

pub fn medal_colour(medal: Medal) -> Color {
    match medal {
        Medal::Gold => Color::srgb(1.0, 0.84, 0.25),
        Medal::Silver => Color::srgb(0.82, 0.86, 0.93),
        Medal::Bronze => Color::srgb(0.8, 0.47, 0.26),
    }
}

#[derive(Resource)]
pub struct Typeface(Handle<Font>);

impl FromWorld for Typeface {
    fn from_world(world: &mut World) -> Self {
        Self(
            world
                .resource_mut::<Assets<Font>>()
                .add(Font::from_bytes(crate::lettering::TYPEFACE.to_vec())),
        )
    }
}

impl Typeface {
    /// Figures are all one width, so that a changing number stands still.
    pub fn text(
        &self,
        words: impl Into<String>,
        size: f32,
        weight: u16,
        colour: Color,
    ) -> (Text, TextFont, TextColor) {
        let font = TextFont {
            font: self.0.clone().into(),
            font_size: size.into(),
            weight: FontWeight(weight),
            font_features: FontFeatures::builder().enable(FontFeatureTag::TABULAR_FIGURES).build(),
            ..default()
        };
        (Text::new(words), font, TextColor(colour))
    }
}

/// Keeps text legible over a lamp.
pub fn shadow() -> TextShadow {
    TextShadow { offset: Vec2::splat(1.5), color: Color::srgba(0.02, 0.0, 0.05, 0.7) }
}

/// Changes text only when it differs, because every change lays it out again.
pub fn rewrite(text: &mut Mut<Text>, words: String) {
    if text.0 != words {
        text.0 = words;
    }
}

pub fn show(visibility: &mut Mut<Visibility>, shown: bool) {
    visibility.set_if_neq(if shown { Visibility::Inherited } else { Visibility::Hidden });
}

/// Unlike [`show`], it leaves no gap where the node was.
pub fn make_room(node: &mut Mut<Node>, shown: bool) {
    let display = if shown { Display::Flex } else { Display::None };
    if node.display != display {
        node.display = display;
    }
}

pub fn full_screen() -> Node {
    Node {
        position_type: PositionType::Absolute,
        width: percent(100),
        height: percent(100),
        ..default()
    }
}

/// Makes a band across its parent that centres what it holds.
pub fn centred() -> Node {
    Node {
        position_type: PositionType::Absolute,
        width: percent(100),
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(6),
        ..default()
    }
}

pub fn pill() -> (Node, BackgroundColor) {
    (
        Node {
            padding: UiRect::axes(px(16), px(7)),
            border_radius: BorderRadius::all(px(18)),
            max_width: px(860),
            ..default()
        },
        BackgroundColor(PANEL),
    )
}

/// Makes a round spot, so many pixels across.
pub fn disc(side: f32, colour: Color) -> (Node, BackgroundColor) {
    (Node { flex_shrink: 0.0, ..track(px(side), side).0 }, BackgroundColor(colour))
}

/// Makes an empty track for a [`filling`].
pub fn track(width: Val, height: f32) -> (Node, BackgroundColor) {
    (
        Node { width, height: px(height), border_radius: BorderRadius::MAX, ..default() },
        BackgroundColor(FAINT),
    )
}

pub fn filling(colour: Color) -> (Node, BackgroundColor) {
    (
        Node {
            width: percent(0),
            height: percent(100),
            border_radius: BorderRadius::MAX,
            ..default()
        },
        BackgroundColor(colour),
    )
}

/// Sets how full a filling is, in steps, because every change lays it out again.
pub fn fill(node: &mut Mut<Node>, share: f64) {
    let width = percent((share.clamp(0.0, 1.0) * 400.0).round() as f32 / 4.0);
    if node.width != width {
        node.width = width;
    }
}
