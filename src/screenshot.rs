//! Saving a picture of what the window shows.

use std::io::Cursor;

use bevy::{
    prelude::*,
    render::view::screenshot::{Screenshot, ScreenshotCaptured},
};

use crate::{
    failure::Failure,
    notice::Notice,
    platform::{Storage, clock},
    play::{Stage, replay_controls::PictureWanted},
};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, take_picture.in_set(Stage::Present));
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
