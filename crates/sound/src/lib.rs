//! Synthesises every sound in the game, and mixes them.
//!
//! bevy_kira_audio has no effects or tracks, so world sound has a kira manager of its own: the
//! [`Mixer`]. The interface's [`Cue`]s and the [`music`] are plain samples that any player can take.
//!
//! This renders a second of a car at 180 km/h in a tunnel, with no sound device:
//!
//! ```
//! use nightlane_sound::{CarSound, Mixer, Offline, Room, SAMPLE_RATE};
//!
//! let mut mixer = Mixer::<Offline>::open().expect("an offline mixer needs no device");
//! let mut car = CarSound::default();
//! car.volume = 1.0;
//! car.speed = 50.0;
//! car.throttle = 1.0;
//! mixer.set_car(car);
//! mixer.set_room(Room::sheltered(1.0, 0.0));
//!
//! let samples = mixer.render(1.0);
//! assert_eq!(samples.len(), 2 * SAMPLE_RATE as usize);
//! assert!(samples.iter().any(|sample| sample.abs() > 0.1));
//! ```

#![warn(missing_docs)]

mod boost;
mod car;
mod cue;
mod dsp;
mod engine;
mod mixer;
pub mod music;
mod offline;
mod resample;
mod reverb;
mod room;
mod surroundings;
mod traffic;

pub use car::CarSound;
pub use cue::Cue;
pub use engine::EngineSound;
pub use mixer::{Mixer, NoDevice};
pub use offline::{Offline, SAMPLE_RATE};
pub use room::Room;
pub use traffic::{Neighbour, VOICES};
