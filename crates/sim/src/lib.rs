//! The simulation: everything that decides where the car is, one exact tick at a time.
//!
//! Its only input is one [`Command`] a tick, and all that it remembers is one small [`State`].
//! It is a set of ECS systems that [`install`] puts into any world: the game's, where picture
//! and sound dress the segment entities, or the bare one of a headless [`Simulation`].
//!
//! It follows the [`Rules`](course::Rules) of the course that it is given. To stay the same to the
//! bit everywhere it uses `f64`, `libm` for anything beyond a square root, and no unordered
//! collection.
//!
//! ```
//! use std::sync::Arc;
//!
//! use course::{CourseId, Rules};
//! use nightlane_sim::{Command, Mode, Setup, Simulation, TICKS_PER_SECOND};
//!
//! let freeway = CourseId::Freeway("tokyo rain".parse()?);
//! let setup = Setup::new(freeway, Mode::Sprint).with_rules(Rules::V2);
//! let five_seconds_at_full_throttle = || {
//!     let mut sim = Simulation::new(Arc::new(setup.build_course()), setup.terms);
//!     for _ in 0..5 * TICKS_PER_SECOND {
//!         sim.step(Command::new(0.0, 1.0, 0.0));
//!     }
//!     sim.state().clone()
//! };
//! let state = five_seconds_at_full_throttle();
//! assert!(state.furthest > 100.0);
//! assert_eq!(state.hash(), five_seconds_at_full_throttle().hash());
//! # Ok::<(), course::SeedError>(())
//! ```

#![warn(missing_docs)]

mod autopilot;
mod car;
mod command;
mod dawn;
mod footing;
mod keys;
mod names;
mod rules;
mod school;
mod score;
mod setup;
mod state;
mod streaming;
mod terms;
mod tick;
mod traffic;

pub use autopilot::{Autopilot, Skill};
pub use car::{
    Car,
    contact::Blow,
    model::{CarModel, Engine, Strengths},
};
pub use command::Command;
pub use dawn::{Checkpoint, Dawn, DawnFork, DawnProgress};
pub use footing::Footing;
pub use keys::KeySteering;
pub use names::UnknownName;
pub use school::{SchoolEvent, Targets, Task, TaskProgress};
pub use score::{Award, Earned, Feat, Score, Source};
pub use setup::Setup;
pub use state::{Boost, End, Failure, State};
pub use streaming::{ActiveCourse, Horizon, LaneOf, RearView, RoadLane, RoadSegment};
pub use terms::{Mode, Terms};
pub use tick::{
    RULES_VERSION, Simulation, TICK_SECONDS, TICKS_PER_SECOND, install, restore, skip, step,
};
pub use traffic::{
    Class, Hazard, HazardKind, Litter, LitterKind, Signal, Traffic, TrafficLevel, Vehicle,
    VehicleId, heavy_branch, side_road_vehicles,
};
