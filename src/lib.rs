//! Nightlane: an endless night freeway, with exact replays and ghosts.
//!
//! `play` feeds the simulation, `shell` is the menus and `profile` what is kept for a player; none
//! of them needs a renderer. `scene`, `hud`, `audio` and `physics` watch the simulation and never
//! write to it, and `render` draws what `scene` spawns. `cli` is the way in, and `app` and `studio`
//! put the plugins together, with a window and without.

// Bevy's queries and system parameters are long by design.
#![allow(clippy::type_complexity)]
// Nothing but `main` leaves this crate.
#![allow(unreachable_pub)]

mod app;
mod audio;
mod census;
mod cli;
mod editor;
mod failure;
mod files;
mod hud;
mod lettering;
mod notice;
mod physics;
mod play;
mod profile;
mod render;
mod scene;
mod shell;
mod offscreen;
mod window;
mod words;

#[cfg(test)]
mod tests;

pub use cli::main;
