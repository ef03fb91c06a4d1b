//! Fits the layout to the window, and frees the glyphs of sizes that are no longer shown.

use std::collections::HashSet;

use bevy::{
    prelude::*,
    text::{FontAtlasSet, TextLayoutInfo},
};

use crate::{play::Stage, scene::Chase};

/// The layout's pixels are those of a window of this size, which is also the size it opens at.
pub const DESIGN_SIZE: UVec2 = UVec2::new(1280, 720);
/// The scale moves in steps, so that dragging a window's edge does not draw every glyph again on
/// every frame.
const SCALE_STEP: f32 = 1.0 / 32.0;
const LEAST_SCALE: f32 = 0.25;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, fit_to_window.in_set(Stage::Present))
        .add_systems(Last, free_unused_glyphs);
}

fn fit_to_window(camera: Single<&Camera, With<Chase>>, mut scale: ResMut<UiScale>) {
    let Some(size) = camera.logical_viewport_size() else { return };
    let exact = (size / DESIGN_SIZE.as_vec2()).min_element();
    let fitted = ((exact / SCALE_STEP).floor() * SCALE_STEP).max(LEAST_SCALE);
    if fitted != scale.0 {
        scale.0 = fitted;
    }
}

/// Bevy makes a glyph atlas of a megabyte or more for each size of text, and never frees one.
/// Every size changes with the layout's scale, and with the display's when the window moves.
fn free_unused_glyphs(
    camera: Single<&Camera, With<Chase>>,
    scale: Res<UiScale>,
    texts: Query<&TextLayoutInfo>,
    mut atlases: ResMut<FontAtlasSet>,
    mut last_scale: Local<f32>,
) {
    let whole_scale = scale.0 * camera.target_scaling_factor().unwrap_or(1.0);
    if std::mem::replace(&mut *last_scale, whole_scale) == whole_scale {
        return;
    }
    let glyphs = texts.iter().flat_map(|text| &text.glyphs);
    let in_use: HashSet<AssetId<Image>> = glyphs.map(|glyph| glyph.atlas_info.texture).collect();
    atlases.retain(|_, pages| pages.iter().any(|page| in_use.contains(&page.texture.id())));
}
