//! All that the game asks of the machine that it runs on.
//!
//! The rest of the game has no `cfg` on the target, opens no path and reads no clock. It holds a
//! [`File`] or a [`Folder`] without knowing where or how that is kept.

#[cfg(target_os = "linux")]
mod alsa_filter;
pub mod assets;
mod clipboard;
pub mod clock;
pub mod desktop;
mod file;
mod file_picker;
mod focus;
mod folder;
mod journal;
mod pads;
mod scratch;
mod screen_saver;
mod sound_thread;
mod speakers;
mod storage;
pub mod terminal;

use bevy::prelude::*;

pub use clipboard::Clipboard;
pub use file::File;
pub use file_picker::{FileOpened, FilePicker};
pub use focus::Focus;
pub use folder::Folder;
pub use journal::Journal;
pub use scratch::ScratchFile;
pub use screen_saver::KeepAwake;
pub use sound_thread::{SoundPlayer, SoundThread, StallWatch};
pub use speakers::{Speakers, StreamHealth};
pub use storage::Storage;

/// Adds the parts that work with or without a window.
pub fn plugin(app: &mut App) {
    app.init_resource::<Clipboard>().add_plugins((focus::plugin, file_picker::plugin));
}

/// Adds the parts that need a real desktop.
pub fn window_plugin(app: &mut App) {
    #[cfg(target_os = "linux")]
    app.add_plugins(alsa_filter::plugin);
    app.insert_resource(FilePicker::of_system()).add_plugins((pads::plugin, screen_saver::plugin));
}
