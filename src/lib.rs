//! Nightlane: an endless night freeway, with exact replays and ghosts.
//!
//! The modules below stand in layers, with a blank line between one layer and the next. A module
//! imports only from the layers above its own, and `tests/layers.rs` reads this list to check that.

// Bevy's queries are long by design, and a system names each thing that it touches.
#![allow(clippy::type_complexity, clippy::too_many_arguments)]
// Nothing but the entry points leaves this crate.
#![allow(unreachable_pub)]
// Some items serve only the command line. The desktop's build finds any that serve nothing.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

mod failure;
mod lettering;

// The machine: terminal, storage, clock, clipboard and files.
mod platform;

mod format;
mod notice;

// Drawing meshes, and keeping a player's runs and settings.
mod render;
mod save;

// Feeding the simulation. Everything below only watches it.
mod play;

mod menus;
mod physics;

mod audio;
mod scene;

// The HUD, and the theme and widgets that the menus and the editor share.
mod ui;

mod editor;

#[cfg(not(target_family = "wasm"))]
mod diagnostics;
mod engine;
mod screenshot;
mod window;

// The plugins put together, with a window and without.
mod app;
#[cfg(not(target_family = "wasm"))]
mod offscreen;

// The two ways in: a command line, and a web page.
#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(target_family = "wasm")]
mod web;

#[cfg(test)]
mod tests;

#[cfg(not(target_family = "wasm"))]
pub use cli::main;
