//! Runs the game in a window of its own.

use bevy::prelude::*;

use super::args::View;
use crate::{
    app, diagnostics,
    failure::Failure,
    platform::{Storage, native::desktop},
    scene::ForcedQuality,
};

/// Runs the game until it is closed. `opening` puts the first thing on the screen.
pub fn open(
    opening: impl FnOnce(&mut World) + Send + Sync + 'static,
    view: &View,
) -> Result<(), Failure> {
    run(build(Storage::find()?, view)?, opening)
}

pub fn build(storage: Storage, view: &View) -> Result<App, Failure> {
    desktop::check_for_display()?;
    desktop::check_for_graphics()?;
    let mut app = App::new();
    desktop::catch_dead_display(|| _ = app.add_plugins(app::engine_with_window(view.size, None)))?;
    app::add_game(&mut app, storage);
    app.insert_resource(ForcedQuality(view.quality)).add_plugins(diagnostics::plugin);
    Ok(app)
}

pub fn run(
    mut app: App,
    opening: impl FnOnce(&mut World) + Send + Sync + 'static,
) -> Result<(), Failure> {
    app::open_with(&mut app, opening);
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(Failure::new(
            "the game stopped on the error above; updating the graphics driver may cure it",
        )),
    }
}
