//! The files and links that are named on the command line.

use std::{path::Path, sync::Arc};

use course::track::Import;
use run::{Link, Run, Script};

use super::output;
use crate::{failure::Failure, platform::File, save};

/// A link in a sentence is called this, because it is too long to quote.
const A_LINK: &str = "the link";

/// Gives the link that was given in a file's place. A file of that very name comes first.
pub fn link_in(argument: &Path) -> Option<&str> {
    argument.to_str().filter(|text| Link::is_in(text) && !argument.exists())
}

pub fn read_link(text: &str) -> Result<Link, Failure> {
    Link::read(text).map_err(|error| Failure::of_file(A_LINK, error))
}

/// Gives what to call a run's file or link in a sentence.
pub fn name_of(argument: &Path) -> String {
    link_in(argument).map_or_else(|| argument.display().to_string(), |_| A_LINK.to_owned())
}

/// Loads a run from its file, or proves it from its link.
pub fn load_run(argument: &Path) -> Result<Run, Failure> {
    match link_in(argument).map(read_link).transpose()? {
        None => save::load_run(&File::at(argument)),
        Some(Link::Run(linked)) => {
            let course = Arc::new(linked.setup().build_course());
            content::steps::finish(linked.prove(course))
                .map_err(|why| Failure::of_file(A_LINK, why))
        }
        Some(_) => {
            Err(Failure::of_file(A_LINK, "holds a course and no run; give it alone to drive it"))
        }
    }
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
