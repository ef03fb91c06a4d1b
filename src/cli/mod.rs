//! The command line. Results go to standard output and everything else to standard error.

mod args;
mod bench;
mod course;
mod drive;
mod export;
mod help;
mod map;
mod model;
mod output;
mod play;
mod region;
mod render;
mod report;
mod runs;
mod shot;
mod verify;

use std::{ffi::OsString, path::Path, process::ExitCode};

use clap::{CommandFactory, Parser};
use run::Script;

use crate::{failure::Failure, files};
use args::{Cli, Job};
pub use output::{complain, note, say};

/// Runs the command that the process was given. The status is 0 when done, 1 for bad input or a
/// failed verification, and 2 for wrong usage.
pub fn main() -> ExitCode {
    let result = match Cli::parse_from(arguments()).job {
        None => crate::app::open_window(crate::menus::show_title, None, None),
        Some(Job::Runs(args)) => runs::runs(args),
        Some(Job::Play(args)) => play::play(args),
        Some(Job::Replay(args)) => play::replay(args),
        Some(Job::Edit(args)) => play::edit(args),
        Some(Job::Drive(args)) => drive::drive(args),
        Some(Job::Verify(args)) => return verify::verify(args),
        Some(Job::Shot(args)) => shot::shot(args),
        Some(Job::Region(args)) => region::region(args),
        Some(Job::Render(args)) => render::render(args),
        Some(Job::Bench(args)) => bench::bench(args),
        Some(Job::Completions { shell }) => help::completions(shell),
        Some(Job::Manual { out }) => help::manual(&out),
        Some(Job::Export(args)) => export::export(args),
    };
    result.inspect_err(output::complain).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// A file alone, as a file manager would give it, means `play` with that ghost or track.
fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if let [_, only] = &arguments[..]
        && (files::extension(only.as_ref()) == "run" || Path::new(only).is_file())
        && Cli::command().find_subcommand(only).is_none()
    {
        let flag = if files::is_run(only.as_ref()) { "--ghost" } else { "--track" };
        arguments.splice(1..1, ["play", flag].map(OsString::from));
    }
    arguments
}

fn load_script(path: &Path) -> Result<Script, Failure> {
    Script::load(path).map_err(|error| Failure::of_file(path, error))
}
