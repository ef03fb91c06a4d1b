//! Tracks: roads through a list of points, which are drawn, generated or surveyed.
//!
//! A [`Design`] is the list, in any state. A [`Track`] is one that is within the limits, and
//! every track has a [`Layout`]: its road, and whatever is wrong with it. An [`Import`] is a track
//! that was made from a map or a recording.

mod built_in;
mod circuit;
mod design;
mod file;
mod import;
mod layout;
mod narrowing;
mod neighbours;
mod polyline;
mod spline;
mod vertical_loop;

pub use built_in::built_in;
pub(crate) use circuit::circuit_in_steps;
pub use circuit::{Recipe, circuit};
pub use design::{Design, DesignError, Leg, Point, Track};
pub use file::TrackError;
pub use import::{Choice, Format, Import, ImportOptions};
pub use layout::{Fault, Flaw, Layout};
pub(crate) use neighbours::pairs_in_steps;
