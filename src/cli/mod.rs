//! The command line. Results go to standard output and everything else to standard error.

mod args;
mod backup;
mod bench;
mod cars;
mod course;
mod drive;
mod drive_logs;
mod export;
mod ghosts;
mod gltf;
mod help;
mod input;
mod link;
mod map;
mod output;
mod play;
mod region;
mod render;
mod report;
mod runs;
mod school;
mod shot;
mod terms;
mod verify;
mod window;

use std::{ffi::OsString, path::Path, process::ExitCode};

use clap::{CommandFactory, Parser};

use crate::{
    platform::{File, native::desktop},
    save,
};
use args::{Cli, Job};

/// Runs the command that the process was given. The status is 0 when done, 1 for bad input or a
/// failed verification, and 2 for wrong usage.
pub fn main() -> ExitCode {
    let has_console = desktop::attach_console();
    let job = Cli::parse_from(arguments()).job;
    let opens_a_window =
        matches!(job, None | Some(Job::Play(_) | Job::Open(_) | Job::Replay(_) | Job::Edit(_)));
    let result = match job {
        None => window::open(crate::menus::show_title, &Default::default()),
        Some(Job::Runs(args)) => runs::runs(args),
        Some(Job::Cars(args)) => cars::cars(args),
        Some(Job::School(args)) => school::school(args),
        Some(Job::Play(args)) => play::play(args),
        Some(Job::Open(args)) => play::open_link(args),
        Some(Job::Link(args)) => link::link(args),
        Some(Job::Backup { file }) => backup::backup(&file),
        Some(Job::Restore { file }) => backup::restore(&file),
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
    let Err(failure) = result else { return ExitCode::SUCCESS };
    output::complain(&failure);
    if !has_console && opens_a_window {
        desktop::show_failure(&failure);
    }
    ExitCode::FAILURE
}

/// A link in a command's place means `open`. A file alone, as a file manager would give it, means
/// `play` with that ghost or track.
fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments.get(1).is_some_and(|first| input::link_in(first.as_ref()).is_some()) {
        arguments.insert(1, "open".into());
    } else if let [_, only] = &arguments[..]
        && (input::extension(only.as_ref()) == "run" || Path::new(only).is_file())
        && Cli::command().find_subcommand(only).is_none()
    {
        let flag = if save::is_run(&File::at(only)) { "--ghost" } else { "--track" };
        arguments.splice(1..1, ["play", flag].map(OsString::from));
    }
    arguments
}
