//! From a seed or a track to a road on land.
//!
//! A [`Course`] answers for any distance, in any order, with the same [`Piece`]s: segments of
//! road with their lamps, piers and signs. The [`mesh`] module turns pieces and the land around
//! them into plain triangles.

mod course;
mod district;
mod freeway;
mod furnish;
mod ground;
mod id;
pub mod mesh;
mod piece;
mod race;
mod route;
mod rules;
mod stretch;
pub mod track;
mod venue;

pub use course::Course;
pub use district::{Character, District, Light, Music, Weather};
pub use furnish::{Lamp, LampKind, Pier, Sign, SignStyle, suggest_seed};
pub use ground::Ground;
pub use id::{CourseId, SeedError, SeedText};
pub use piece::{Cover, CoverKind, Paving, Piece, PieceId, Role, Shelter};
pub use race::{LinePoint, Race, RacingLine};
pub use route::{Forks, ForksError, Place};
pub use rules::{Rules, UnknownRules};
pub use stretch::Stretch;
