//! `play`, `open`, `replay` and `edit`: check what was given, then open the window.

use std::path::PathBuf;

use bevy::prelude::World;
use course::CourseId;
use run::{Run, Timeline};
use sim::{Mode, Setup};

use super::{args, course::check_laps, input, window};
use crate::{
    editor,
    failure::Failure,
    format, menus,
    notice::Notice,
    platform::File,
    play::{MOST_GHOSTS, Plan, fresh_course, new_setup},
};

pub fn play(args: args::Play) -> Result<(), Failure> {
    let course = args.course.chosen()?;
    let (setup, ghosts) = with_ghosts(course.id, args.mode.map(Into::into), &args.ghosts)?;
    check_laps(&setup.course, args.laps)?;
    let terms = setup.terms.with_laps(args.laps.unwrap_or(setup.terms.laps));
    let setup = setup.with_terms(terms.with_traffic(terms.traffic && !args.no_traffic));
    open(Plan::drive(setup, ghosts), course.account, &args.view)
}

/// A link that cannot be read is refused here, where a script can see it.
pub fn open_link(args: args::Open) -> Result<(), Failure> {
    input::read_link(&args.link)?;
    window::open(move |world| menus::open_link(world, &args.link), &args.view)
}

pub fn replay(args: args::Replay) -> Result<(), Failure> {
    let timeline = Timeline::new(input::load_run(&args.run)?)
        .map_err(|mismatch| Failure::of_file(input::name_of(&args.run), mismatch))?;
    open(Plan::watch(timeline, Vec::new()), None, &args.view)
}

pub fn edit(args: args::Edit) -> Result<(), Failure> {
    let new = |path: &&PathBuf| input::extension(path) == "ron" && !path.exists();
    let given = args.file.as_ref().filter(|path| !new(path));
    let loaded = given.map(|path| input::load_track(path, args.layout)).transpose()?;
    // A survey is only read: the track that is made from it gets a file of its own.
    let source = args.file.map(File::at);
    let file = source.clone().filter(|file| file.extension() == "ron");
    let opening = move |world: &mut World| {
        menus::show_title(world);
        let import = loaded.map(|loaded| loaded.import);
        editor::open(world, import.as_ref().map(|import| import.track.clone()), file);
        if let (Some(import), Some(source)) = (import, source) {
            editor::announce_import(world, &source, &import, args.layout.is_none());
        }
    };
    window::open(opening, &args.view)
}

fn open(plan: Plan, news: Option<String>, view: &args::View) -> Result<(), Failure> {
    let opening = |world: &mut World| {
        crate::play::begin(world, plan);
        world.write_message_batch(news.map(Notice::new));
    };
    window::open(opening, view)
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
    let ghosts: Vec<Run> =
        paths.iter().map(|path| input::load_run(path)).collect::<Result<_, _>>()?;
    let first = ghosts.first().map(Run::setup);
    let course =
        course.or_else(|| first.map(|setup| setup.course.clone())).unwrap_or_else(fresh_course);
    if let Some((path, ghost)) = paths
        .iter()
        .zip(&ghosts)
        .find(|(_, ghost)| ghost.setup().course.road_key() != course.road_key())
    {
        let [theirs, ours] = [&ghost.setup().course, &course].map(format::course);
        let ours =
            ours.strip_prefix("seed ").filter(|_| theirs.starts_with("seed")).unwrap_or(&ours);
        let whose = if theirs == ours {
            format!("another version of {theirs}")
        } else {
            format!("{theirs}, not {ours}")
        };
        let predicate =
            format!("was driven on {whose}; race it on its own course, with `play --ghost` alone");
        return Err(Failure::of_file(input::name_of(path), predicate));
    }
    let theirs =
        first.map(|setup| setup.terms).filter(|terms| mode.is_none_or(|mode| mode == terms.mode));
    let setup = new_setup(course, theirs.unwrap_or(mode.unwrap_or(Mode::Endless).into()));
    let rules = first.map_or(setup.rules, |ghosts_own| ghosts_own.rules);
    Ok((setup.with_rules(rules), ghosts))
}
