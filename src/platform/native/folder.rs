//! One of the folders in the game's storage.

use std::{fmt, fs, io, path::PathBuf};

use super::File;
use crate::failure::Failure;

/// It is made when the first file is written to it, and until then it is empty.
#[derive(Clone, Debug)]
pub struct Folder(pub(super) PathBuf);

impl Folder {
    /// Its files that have this extension, in the order of their names.
    pub fn list(&self, extension: &str) -> Vec<File> {
        let entries = fs::read_dir(&self.0).into_iter().flatten().flatten();
        let mut files: Vec<File> = entries
            .map(|entry| File(entry.path()))
            .filter(|file| file.extension() == extension && file.0.is_file())
            .collect();
        files.sort_by(|a, b| a.0.cmp(&b.0));
        files
    }

    /// Saves a new file under the first name that is free. `names` must not run out.
    pub fn create(
        &self,
        names: impl IntoIterator<Item = String>,
        bytes: &[u8],
    ) -> Result<File, Failure> {
        for file in names.into_iter().map(|name| File(self.0.join(name))) {
            file.make_folder();
            match content::file::create(&file.0, |new| new.write_all(bytes)) {
                Ok(()) => return Ok(file),
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(file.unwritable(&error)),
            }
        }
        Err(Failure::of_file(self, "has no free name left; move some of its files"))
    }
}

impl fmt::Display for Folder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.display().fmt(f)
    }
}
