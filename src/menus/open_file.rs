//! Opening a run, a track or a backup that the player has picked in the file dialog, or dropped.

use bevy::prelude::*;
use course::CourseId;
use sim::Mode;

use super::{EditorRequest, Item, backups::import_everything, start};
use crate::{
    failure::Failure,
    notice::Notice,
    platform::{File, FileOpened, FilePicker, host},
    play::{self, Activity, Plan},
    save,
};

/// `purpose` is the start of its help, such as "Race a friend's run".
pub(super) fn open_button(purpose: &str) -> Item {
    let or_drop =
        if host::takes_dropped_files() { " Dropping it on this window works too." } else { "" };
    Item::button("Open…", show_dialog).help(format!("{purpose}{or_drop}"))
}

pub(super) fn show_dialog(world: &mut World) {
    world.resource_mut::<FilePicker>().open("Open a run, a track or a backup");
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
    if save::backup::is_backup(&file) {
        import_everything(world, file);
    } else if Activity::current(world) == Activity::Editing {
        EditorRequest::FileOpened(file).send(world);
    } else if save::is_run(&file) {
        start(world, Plan::race(save::load_run(&file)?));
    } else {
        let import = save::import_unknown_track(&file)?;
        let account = save::account_of(&import, "Open it in the editor to choose another.");
        world.write_message_batch(account.map(Notice::new));
        let course = CourseId::Track(import.track);
        start(world, Plan::drive(play::new_setup(course, Mode::Trial), Vec::new()));
    }
    Ok(())
}
