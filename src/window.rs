//! The window's own settings, and pictures of what it shows.

use std::io::Cursor;

use bevy::{
    prelude::*,
    render::view::screenshot::{Screenshot, ScreenshotCaptured},
    window::{CursorOptions, PresentMode, WindowCloseRequested, WindowMode},
};

use crate::{
    editor,
    failure::Failure,
    menus::Menu,
    notice::Notice,
    platform::{Storage, clock},
    play::{Activity, Session, Stage, viewer::PictureWanted},
    save::Settings,
};

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            apply_settings.run_if(resource_changed::<Settings>),
            hide_cursor,
            take_picture.in_set(Stage::Present),
            editor::quit.run_if(on_message::<WindowCloseRequested>).before(Stage::Respond),
        ),
    );
}

fn apply_settings(mut window: Single<&mut Window>, settings: Res<Settings>) {
    window.mode = if settings.fullscreen {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    window.present_mode =
        if settings.vsync { PresentMode::AutoVsync } else { PresentMode::AutoNoVsync };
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

fn take_picture(mut commands: Commands, mut wanted: MessageReader<PictureWanted>) {
    if wanted.read().count() > 0 {
        commands.spawn(Screenshot::primary_window()).observe(save_picture);
    }
}

fn save_picture(
    shot: On<ScreenshotCaptured>,
    storage: Res<Storage>,
    mut notices: MessageWriter<Notice>,
) {
    let stamp = clock::local(clock::now()).strftime("%Y-%m-%d_%H%M%S%.3f").to_string();
    let names = (1_u64..).map(|copy| match copy {
        1 => format!("{stamp}.png"),
        _ => format!("{stamp}_{copy}.png"),
    });
    notices.write(
        match encode(shot.image.clone()).and_then(|png| storage.pictures().create(names, &png)) {
            Ok(file) => Notice::new(format!("Saved {file}")),
            Err(failure) => Notice::of(&failure),
        },
    );
}

/// Encodes a frame as a PNG.
pub fn encode(image: Image) -> Result<Vec<u8>, Failure> {
    // The frame's alpha is the road's wetness, not a transparency.
    let picture = image.try_into_dynamic().map_err(Failure::new)?.to_rgb8();
    let mut png = Cursor::new(Vec::new());
    let format = bevy::image::ImageFormat::Png.as_image_crate_format().expect("PNG is built in");
    picture.write_to(&mut png, format).map_err(Failure::new)?;
    Ok(png.into_inner())
}
