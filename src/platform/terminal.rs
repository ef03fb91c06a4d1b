//! Writing to the terminal, without a panic.

use std::{
    fmt::Display,
    io::{self, Write},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::failure::Failure;

/// A reader that has gone away, as `head` does, is no error.
pub fn say(line: impl Display) {
    writeln!(io::stdout(), "{line}").ok();
}

pub fn note(line: impl Display) {
    writeln!(io::stderr(), "{line}").ok();
}

pub fn complain(failure: &Failure) {
    note(format_args!("error: {failure}."));
}

/// A bar on a terminal's standard error, which clears itself.
pub fn progress(total: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left")
        .expect("a valid template");
    let bar = ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::stderr_with_hz(5));
    bar.enable_steady_tick(Duration::from_millis(200));
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}
