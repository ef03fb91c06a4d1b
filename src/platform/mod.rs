//! All that the game asks of the machine that it runs on.
//!
//! The rest of the game has no `cfg` on the target, opens no path and reads no clock. It holds a
//! [`File`] or a [`Folder`] without knowing where or how that is kept. `native` and `browser` each
//! have a version of every such thing, under the same names.

pub mod assets;
#[cfg(target_family = "wasm")]
pub mod browser;
mod mix;
#[cfg(not(target_family = "wasm"))]
pub mod native;
mod pads;

use bevy::prelude::*;

use crate::failure::Failure;
#[cfg(target_family = "wasm")]
use browser as system;
pub use mix::{CROSSFADE_SECONDS, CueRequest, Mix, SWELL_SECONDS, Tune, WorldSound};
#[cfg(not(target_family = "wasm"))]
use native as system;
#[cfg(not(target_family = "wasm"))]
pub use native::desktop::check_for_graphics;
pub use system::{
    Clipboard, File, FilePicker, Folder, Job, Journal, SoundOutput, Storage, add_engine_plugins,
    clock, host, terminal,
};

/// Adds the parts that work with or without a window.
pub fn plugin(app: &mut App) {
    app.add_message::<FileOpened>()
        .insert_resource(Focus(true))
        .init_resource::<SafeArea>()
        .init_resource::<Clipboard>()
        .init_resource::<FilePicker>()
        .add_plugins(system::plugin);
}

/// Adds the parts that need a real window or page.
pub fn window_plugin(app: &mut App) {
    app.add_plugins((pads::plugin, system::window_plugin));
}

/// The file that the player has picked or dropped, or why they could not pick one.
#[derive(Message)]
pub struct FileOpened(pub Result<File, Failure>);

/// It is false while the player has left the game for another window or tab.
#[derive(Resource, PartialEq)]
pub struct Focus(pub bool);

/// The screen saver is held off while this is true.
#[derive(Resource, Default, PartialEq)]
pub struct KeepAwake(pub bool);

/// A phone's camera, corners and home bar cover this many of the window's pixels at each edge.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub struct SafeArea {
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
    pub left: f32,
}
