//! Racing a run or a track that the player has picked in the file dialog, or dropped.

use bevy::prelude::*;
use course::CourseId;
use sim::{Mode, Setup};

use super::{EditorRequest, Item};
use crate::{
    failure::Failure,
    notice::Notice,
    platform::{File, FileOpened, FilePicker, desktop},
    play::{self, Activity, Plan},
    save,
};

/// `purpose` is the start of its help, such as "Race a friend's run".
pub(super) fn open_button(purpose: &str) -> Item {
    let or_drop =
        if desktop::takes_dropped_files() { " Dropping it on this window works too." } else { "" };
    Item::button("Open…", show_dialog).help(format!("{purpose}{or_drop}"))
}

pub(super) fn show_dialog(world: &mut World) {
    world.resource_mut::<FilePicker>().open("Open a run or a track");
}

pub fn take_opened_files(world: &mut World) {
    let opened: Vec<FileOpened> = world.resource_mut::<Messages<FileOpened>>().drain().collect();
    for FileOpened(file) in opened {
        if let Err(failure) = file.and_then(|file| open(world, file)) {
            world.write_message(Notice::of(&failure));
        }
    }
}

fn open(world: &mut World, file: File) -> Result<(), Failure> {
    if Activity::current(world) == Activity::Editing {
        EditorRequest::FileOpened(file).send(world);
    } else if save::is_run(&file) {
        play::begin(world, Plan::race(save::load_run(&file)?));
    } else {
        let course = CourseId::Track(save::load_unknown_track(&file)?);
        play::begin(world, Plan::drive(Setup::new(course, Mode::Trial), Vec::new()));
    }
    Ok(())
}
