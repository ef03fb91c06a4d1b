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

use bevy::{
    app::{PluginGroupBuilder, TerminalCtrlCHandlerPlugin},
    prelude::*,
    render::pipelined_rendering::PipelinedRenderingPlugin,
};

pub use clipboard::Clipboard;
pub use file::File;
pub use file_picker::FilePicker;
pub use folder::Folder;
pub use job::Job;
pub use journal::Journal;
pub use scratch::ScratchFile;
pub use sound::SoundOutput;
pub use storage::Storage;

/// Adds those of Bevy's plugins that need threads or a terminal.
pub fn add_engine_plugins(group: PluginGroupBuilder) -> PluginGroupBuilder {
    group.add(TerminalCtrlCHandlerPlugin).add(PipelinedRenderingPlugin)
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((focus::plugin, file_picker::plugin));
}

pub(super) fn window_plugin(app: &mut App) {
    #[cfg(target_os = "linux")]
    app.add_plugins(alsa_filter::plugin);
    app.insert_resource(FilePicker::of_system()).add_plugins(screen_saver::plugin);
}
