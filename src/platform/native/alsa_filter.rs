//! Keeps ALSA's own messages off the terminal.
//!
//! ALSA prints to standard error whenever a device is missing or fails. Safe code can silence it
//! only on threads of our own, and kira has others. So standard error goes through a pipe while
//! the window is open, and a thread passes on every line that is not ALSA's.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Write},
    os::fd::AsFd,
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

use bevy::{platform::cell::SyncCell, prelude::*};
use nix::unistd::dup2_stderr;

use super::terminal;

const PREFIX: &[u8] = b"ALSA lib ";
/// A child process may keep the pipe open, so the wait for the last lines has this limit.
const LAST_LINES: Duration = Duration::from_millis(500);

pub fn plugin(app: &mut App) {
    // If this fails, ALSA's lines are shown, which does no other harm.
    if let Ok(filter) = AlsaFilter::start() {
        app.insert_resource(filter);
    }
}

/// Dropping it, as the game ends or a panic unwinds, puts standard error back.
#[derive(Resource)]
struct AlsaFilter {
    terminal: File,
    finished: SyncCell<Receiver<()>>,
}

impl AlsaFilter {
    fn start() -> io::Result<AlsaFilter> {
        let terminal = File::from(io::stderr().as_fd().try_clone_to_owned()?);
        let output = terminal.try_clone()?;
        terminal::send_notes_to(terminal.try_clone()?);
        let (reader, writer) = io::pipe()?;
        let (finish, finished) = mpsc::channel();
        thread::spawn(move || {
            pass_on(BufReader::new(reader), output);
            finish.send(()).ok();
        });
        dup2_stderr(writer)?;
        Ok(AlsaFilter { terminal, finished: SyncCell::new(finished) })
    }
}

impl Drop for AlsaFilter {
    fn drop(&mut self) {
        if dup2_stderr(&self.terminal).is_ok() {
            self.finished.get().recv_timeout(LAST_LINES).ok();
        }
    }
}

fn pass_on(input: impl BufRead, mut output: impl Write) {
    // ALSA writes a line in pieces, so two threads can begin their lines before either has ended.
    let mut unended = 0;
    let mut follows_alsa = false;
    for mut line in input.split(b'\n').map_while(Result::ok) {
        unended += line.windows(PREFIX.len()).filter(|bytes| *bytes == PREFIX).count();
        // Some of its messages end with a blank line.
        follows_alsa = unended > 0 || (follows_alsa && line.is_empty());
        unended = unended.saturating_sub(1);
        if !follows_alsa {
            line.push(b'\n');
            output.write_all(&line).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_alsas_lines_are_dropped_even_when_they_are_mixed_together() {
        let printed = "one\n\nALSA lib a.c:1:(f) refused\n\ntwo\n\
            ALSA lib a.c:1:(f) ALSA lib b.c:2:(g) failed\nfailed: Broken pipe\nthree";
        let mut shown = Vec::new();
        super::pass_on(printed.as_bytes(), &mut shown);
        assert_eq!(String::from_utf8(shown).unwrap(), "one\n\ntwo\nthree\n");
    }
}
