//! Puts the plugins together in a window.

use bevy::{prelude::*, window::WindowResolution};

use crate::{
    audio, diagnostics, editor, engine,
    failure::Failure,
    menus, physics,
    platform::{self, Storage, desktop},
    play,
    save::{self, Quality},
    scene, screenshot, ui, window,
};

/// Runs the game until it is closed. `opening` puts the first thing on the screen.
pub fn open_window(
    opening: impl FnOnce(&mut World) + Send + Sync + 'static,
    size: Option<UVec2>,
    quality: Option<Quality>,
) -> Result<(), Failure> {
    run(windowed(Storage::find()?, size, quality)?, opening)
}

pub fn windowed(
    storage: Storage,
    size: Option<UVec2>,
    quality: Option<Quality>,
) -> Result<App, Failure> {
    desktop::check_for_display()?;
    let graphics = engine::graphics(quality)?;
    let size = size.unwrap_or(ui::DESIGN_SIZE);
    let window = WindowPlugin {
        primary_window: Some(Window {
            title: "Nightlane".into(),
            name: Some("nightlane".into()),
            resolution: WindowResolution::new(size.x, size.y),
            ..default()
        }),
        // The editor may have something to ask before the window closes.
        close_when_requested: false,
        ..default()
    };
    let mut app = App::new();
    desktop::catch_dead_display(|| _ = app.add_plugins(engine::plugins().set(window)))?;
    app.insert_resource(storage).insert_resource(graphics);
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
        diagnostics::plugin,
    ));
    Ok(app)
}

pub fn run(
    mut app: App,
    opening: impl FnOnce(&mut World) + Send + Sync + 'static,
) -> Result<(), Failure> {
    let mut opening = Some(opening);
    app.add_systems(PostStartup, move |world: &mut World| {
        if let Some(opening) = opening.take() {
            opening(world);
        }
    });

    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(Failure::new(
            "the game stopped on the error above; updating the graphics driver may cure it",
        )),
    }
}
