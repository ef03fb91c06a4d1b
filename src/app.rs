//! Puts the plugins together, for a window or a page.

use bevy::{app::PluginGroupBuilder, prelude::*, window::WindowResolution};

use crate::{
    audio, editor, engine, menus, physics,
    platform::{self, Storage},
    play, save, scene, screenshot, ui, window,
};

/// Gives Bevy's own plugins with the game's window. `canvas` names it on a page.
pub fn engine_with_window(size: Option<UVec2>, canvas: Option<&str>) -> PluginGroupBuilder {
    let size = size.unwrap_or(ui::DESIGN_SIZE);
    engine::plugins().set(WindowPlugin {
        primary_window: Some(Window {
            title: "Nightlane".into(),
            name: Some("nightlane".into()),
            resolution: WindowResolution::new(size.x, size.y),
            canvas: canvas.map(str::to_owned),
            ..default()
        }),
        // The editor may have something to ask before the window closes.
        close_when_requested: false,
        ..default()
    })
}

/// Adds the whole game to an app that has the engine.
pub fn add_game(app: &mut App, storage: Storage) {
    app.insert_resource(storage);
    app.add_plugins((
        platform::plugin,
        save::plugin,
        play::plugin,
        physics::plugin,
        menus::plugin,
        editor::plugin,
    ));
    app.add_plugins((
        platform::window_plugin,
        scene::plugin,
        scene::window_plugin,
        audio::plugin,
        ui::plugin,
        ui::window_plugin,
        editor::window_plugin,
        window::plugin,
        screenshot::plugin,
    ));
}

/// `opening` puts the first thing on the screen.
pub fn open_with(app: &mut App, opening: impl FnOnce(&mut World) + Send + Sync + 'static) {
    let mut opening = Some(opening);
    app.add_systems(PostStartup, move |world: &mut World| {
        if let Some(opening) = opening.take() {
            opening(world);
        }
    });
}
