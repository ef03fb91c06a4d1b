//! The one sentence that a user gets when something cannot be done.

use std::{fmt::Display, path::Path};

/// Names the cause and the cure, with no capital or full stop.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Failure(String);

impl Failure {
    pub fn new(sentence: impl Display) -> Self {
        // A file's name may hold a line break or a terminal's escape code.
        Self(sentence.to_string().replace(char::is_control, "\u{fffd}"))
    }

    /// For the crates' errors, which read on from a file's name.
    pub fn of_file(path: &Path, predicate: impl Display) -> Self {
        Self::new(format_args!("{} {predicate}", path.display()))
    }
}
