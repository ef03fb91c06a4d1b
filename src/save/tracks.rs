//! The player's own tracks.

use course::track::Track;

use super::names_after;
use crate::{
    failure::Failure,
    platform::{File, Storage},
};

/// The files of the player's tracks, in the order of their names.
pub fn track_files(storage: &Storage) -> Vec<File> {
    storage.tracks().list("ron")
}

/// Saves a track in a new file that is named after it.
pub fn save_new_track(storage: &Storage, track: &Track) -> Result<File, Failure> {
    storage.tracks().create(names_after(&track.name, "track", "ron"), track.to_ron().as_bytes())
}
