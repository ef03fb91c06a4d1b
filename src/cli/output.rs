//! The commands' progress bars, and the files that they write.

use std::{
    io::{self, Write},
    path::Path,
    time::Duration,
};

use course::track::Track;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use run::ReadError;

pub use crate::platform::terminal::{complain, note, say};
use crate::{failure::Failure, platform::File, save};

/// Makes a bar on a terminal's standard error, which clears itself.
pub fn progress(total: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left")
        .expect("a valid template");
    let bar = ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::stderr_with_hz(5));
    bar.enable_steady_tick(Duration::from_millis(200));
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

/// Writes a file whole or not at all, and never over a run.
pub fn write_file<T>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> Result<T, Failure> {
    let file = File::at(path);
    let holds_a_run = || {
        let summary = save::read_summary(&file);
        !matches!(summary, Err(ReadError::Foreign | ReadError::Empty | ReadError::Unreadable(_)))
    };
    // Reading a pipe to find out would wait for ever.
    if path.is_file() && holds_a_run() {
        return Err(Failure::of_file(file, "is a run, and would be lost; choose another name"));
    }
    file.write_with(fill)
}

/// Finding the very same track there already is no error.
pub fn write_new_track(path: &Path, track: &Track) -> Result<(), Failure> {
    let file = File::at(path);
    if path.is_file() && save::load_track(&file).is_ok_and(|old| old != *track) {
        let predicate = "holds another track, which would be lost; choose a new name or remove it";
        return Err(Failure::of_file(file, predicate));
    }
    write_file(path, |file| file.write_all(track.to_ron().as_bytes()))
}
