//! The window's own settings, and pictures of what it shows.

use std::io::Cursor;

use bevy::{
    prelude::*,
    render::view::screenshot::{Screenshot, ScreenshotCaptured},
    window::{CursorOptions, PresentMode, WindowCloseRequested, WindowMode},
};

use crate::{
    editor::{self, Editing},
    failure::Failure,
    files,
    notice::Notice,
    play::{Session, Stage, viewer::PictureWanted},
    save::{Home, Settings},
    menus::Menu,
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
    editing: Option<Res<Editing>>,
) {
    let visible = menu.is_open() || editing.is_some() || session.plan.replaying().is_some();
    if cursor.visible != visible {
        cursor.visible = visible;
    }
}

fn take_picture(mut commands: Commands, mut wanted: MessageReader<PictureWanted>) {
    if wanted.read().count() > 0 {
        commands.spawn(Screenshot::primary_window()).observe(save_picture);
    }
}

fn save_picture(shot: On<ScreenshotCaptured>, home: Res<Home>, mut notices: MessageWriter<Notice>) {
    let path = home.picture();
    notices.write(
        match encode(shot.image.clone()).and_then(|png| files::write_in_new_folder(&path, &png)) {
            Ok(()) => Notice::new(format!("Saved {}", path.display())),
            Err(failure) => Notice::of(&failure),
        },
    );
}

/// The bytes of a PNG.
pub fn encode(image: Image) -> Result<Vec<u8>, Failure> {
    // The frame's alpha is the road's wetness, not a transparency.
    let picture = image.try_into_dynamic().map_err(Failure::new)?.to_rgb8();
    let mut png = Cursor::new(Vec::new());
    let format = bevy::image::ImageFormat::Png.as_image_crate_format().expect("PNG is built in");
    picture.write_to(&mut png, format).map_err(Failure::new)?;
    Ok(png.into_inner())
}
