//! Opening and saving. A save replaces only what the document itself read or wrote.

use bevy::prelude::*;
use course::{CourseId, track::Import};
use run::Link;
use sim::Mode;

use super::{
    Destination, Dialog, Document, Editor,
    dialog::Prompt,
    document::{SavedAs, UNTITLED},
    go, leave_for,
};
use crate::{
    failure::Failure,
    format::capitalised,
    menus,
    notice::Notice,
    platform::{File, Storage},
    play, save,
};

/// Asks which layout is wanted if the file has several, and otherwise opens it.
pub fn open(world: &mut World, file: &File) -> Result<(), Failure> {
    let import = save::import_track(file, None)?;
    if import.layouts.len() > 1 {
        ask_for_layout(world, file, &import);
    } else {
        start_from(world, file, import);
    }
    Ok(())
}

pub fn open_or_complain(world: &mut World, file: &File) {
    if let Err(failure) = open(world, file) {
        world.write_message(Notice::of(&failure));
    }
}

/// `layout` counts from 1.
pub fn open_layout(world: &mut World, file: &File, layout: usize) {
    match save::import_track(file, Some(layout)) {
        Ok(import) => start_from(world, file, import),
        Err(failure) => _ = world.write_message(Notice::of(&failure)),
    }
}

/// Says what was read into the editor. If it `may_ask`, it offers the file's other layouts.
pub fn announce_import(world: &mut World, file: &File, import: &Import, may_ask: bool) {
    let account = save::account_of(import, "Open the file again to choose another.");
    world.write_message_batch(account.map(Notice::new));
    if may_ask && import.layouts.len() > 1 && world.resource::<Editor>().dialog.is_none() {
        ask_for_layout(world, file, import);
    }
}

fn ask_for_layout(world: &mut World, file: &File, import: &Import) {
    let dialog = Dialog::Layouts { file: file.clone(), layouts: import.layouts.clone(), page: 0 };
    world.resource_mut::<Editor>().dialog = Some(dialog);
}

/// A file from elsewhere is only read: the track is saved with the player's own.
fn start_from(world: &mut World, file: &File, import: Import) {
    announce_import(world, file, &import, false);
    let own = save::track_files(world.resource()).into_iter().find(|own| own.is_same_as(file));
    leave_for(world, Destination::track(Some(import.track), own));
}

/// Asks for a name if the track has none, and goes to the destination once it is saved.
pub fn save(world: &mut World, destination: Option<Destination>) {
    let mut editor = world.resource_mut::<Editor>();
    let document = &editor.document;
    if document.saved_as().is_none() && document.track().is_ok_and(|track| track.name == UNTITLED) {
        editor.dialog = Some(Dialog::ask(Prompt::FirstName(destination), &editor));
    } else {
        write(world, false, destination);
    }
}

pub fn write(world: &mut World, as_copy: bool, destination: Option<Destination>) {
    let storage = world.resource::<Storage>().clone();
    match write_document(&mut world.resource_mut::<Editor>().document, &storage, as_copy) {
        Ok(notice) => {
            world.write_message(notice);
            if let Some(destination) = destination {
                go(world, destination);
            }
        }
        Err(failure) => _ = world.write_message(Notice::of(&failure)),
    }
}

/// The link holds the whole track as it is now, saved or not.
pub fn copy_link(world: &mut World) {
    match world.resource::<Editor>().document.track() {
        Ok(track) => {
            let setup = play::new_setup(CourseId::Track(track.clone()), Mode::Trial);
            menus::copy_link(world, &Link::Course(setup));
        }
        Err(need) => {
            let text = format!("{} before it can be shared.", capitalised(need));
            world.write_message(Notice::new(text));
        }
    }
}

fn write_document(
    document: &mut Document,
    storage: &Storage,
    as_copy: bool,
) -> Result<Notice, Failure> {
    let track = document.track().cloned().map_err(|need| {
        Failure::new(format_args!("{} before it can be saved", capitalised(need)))
    })?;
    let (file, notice) = match document.saved_as().filter(|_| !as_copy) {
        None => (save::save_new_track(storage, &track)?, None),
        Some(SavedAs { file, holds }) => {
            let on_disk = save::load_track(file).ok();
            if file.exists() && (on_disk.is_none() || on_disk != *holds) {
                let new = save::save_new_track(storage, &track)?;
                let text =
                    format!("{file} was changed by something else, so this is saved as {new}");
                (new, Some(Notice::warning(text)))
            } else {
                // Writing the same track again would only lose any comments that its file has.
                if on_disk.as_ref() != Some(&track) {
                    file.write(track.to_ron().as_bytes())?;
                }
                (file.clone(), None)
            }
        }
    };
    let notice = notice.unwrap_or_else(|| Notice::new(format!("Saved {file}")));
    document.note_saved(SavedAs { file, holds: Some(track) });
    Ok(notice)
}
