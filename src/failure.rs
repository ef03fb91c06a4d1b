//! The one sentence that a user gets when something cannot be done.

use std::fmt::Display;

/// It names the cause and the cure, and has no capital or full stop of its own.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Failure(String);

impl Failure {
    pub fn new(sentence: impl Display) -> Self {
        // A file's name may hold a line break or a terminal's escape code.
        Self(sentence.to_string().replace(char::is_control, "\u{fffd}"))
    }

    /// Puts a file's name before a predicate such as "is empty", which is how the crates word
    /// their errors.
    pub fn of_file(file: impl Display, predicate: impl Display) -> Self {
        Self::new(format_args!("{file} {predicate}"))
    }
}
