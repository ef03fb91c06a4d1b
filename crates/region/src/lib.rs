//! A bounded land with a network of roads, a tour through it, and its export to other engines.
//!
//! A [`Config`] gives a [`Region`] in three phases:
//!
//! 1. `terrain` lays out levels, rivers and mountains on a coarse grid.
//! 2. `places` and `roads` choose the places and join them.
//! 3. `earthworks` fits the ground to those roads.
//!
//! [`export()`] then samples the result at any resolution. Only the export uses threads.
//!
//! A position on the map is a world `(x, z)` in metres. The map's centre is the origin, and north
//! is toward -z. All arithmetic is IEEE's or `libm`'s, so a config gives the same region on every
//! machine.
//!
//! ```
//! use glam::Vec3Swizzles;
//! use nightlane_region::{Config, Region};
//!
//! let config = Config::parse("coast.ron", "(seed: 7, places: (towns: 6))")?;
//! let region = Region::new(&config)?;
//!
//! // The tour starts at a place, and the ground there lies just under the pavement.
//! let start = &region.places()[region.tour().stops[0].place];
//! assert!((start.position.y - region.height(start.position.xz())).abs() < 0.5);
//! # Ok::<(), nightlane_region::Error>(())
//! ```

#![warn(missing_docs)]

mod biome;
mod boundary;
mod config;
mod contour;
mod earthworks;
mod error;
mod export;
mod geometry;
mod grid;
mod outline;
mod places;
mod playable;
mod region;
mod roads;
mod spatial_index;
mod terrain;
mod tour;

pub use biome::Biome;
pub use boundary::{Boundary, BoundaryKind, Zone};
pub use config::{Config, MOST_SIZE, check_size, settings};
pub use error::Error;
pub use export::{FILES, export, export_on};
pub use outline::Outline;
pub use places::{Place, PlaceKind};
pub use region::{Region, Spot};
pub use roads::{Arm, Crossing, Link, Ramp};
pub use tour::{Exit, Passage, Stop, Tour, Turn};
