//! The window's own settings, its cursor, and closing it.

use bevy::{
    prelude::*,
    window::{CursorOptions, PresentMode, WindowCloseRequested},
};

use crate::{
    editor,
    menus::Menu,
    platform::host,
    play::{Activity, Session, Stage},
    save::Settings,
};

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            apply_settings.run_if(resource_changed::<Settings>),
            hide_cursor,
            editor::quit.run_if(on_message::<WindowCloseRequested>).before(Stage::Respond),
        ),
    );
}

fn apply_settings(mut window: Single<&mut Window>, settings: Res<Settings>) {
    host::keep_full_screen(&mut window, settings.fullscreen);
    // A page cannot draw faster than its display.
    window.present_mode = if settings.vsync || !host::HAS_WINDOW {
        PresentMode::AutoVsync
    } else {
        PresentMode::AutoNoVsync
    };
}

fn hide_cursor(
    mut cursor: Single<&mut CursorOptions>,
    menu: Res<Menu>,
    session: Res<Session>,
    activity: Res<State<Activity>>,
) {
    let visible = menu.is_open()
        || *activity.get() == Activity::Editing
        || session.plan.replaying().is_some();
    if cursor.visible != visible {
        cursor.visible = visible;
    }
}
