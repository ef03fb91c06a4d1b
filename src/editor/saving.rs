//! Opening and saving. A save replaces only what the document itself read or wrote.

use bevy::prelude::*;

use super::{
    Destination, Dialog, Document, Editor,
    dialog::Prompt,
    document::{SavedAs, UNTITLED},
    go, leave_for,
};
use crate::{
    failure::Failure,
    format::capitalised,
    notice::Notice,
    platform::{File, Storage},
    save,
};

/// A file from elsewhere is only read: the track is saved with the player's own.
pub fn open(world: &mut World, file: &File) -> Result<(), Failure> {
    let track = save::load_track(file)?;
    let own = save::track_files(world.resource()).into_iter().find(|own| own.is_same_as(file));
    leave_for(world, Destination::track(Some(track), own));
    Ok(())
}

pub fn open_or_complain(world: &mut World, file: &File) {
    if let Err(failure) = open(world, file) {
        world.write_message(Notice::of(&failure));
    }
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
