//! The one road that every course is made of.
//!
//! A [`Road`] is a chain of [`Segment`]s. Each is a cubic [`Hermite`] curve or a row of
//! [`Station`]s, and answers by arc length with a [`Frame`] and the [`Edges`] of its lanes.
//! [`sweep`] drags a profile along it to make a plain [`Mesh`].
//!
//! World axes are right-handed with y up, in metres. Lateral offsets, headings, plan curvature
//! and bank are all positive to the driver's right. Everything is `f64` through `libm`, so
//! results are the same to the bit on every CPU.

mod arc;
mod chain;
pub mod ease;
mod frame;
mod gore;
mod hermite;
mod lane;
mod mesh;
mod section;
mod segment;
mod sweep;
mod trace;

pub use arc::integrate;
pub use chain::Road;
pub use frame::{Frame, direction, heading_of};
pub use gore::Gore;
pub use hermite::Hermite;
pub use lane::Lane;
pub use mesh::{Mesh, Vertex};
pub use section::{BARRIER_HEIGHT, BARRIER_WIDTH, Edges, LANE_WIDTH, Section, Side, Widths};
pub use segment::{Kind, Nearest, Segment};
pub use sweep::{ProfilePoint, Ring, sweep};
pub use trace::Station;
