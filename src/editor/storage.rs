//! Opening and saving. A save replaces only what the document itself read or wrote.

use std::{
    cmp::Reverse,
    path::{Path, PathBuf},
};

use bevy::prelude::*;
use course::track::Track;

use super::{
    Departure, Dialog, Document, Editor, depart,
    dialog::Subject,
    document::{TrackFile, UNTITLED},
    go,
};
use crate::{failure::Failure, files, notice::Notice, save::Home, format::capitalised};

/// The RON files in a folder, from the newest.
pub fn ron_files(folder: &Path) -> Vec<PathBuf> {
    let mut paths = files::list(folder, "ron");
    paths.sort_by_cached_key(|path| Reverse(path.metadata().and_then(|file| file.modified()).ok()));
    paths
}

pub fn saved_tracks(home: &Home) -> Vec<(Track, PathBuf)> {
    let paths = ron_files(&home.tracks()).into_iter();
    paths.filter_map(|path| Some((Track::load(&path).ok()?, path))).collect()
}

/// A file from elsewhere is only read: the track is saved with the player's own.
pub fn open(world: &mut World, path: &Path) -> Result<(), Failure> {
    let track = files::load_track(path)?;
    let is_same = |own: &PathBuf| own.canonicalize().ok() == path.canonicalize().ok();
    let own = ron_files(&world.resource::<Home>().tracks()).into_iter().find(is_same);
    depart(world, Departure::Open(Box::new(Document::open(Some(track), own))));
    Ok(())
}

pub fn open_or_complain(world: &mut World, path: &Path) {
    if let Err(failure) = open(world, path) {
        world.write_message(Notice::of(&failure));
    }
}

/// Asks for a name if it has none, and departs once it is saved.
pub fn save(world: &mut World, departure: Option<Departure>) {
    let mut editor = world.resource_mut::<Editor>();
    let document = &editor.document;
    if document.file().is_none() && document.track().is_ok_and(|track| track.name == UNTITLED) {
        editor.dialog = Some(Dialog::ask(Subject::FirstName(departure), &editor));
    } else {
        write(world, false, departure);
    }
}

pub fn write(world: &mut World, as_copy: bool, departure: Option<Departure>) {
    let folder = world.resource::<Home>().tracks();
    match write_document(&mut world.resource_mut::<Editor>().document, &folder, as_copy) {
        Ok(notice) => {
            world.write_message(notice);
            departure.into_iter().for_each(|departure| go(world, departure));
        }
        Err(failure) => _ = world.write_message(Notice::of(&failure)),
    }
}

fn write_document(
    document: &mut Document,
    folder: &Path,
    as_copy: bool,
) -> Result<Notice, Failure> {
    let track = document.track().cloned();
    let track = track.map_err(|need| {
        Failure::new(format_args!("{} before it can be saved", capitalised(need)))
    })?;
    let file = document.file().filter(|_| !as_copy);
    let on_disk = file.and_then(|file| Track::load(&file.path).ok());
    let own =
        file.filter(|file| !is_taken(&file.path) || (on_disk.is_some() && on_disk == file.holds));
    let path = own.map_or_else(|| free_path(folder, &track.name), |file| file.path.clone());
    // Writing the same track again would only lose any comments that its file has.
    if own.is_none() || on_disk.as_ref() != Some(&track) {
        files::write_in_new_folder(&path, track.to_ron().as_bytes())?;
    }
    let notice = match file.filter(|_| own.is_none()) {
        Some(file) => {
            let text = format!(
                "{} was changed by something else, so this is saved as {}",
                file.path.display(),
                path.display()
            );
            Notice { text, trouble: true }
        }
        None => Notice::new(format!("Saved {}", path.display())),
    };
    document.note_saved(TrackFile { path, holds: Some(track) });
    Ok(notice)
}

fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// Only a name's letters and digits are used, so it cannot lead out of the folder.
fn free_path(folder: &Path, name: &str) -> PathBuf {
    let name = name.to_lowercase();
    let mut words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).collect();
    words.retain(|word| !word.is_empty());
    // Windows keeps these for devices, in any folder.
    let is_device = |word: &str| {
        ["con", "prn", "aux", "nul", "com", "lpt"]
            .contains(&word.trim_end_matches(char::is_numeric))
    };
    if words.iter().all(|word| is_device(word)) {
        words.push("track");
    }
    let stem = words.join("-");
    let mut path = folder.join(format!("{stem}.ron"));
    for number in 2.. {
        if !is_taken(&path) {
            break;
        }
        path = folder.join(format!("{stem}-{number}.ron"));
    }
    path
}
