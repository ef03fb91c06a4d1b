//! The player's own tracks.

use course::track::Track;

use crate::{
    failure::Failure,
    platform::{File, Storage},
};

/// Windows keeps these names for devices, in any folder and with any number after them.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// The files of the player's tracks, in the order of their names.
pub fn track_files(storage: &Storage) -> Vec<File> {
    storage.tracks().list("ron")
}

/// Saves a track in a new file that is named after it. Only the name's letters and digits are
/// used, so it cannot lead out of the folder.
pub fn save_new_track(storage: &Storage, track: &Track) -> Result<File, Failure> {
    let name = track.name.to_lowercase();
    let mut words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).collect();
    words.retain(|word| !word.is_empty());
    if words.iter().all(|word| DEVICES.contains(&word.trim_end_matches(char::is_numeric))) {
        words.push("track");
    }
    let stem = words.join("-");
    let names = (1_u64..).map(|copy| match copy {
        1 => format!("{stem}.ron"),
        _ => format!("{stem}-{copy}.ron"),
    });
    storage.tracks().create(names, track.to_ron().as_bytes())
}
