//! The command line. Results go to standard output and everything else to standard error.

mod args;
mod drive;
mod export;
mod map;
mod output;
mod play;
mod report;
mod shot;
mod verify;

use std::{path::Path, process::ExitCode};

use clap::Parser;
use run::{Run, Script};

use crate::failure::Failure;
use args::{Cli, Job};
pub use output::{complain, note, say};

/// Runs the command that the process was given. The status is 0 when done, 1 for bad input or a
/// failed verification, and 2 for wrong usage.
pub fn main() -> ExitCode {
    let result = match Cli::parse().job {
        None => play::play(Default::default()),
        Some(Job::Play(args)) => play::play(args),
        Some(Job::Replay(args)) => play::replay(args),
        Some(Job::Drive(args)) => drive::drive(args),
        Some(Job::Verify(args)) => return verify::verify(args),
        Some(Job::Shot(args)) => shot::shot(args),
        Some(Job::Export(args)) => export::export(args),
    };
    result.inspect_err(output::complain).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn load_run(path: &Path) -> Result<Run, Failure> {
    Run::load(path).map_err(|error| Failure::of_file(path, error))
}

fn load_script(path: &Path) -> Result<Script, Failure> {
    Script::load(path).map_err(|error| Failure::of_file(path, error))
}
