//! The files that are named on the command line.

use std::path::Path;

use course::track::Import;
use run::{Run, Script};

use super::output;
use crate::{failure::Failure, platform::File, save};

pub fn load_run(path: &Path) -> Result<Run, Failure> {
    save::load_run(&File::at(path))
}

/// A track from a file, and the line that says what was read if it was imported.
pub struct LoadedTrack {
    pub import: Import,
    pub account: Option<String>,
}

/// The line also goes to standard error.
pub fn load_track(path: &Path, layout: Option<usize>) -> Result<LoadedTrack, Failure> {
    let import = save::import_track(&File::at(path), layout)?;
    let account = save::account_of(&import, "Choose one with --layout and its number.");
    if let Some(account) = &account {
        output::note(account);
    }
    Ok(LoadedTrack { import, account })
}

pub fn load_script(path: &Path) -> Result<Script, Failure> {
    Script::load(path).map_err(|error| Failure::of_file(path.display(), error))
}

/// Gives a path's extension in lower case, which is empty if it has none.
pub fn extension(path: &Path) -> String {
    File::at(path).extension()
}
