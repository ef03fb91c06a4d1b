//! Saving a run as a file, whole or not at all, and never over another file.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use crate::Run;

/// At most this many characters of a course's name go into a file's name.
const COURSE_NAME_LETTERS: usize = 32;

/// Why a run was not saved. Its text is a whole sentence that names the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SaveError {
    /// Another file has this name.
    #[error(
        "{0} already exists, and a run never replaces another file; choose a new name or remove it"
    )]
    Exists(PathBuf),
    /// The system refused to write this file or folder.
    #[error("{0} cannot be written ({1}); check that its folder exists, is writable and has space")]
    Unwritable(PathBuf, io::Error),
}

impl Run {
    /// Saves under exactly this name. Finding the very same run there already is no error.
    pub fn save_as(&self, path: &Path) -> Result<(), SaveError> {
        let bytes = self.to_bytes();
        let is_there_already = || {
            fs::metadata(path).is_ok_and(|file| file.len() == bytes.len() as u64)
                && fs::read(path).is_ok_and(|old| old == bytes)
        };
        match create(path, &bytes) {
            Err(SaveError::Exists(_)) if is_there_already() => Ok(()),
            result => result,
        }
    }

    /// Saves in a folder, under the first of its [`Run::file_names`] that is free.
    pub fn save_in(&self, folder: &Path, stamp: &str) -> Result<PathBuf, SaveError> {
        fs::create_dir_all(folder)
            .map_err(|error| SaveError::Unwritable(folder.to_owned(), error))?;
        let bytes = self.to_bytes();
        let attempts = self.file_names(stamp).map(|name| folder.join(name));
        attempts
            .map(|path| create(&path, &bytes).map(|()| path))
            .find(|attempt| !matches!(attempt, Err(SaveError::Exists(_))))
            .expect("the names never run out")
    }

    /// An endless list of names to save it under. Each has `stamp` and the course's letters and
    /// digits, so no seed can choose a path, and all but the first have a number.
    pub fn file_names(&self, stamp: &str) -> impl Iterator<Item = String> {
        let letters = self.setup().course.name().chars().take(COURSE_NAME_LETTERS);
        let course: String = letters.map(|c| if c.is_alphanumeric() { c } else { '-' }).collect();
        (1_u64..).map(move |copy| match copy {
            1 => format!("{stamp}_{course}.run"),
            _ => format!("{stamp}_{course}_{copy}.run"),
        })
    }
}

fn create(path: &Path, bytes: &[u8]) -> Result<(), SaveError> {
    content::file::create(path, |file| file.write_all(bytes)).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => SaveError::Exists(path.to_owned()),
        kind => SaveError::Unwritable(path.to_owned(), kind.into()),
    })
}
