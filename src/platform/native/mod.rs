//! The platform on Linux, macOS and Windows.

#[cfg(target_os = "linux")]
mod alsa_filter;
mod clipboard;
pub mod clock;
pub mod desktop;
mod file;
mod file_picker;
mod focus;
mod folder;
pub mod host;
mod job;
mod journal;
pub(super) mod motors;
mod scratch;
mod screen_saver;
mod sound;
mod storage;
pub mod terminal;

use bevy::{app::PluginGroupBuilder, gilrs::GilrsPlugin, prelude::*};

pub use clipboard::Clipboard;
pub use file::File;
pub use file_picker::FilePicker;
pub use folder::Folder;
pub use job::Job;
pub use journal::Journal;
pub use scratch::ScratchFile;
pub use sound::SoundOutput;
pub use storage::Storage;

/// Gives Bevy's plugins, but for the one that `pads` takes the place of.
pub fn engine_plugins() -> PluginGroupBuilder {
    DefaultPlugins.build().disable::<GilrsPlugin>()
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((focus::plugin, file_picker::plugin));
}

pub(super) fn window_plugin(app: &mut App) {
    #[cfg(target_os = "linux")]
    app.add_plugins(alsa_filter::plugin);
    app.insert_resource(FilePicker::of_system()).add_plugins(screen_saver::plugin);
}
