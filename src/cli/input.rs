//! The files that are named on the command line.

use std::path::Path;

use course::track::Track;
use run::{Run, Script};

use crate::{failure::Failure, platform::File, save};

pub fn load_run(path: &Path) -> Result<Run, Failure> {
    save::load_run(&File::at(path))
}

pub fn load_track(path: &Path) -> Result<Track, Failure> {
    save::load_track(&File::at(path))
}

pub fn load_script(path: &Path) -> Result<Script, Failure> {
    Script::load(path).map_err(|error| Failure::of_file(path.display(), error))
}

/// Gives a path's extension in lower case, which is empty if it has none.
pub fn extension(path: &Path) -> String {
    File::at(path).extension()
}
