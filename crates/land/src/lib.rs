//! Everything that is a function of a seed and a place: random draws, noise and the land's height.
//!
//! Nothing here keeps state between calls, so the order in which a world is asked about never
//! changes it.
//!
//! ```
//! use glam::DVec2;
//! use nightlane_land::{SEA_LEVEL, Seed, plain};
//!
//! let seed = Seed::from_text("north coast");
//! assert!(plain(seed, DVec2::new(250.0, -1_000_000.0)) > SEA_LEVEL);
//!
//! // Each purpose has a branch of its own, so a draw for one never changes another's.
//! let height_of_tree = |index| seed.of("trees").at(index).dice().between(9.0, 17.0);
//! assert_eq!(height_of_tree(7), height_of_tree(7));
//! assert_ne!(height_of_tree(7), height_of_tree(8));
//! ```

#![warn(missing_docs)]

mod gradient_noise;
mod height;
mod seed;
mod terrain;
mod value_noise;
mod zone;

pub use gradient_noise::{fractal_noise, gradient_noise, gullies};
pub use height::{Heights, Land, SEA_LEVEL, plain};
pub use seed::{Dice, Seed};
pub use terrain::Terrain;
pub use value_noise::noise;
pub use zone::{Landform, Shape, Zone};
