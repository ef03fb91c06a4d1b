//! The typeface and the palette.

use bevy::{
    prelude::*,
    text::{FontFeatureTag, FontFeatures, FontWeight},
};

pub const BRIGHT: Color = Color::srgb(0.98, 0.97, 1.0);
pub const DIM: Color = Color::srgb(0.76, 0.73, 0.84);
pub const AMBER: Color = Color::srgb(1.0, 0.76, 0.33);
pub const PANEL: Color = Color::srgba(0.035, 0.025, 0.075, 0.86);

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
