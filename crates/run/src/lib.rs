//! Runs: what a drive leaves behind.
//!
//! A [`Recorder`] watches a simulation and makes a [`Run`]. Its commands give the exact
//! [`Replay`] and let [`verify`] prove it; its sparse trace gives a [`Ghost`] that needs no
//! second simulation. Its [`Summary`] is enough to find the [`records`] and to write a [`Report`].
//! A [`Link`] holds a run or a course as a line of text.
//!
//! ```
//! use std::sync::Arc;
//!
//! use course::CourseId;
//! use nightlane_run::{Driver, Recorder, Run, verify};
//! use sim::{Command, Mode, Setup, Simulation};
//!
//! let setup = Setup::new(CourseId::Freeway("tokyo rain".parse()?), Mode::Endless);
//! let course = Arc::new(setup.build_course());
//! let mut sim = Simulation::new(course.clone(), setup.terms);
//! let mut recorder = Recorder::new(course, Driver::person("Ada"), sim.state());
//! for _ in 0..600 {
//!     let command = Command::new(0.0, 1.0, 0.0);
//!     sim.step(command);
//!     recorder.record(command, sim.state());
//! }
//! let file = recorder.finish(sim.state()).to_bytes();
//!
//! let run = Run::read(&file[..])?;
//! verify(&run)?;
//! assert_eq!(run.outcome().seconds(), 5.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod bounded;
mod daily;
mod file;
mod ghost;
mod link;
mod medal;
mod medals;
mod minute;
mod pilot;
mod ranking;
mod record;
mod replay;
mod report;
mod script;
mod steps;
mod store;
mod timeline;
mod trace;
mod verify;

#[cfg(test)]
mod tests;

pub use daily::{daily_course, is_daily};
pub use file::ReadError;
pub use ghost::{Ghost, GhostPose};
pub use link::{Link, LinkError, LinkedRun};
pub use medal::{Medal, Target};
pub use medals::Medals;
pub use pilot::Pilot;
pub use ranking::{Contest, best_lap, records};
pub use record::{Driver, Outcome, Recorder, Run, Summary, lap_ticks};
pub use replay::Replay;
pub use report::Report;
pub use script::{Script, ScriptError};
pub use store::SaveError;
pub use timeline::{Timeline, TimelineBuilder};
pub use verify::{Progress, Unproven, Verifier, verify};
