//! The simulation: everything that decides where the car is, one exact tick at a time.
//!
//! Its only input is one [`Command`] a tick, and all that it remembers is one small [`State`].
//! It is a set of ECS systems that [`install`] puts into any world: the game's, where picture
//! and sound dress the segment entities, or the bare one of a headless [`Simulation`].
//!
//! To stay the same to the bit everywhere it uses `f64`, `libm` for anything beyond a square
//! root, and no unordered collection.

mod autopilot;
mod barriers;
mod car;
mod command;
mod contact;
mod cornering;
mod drift;
mod footing;
mod keys;
mod magnetism;
mod motion;
mod pedals;
mod score;
mod setup;
mod state;
mod steering;
mod streaming;
mod tick;
mod traffic;
mod tuning;

pub use autopilot::Autopilot;
pub use car::Car;
pub use command::Command;
pub use contact::Blow;
pub use footing::Footing;
pub use keys::KeySteering;
pub use score::{Feat, Score};
pub use setup::{Mode, Setup, Terms};
pub use state::{End, State};
pub use streaming::{ActiveCourse, Horizon, LaneOf, RearView, RoadLane, RoadSegment};
pub use tick::{
    RULES_VERSION, Simulation, TICK_SECONDS, TICKS_PER_SECOND, install, restore, skip, step,
};
pub use traffic::{
    Class, Hazard, HazardKind, Litter, LitterKind, Signal, Traffic, Vehicle, VehicleId,
    side_road_vehicles,
};
