//! The two ways in which a player hands the game a file: the system's dialog, and a drop.

use std::time::{Duration, Instant};

use bevy::{
    prelude::*,
    tasks::{IoTaskPool, Task, futures::check_ready},
    window::FileDragAndDrop,
};

use super::File;
use crate::{failure::Failure, platform::FileOpened};

/// A system with no dialog answers as if the player had cancelled, but sooner than a player can.
const QUICKEST_CANCEL: Duration = Duration::from_millis(300);
const NO_DIALOG: &str = "No file dialog opened; install xdg-desktop-portal or zenity, or give the file on the command line";

pub fn plugin(app: &mut App) {
    app.add_message::<FileDragAndDrop>().add_systems(PreUpdate, (read_drops, read_dialog));
}

/// A dialog that is open. It gives nothing if the player cancels.
type Dialog = Task<Option<FileOpened>>;

#[derive(Resource)]
pub struct FilePicker {
    /// This function opens a dialog with the given title.
    show: Box<dyn Fn(&str) -> Dialog + Send + Sync>,
    showing: Option<Dialog>,
}

/// Without a window there is no dialog to show.
impl Default for FilePicker {
    fn default() -> Self {
        FilePicker::new(|_| IoTaskPool::get().spawn(async { outcome(None, Duration::ZERO) }))
    }
}

impl FilePicker {
    pub fn new(show: impl Fn(&str) -> Dialog + Send + Sync + 'static) -> FilePicker {
        FilePicker { show: Box::new(show), showing: None }
    }

    /// The dialog has no filter, because runs and tracks are recognised by their contents.
    pub(super) fn of_system() -> FilePicker {
        FilePicker::new(|title| {
            let opened = Instant::now();
            let chosen = rfd::AsyncFileDialog::new().set_title(title).pick_file();
            IoTaskPool::get().spawn(async move {
                outcome(chosen.await.map(|file| File::at(file.path())), opened.elapsed())
            })
        })
    }

    pub fn is_open(&self) -> bool {
        self.showing.is_some()
    }

    /// Opens the dialog unless it is open already. The game goes on behind it, and gets a
    /// [`FileOpened`] unless the player cancels.
    pub fn open(&mut self, title: &str) {
        if !self.is_open() {
            self.showing = Some((self.show)(title));
        }
    }
}

fn outcome(chosen: Option<File>, open_for: Duration) -> Option<FileOpened> {
    let never_shown = (open_for < QUICKEST_CANCEL).then(|| Err(Failure::new(NO_DIALOG)));
    chosen.map(Ok).or(never_shown).map(FileOpened)
}

fn read_drops(mut drops: MessageReader<FileDragAndDrop>, mut opened: MessageWriter<FileOpened>) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            opened.write(FileOpened(Ok(File::at(path_buf))));
        }
    }
}

fn read_dialog(mut picker: ResMut<FilePicker>, mut opened: MessageWriter<FileOpened>) {
    if let Some(outcome) = picker.showing.as_mut().and_then(check_ready) {
        picker.showing = None;
        opened.write_batch(outcome);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_instant_answer_of_nothing_means_that_there_is_no_dialog() {
        let is_ok = |chosen: Option<&str>, milliseconds: u64| {
            outcome(chosen.map(File::at), Duration::from_millis(milliseconds))
                .map(|it| it.0.is_ok())
        };
        assert_eq!(
            [is_ok(Some("a.run"), 5), is_ok(None, 5), is_ok(None, 900)],
            [Some(true), Some(false), None]
        );
    }
}
