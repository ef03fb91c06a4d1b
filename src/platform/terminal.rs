//! Writing to the terminal. A reader that has gone away, as `head` does, is no error.

use std::{
    fmt::Display,
    io::{self, Write},
};

use crate::failure::Failure;

/// Prints a result on standard output.
pub fn say(line: impl Display) {
    writeln!(io::stdout(), "{line}").ok();
}

/// Prints a remark on standard error.
pub fn note(line: impl Display) {
    writeln!(io::stderr(), "{line}").ok();
}

pub fn complain(failure: &Failure) {
    note(format_args!("error: {failure}."));
}
