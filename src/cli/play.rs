//! `play`, `open`, `replay` and `edit`: check what was given, then open the window.

use std::path::PathBuf;

use bevy::prelude::World;
use run::Timeline;
use sim::{Mode, Terms};

use super::{args, ghosts, input, window};
use crate::{
    editor,
    failure::Failure,
    menus,
    notice::Notice,
    platform::{File, Storage},
    play::Plan,
    save::peek_settings,
};

pub fn play(args: args::Play) -> Result<(), Failure> {
    let course = args.course.chosen()?;
    let settings = Storage::find().map(|storage| peek_settings(&storage)).unwrap_or_default();
    let usual = Terms::from(Mode::Endless).with_car(settings.car).with_level(settings.traffic);
    let (plan, overruled) = ghosts::plan(course.id, usual, &args.terms, &args.ghosts)?;
    open(plan, overruled.or(course.account), &args.view)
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
