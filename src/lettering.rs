//! This module turns text into pixels, for signs and maps.

use ab_glyph::{Font, FontRef, ScaleFont, VariableFont};
use bevy::math::Vec2;

pub const TYPEFACE: &[u8] = damascene_fonts_inter::INTER_VARIABLE;

pub struct Lettering {
    font: FontRef<'static>,
    pixels: f32,
}

impl Lettering {
    /// A line of text will be `pixels` high. `weight` goes from 100 (thin) to 900 (black).
    pub fn new(pixels: f32, weight: f32) -> Self {
        let mut font = FontRef::try_from_slice(TYPEFACE).expect("the embedded typeface is valid");
        font.set_variation(b"wght", weight);
        Self { font, pixels }
    }

    pub fn width(&self, text: &str) -> f32 {
        let font = self.font.as_scaled(self.pixels);
        text.chars().map(|letter| font.h_advance(font.glyph_id(letter))).sum()
    }

    /// Calls `plot` with each pixel and its coverage. `at` is the baseline's left end.
    pub fn draw(&self, text: &str, at: Vec2, mut plot: impl FnMut(i32, i32, f32)) {
        let (font, mut x) = (self.font.as_scaled(self.pixels), at.x);
        for id in text.chars().map(|letter| font.glyph_id(letter)) {
            if let Some(outline) =
                font.outline_glyph(id.with_scale_and_position(self.pixels, (x, at.y)))
            {
                let corner = outline.px_bounds().min;
                outline.draw(|dx, dy, cover| {
                    plot(corner.x as i32 + dx as i32, corner.y as i32 + dy as i32, cover.min(1.0))
                });
            }
            x += font.h_advance(id);
        }
    }
}
