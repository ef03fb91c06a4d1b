//! Nightlane: an endless night freeway, with exact replays and ghosts.
//!
//! `play` feeds the simulation and needs no renderer. `scene`, `hud` and `audio` watch it and
//! never write to it. `cli` is the way in, and `app` puts the plugins together.

// Bevy's queries and system parameters are long by design.
#![allow(clippy::type_complexity)]

mod app;
mod audio;
mod cli;
mod failure;
mod home;
mod hud;
mod lettering;
mod play;
mod scene;

pub use cli::main;
