//! What is drawn over the picture: the HUD, the menus and notices. The editor's panels use the
//! same [`theme`] and [`widgets`].

mod course_map;
mod course_preview;
mod hud;
mod loading_screen;
mod menu;
mod notices;
mod scale;
mod taps;
pub mod theme;
pub mod widgets;

use bevy::prelude::*;

use crate::menus::Press;
#[cfg(test)]
pub use hud::{Gauge, window_plugin as hud_window_plugin};
pub use scale::{DESIGN_SIZE, Form, Screen};

/// Adds what a photograph shows too.
pub fn plugin(app: &mut App) {
    app.init_resource::<theme::Typeface>().add_plugins((scale::plugin, hud::plugin));
}

/// Adds what only a window has.
pub fn window_plugin(app: &mut App) {
    app.add_plugins((
        widgets::plugin::<Press>,
        hud::window_plugin,
        menu::plugin,
        taps::plugin,
        course_preview::plugin,
        notices::plugin,
        loading_screen::plugin,
    ));
}
