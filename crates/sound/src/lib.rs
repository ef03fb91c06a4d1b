//! Every sound in the game, synthesised, and the mix that they go through.
//!
//! bevy_kira_audio has no effects or tracks, so world sound has a kira manager of its own: the
//! [`Mixer`]. Interface sounds are [`Cue`]s, plain samples that any player can take.

mod car;
mod cue;
mod dsp;
mod engine;
mod mixer;
pub mod music;
mod offline;
mod room;
mod surroundings;
mod traffic;

pub use car::CarSound;
pub use cue::Cue;
pub use mixer::{Mixer, NoDevice};
pub use offline::{Offline, SAMPLE_RATE};
pub use room::Room;
pub use traffic::{Neighbour, VOICES};
