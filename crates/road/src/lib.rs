//! The geometry of a road, which the freeway, tracks and tours all share.
//!
//! A [`Road`] is a chain of [`Segment`]s. Each is a cubic [`Hermite`] curve or a row of
//! [`Station`]s. Give it a distance `s` along the road, in metres, and it returns the [`Frame`]
//! and the [`Edges`] there. [`sweep()`] drags a cross-section along it to make a [`Mesh`].
//!
//! World axes are right-handed with y up, in metres. Lateral offsets, headings, curvature and bank
//! are all positive to the driver's right. All geometry uses `f64` and `libm`, so results are the
//! same to the bit on every CPU.
//!
//! ```
//! use glam::DVec3;
//! use nightlane_road::{Hermite, Lane, Road, Section, Segment, Widths};
//!
//! // This road runs straight for 100 m, with two lanes on each side of its reference line.
//! let ahead = DVec3::NEG_Z;
//! let curve = Hermite::between((DVec3::ZERO, ahead), (ahead * 100.0, ahead), 100.0);
//! let widths = Widths::constant(Section { lanes: [2, 2], shoulders: [1.2, 3.0] });
//! let road = Road::new(vec![Segment::new(0, 0.0, curve, widths)]);
//!
//! let in_right_lane = road.frame(40.0).point(Lane::centre(1), 0.0);
//! assert!(in_right_lane.distance(DVec3::new(5.4, 0.0, -40.0)) < 1e-9);
//! ```

#![warn(missing_docs)]

mod arc_length;
pub mod ease;
mod frame;
mod gore;
mod hermite;
mod lane;
mod mesh;
mod road;
mod section;
mod segment;
mod sweep;
mod trace;

pub use arc_length::integrate;
pub use frame::{Frame, direction, heading_of};
pub use gore::Gore;
pub use hermite::Hermite;
pub use lane::Lane;
pub use mesh::{Mesh, Vertex};
pub use road::Road;
pub use section::{BARRIER_HEIGHT, BARRIER_WIDTH, Edges, LANE_WIDTH, Section, Side, Widths};
pub use segment::{Kind, Nearest, Segment};
pub use sweep::{ProfilePoint, Ring, sweep};
pub use trace::Station;
