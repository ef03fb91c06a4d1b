//! Turns a seed or a track into a road with land around it.
//!
//! A [`Course`] is the endless freeway, a track or a tour of a region. Ask it for any distance and
//! it returns the [`Piece`] there: a segment of road with its lamps, piers and signs. The answer
//! never depends on what was asked before. The [`mesh`] module turns pieces, and the land around
//! them, into triangles.
//!
//! ```
//! use nightlane_course::{Course, CourseId, Place};
//! use road::Side;
//!
//! let course = Course::new(CourseId::Freeway("north coast".parse()?));
//!
//! // This place is 25 km from the start line, on the left branch if the road is forked there.
//! let place = Place { branch: Side::Left, s: 25_000.0 };
//! let piece = course.piece(place);
//! assert!(piece.segment.contains(place.s));
//!
//! let (_width, lanes) = piece.segment.carriageway(place.s);
//! assert!((2..=5).contains(&lanes));
//! # Ok::<(), nightlane_course::SeedError>(())
//! ```

#![warn(missing_docs)]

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
pub use route::{Fork, Forks, ForksError, Place};
pub use rules::{Rules, UnknownRules};
pub use stretch::Stretch;
