//! Writing to the terminal. A reader that has gone away, as `head` does, is no error.

use std::{
    fmt::Display,
    fs::File,
    io::{self, Write},
    sync::OnceLock,
};

use crate::failure::Failure;

static NOTES: OnceLock<File> = OnceLock::new();

/// Prints a result on standard output.
pub fn say(line: impl Display) {
    writeln!(io::stdout(), "{line}").ok();
}

/// Prints a remark on standard error.
pub fn note(line: impl Display) {
    match NOTES.get() {
        Some(mut file) => writeln!(file, "{line}").ok(),
        None => writeln!(io::stderr(), "{line}").ok(),
    };
}

/// Sends later remarks straight to the real standard error, so that no filter can lose them.
#[cfg(target_os = "linux")]
pub(super) fn send_notes_to(file: File) {
    NOTES.set(file).ok();
}

pub fn complain(failure: &Failure) {
    note(format_args!("error: {failure}."));
}
