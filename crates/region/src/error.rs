//! The errors of making and exporting a region. Each is shown as one sentence.

use std::{io, path::PathBuf};

/// The reason why a region could not be made or exported.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The settings have a mistake. The sentence names their file and line, if they came from a
    /// file.
    #[error("{0}")]
    Settings(String),
    /// A settings file could not be read.
    #[error("cannot read {}: {cause}", path.display())]
    Read {
        /// The settings file.
        path: PathBuf,
        /// The system's error.
        cause: io::Error,
    },
    /// An exported file or its folder could not be written.
    #[error("cannot write {}: {cause}", path.display())]
    Write {
        /// The file or the folder.
        path: PathBuf,
        /// The system's error.
        cause: io::Error,
    },
    /// The export would replace this file, which no export wrote.
    #[error("{} is not from an earlier export, so move it or choose another folder", .0.display())]
    Foreign(PathBuf),
    /// Another export is writing to this folder.
    #[error("another export is writing to {}, so wait or choose another folder", .0.display())]
    Busy(PathBuf),
}
