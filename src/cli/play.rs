//! `play` and `replay`: check what was given, then open the window.

use std::path::PathBuf;

use course::CourseId;
use run::Run;
use sim::{Mode, Setup};

use super::{args, load_run, verify::prove};
use crate::{
    app,
    failure::Failure,
    play::{MOST_GHOSTS, Plan, fresh_course},
};

pub fn play(args: args::Play) -> Result<(), Failure> {
    let (setup, ghosts) = with_ghosts(args.course.id()?, args.mode.map(Into::into), &args.ghosts)?;
    app::open_window(Plan::drive(setup, ghosts), args.view.size, args.view.quality)
}

pub fn replay(args: args::Replay) -> Result<(), Failure> {
    let run = load_run(&args.run)?;
    prove(&args.run, &run)?;
    app::open_window(Plan::watch(run), args.view.size, args.view.quality)
}

/// Loads ghosts. The first supplies what was not asked for, and all must be of the one course.
pub fn with_ghosts(
    course: Option<CourseId>,
    mode: Option<Mode>,
    paths: &[PathBuf],
) -> Result<(Setup, Vec<Run>), Failure> {
    if paths.len() > MOST_GHOSTS {
        return Err(Failure::new(format_args!(
            "{} ghosts are too many; race at most {MOST_GHOSTS}",
            paths.len()
        )));
    }
    let ghosts: Vec<Run> = paths.iter().map(|path| load_run(path)).collect::<Result<_, _>>()?;
    let first = ghosts.first().map(Run::setup);
    let course =
        course.or_else(|| first.map(|setup| setup.course.clone())).unwrap_or_else(fresh_course);
    if let Some((path, ghost)) =
        paths.iter().zip(&ghosts).find(|(_, ghost)| ghost.setup().course != course)
    {
        let (theirs, ours) = (ghost.setup().course.seed(), course.seed());
        let predicate = format!(
            "was driven on seed \"{theirs}\", not \"{ours}\"; race it on its own course, with `play --ghost` alone"
        );
        return Err(Failure::of_file(path, predicate));
    }
    let mode = mode.or(first.map(|setup| setup.mode)).unwrap_or_default();
    Ok((Setup::new(course, mode), ghosts))
}
