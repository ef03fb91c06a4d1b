//! Fits the layout to the window, and frees the glyphs of sizes that are no longer shown.

use std::collections::HashSet;

use bevy::{
    prelude::*,
    text::{FontAtlasSet, TextLayoutInfo},
};

use crate::{
    platform::SafeArea,
    play::{Activity, Stage},
    scene::{Canvas, Chase},
};

/// The layout's pixels are those of a window of this size, which is also the size it opens at.
pub const DESIGN_SIZE: UVec2 = UVec2::new(1280, 720);
/// In a window that is less than this many pixels high, the usual layout is too small to read.
const LOW: f32 = 500.0;
/// The scale moves in steps, so that dragging a window's edge does not draw every glyph again on
/// every frame.
const SCALE_STEP: f32 = 1.0 / 32.0;
const LEAST_SCALE: f32 = 0.25;

pub fn plugin(app: &mut App) {
    app.init_resource::<Screen>()
        .add_systems(Update, fit_to_window.after(Stage::Frame).before(Stage::Present))
        .add_systems(Last, free_unused_glyphs);
}

/// The room that the interface has. Its lengths are in the layout's pixels.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub struct Screen {
    pub form: Form,
    pub safe: SafeArea,
}

/// Each form of screen has a layout of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Desktop,
    /// A phone on its side, or any window as low.
    Low,
    /// An upright phone, or any window that is higher than it is wide.
    Tall,
}

impl Form {
    fn of(window: Vec2) -> Form {
        match window {
            _ if window.x < window.y => Form::Tall,
            _ if window.y < LOW => Form::Low,
            _ => Form::Desktop,
        }
    }

    /// The layout is scaled until this much of it fits.
    fn least_size(self) -> Vec2 {
        match self {
            Form::Desktop => DESIGN_SIZE.as_vec2(),
            Form::Low => Vec2::new(800.0, 400.0),
            Form::Tall => Vec2::new(440.0, 720.0),
        }
    }
}

impl Screen {
    /// Gives the safe area's insets, each with some more added.
    pub fn insets(&self, more: f32) -> UiRect {
        let SafeArea { top, right, bottom, left } = self.safe;
        UiRect::new(px(left + more), px(right + more), px(top + more), px(bottom + more))
    }
}

/// A film's small picture is seen enlarged, and the editor's panels have only the desktop's layout.
fn fit_to_window(
    camera: Single<&Camera, With<Chase>>,
    mut scale: ResMut<UiScale>,
    mut screen: ResMut<Screen>,
    safe: Res<SafeArea>,
    activity: Res<State<Activity>>,
    canvas: Option<Res<Canvas>>,
) {
    let Some(size) = camera.logical_viewport_size() else { return };
    let form = match Form::of(size) {
        _ if *activity.get() == Activity::Editing => Form::Desktop,
        Form::Low if canvas.is_some() => Form::Desktop,
        form => form,
    };
    let usable = size - Vec2::new(safe.left + safe.right, safe.top + safe.bottom);
    let exact = (usable / form.least_size()).min_element();
    let fitted = ((exact / SCALE_STEP).floor() * SCALE_STEP).max(LEAST_SCALE);
    if fitted != scale.0 {
        scale.0 = fitted;
    }
    let [top, right, bottom, left] =
        [safe.top, safe.right, safe.bottom, safe.left].map(|it| it / fitted);
    screen.set_if_neq(Screen { form, safe: SafeArea { top, right, bottom, left } });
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
