//! Writing to the terminal and to files, without a panic or a half-written file.

use std::{
    fmt::Display,
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use run::{ReadError, Run};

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

/// Gives `fill` a file beside `path`, which takes that name only once it is whole.
pub fn write_file<T>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> Result<T, Failure> {
    if path.is_file()
        && !matches!(
            Run::load(path),
            Err(ReadError::Foreign | ReadError::Empty | ReadError::Unreadable(_))
        )
    {
        return Err(Failure::of_file(path, "is a run, and would be lost; choose another name"));
    }
    let through_buffer = |file: &mut File| {
        let mut buffered = BufWriter::new(file);
        let value = fill(&mut buffered)?;
        buffered.flush().map(|()| value)
    };
    let write = || -> io::Result<T> {
        // A pipe, a device or a link is written to, never replaced.
        if path.symlink_metadata().is_ok_and(|existing| !existing.is_file()) {
            return through_buffer(&mut File::create(path)?);
        }
        let folder = std::path::absolute(path)?.with_file_name("");
        let mut file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
        let value = through_buffer(file.as_file_mut())?;
        file.persist(path)?;
        Ok(value)
    };
    write().map_err(|error| {
        let cure = "check that its folder exists, is writable and has space";
        Failure::of_file(path, format_args!("cannot be written ({}); {cure}", error.kind()))
    })
}

/// A path's extension in lower case, or nothing.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
