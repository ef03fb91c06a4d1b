//! The two ways in which a player hands the game a file: the system's dialog, and a drop.

use std::time::{Duration, Instant};

use bevy::{
    prelude::*,
    tasks::{IoTaskPool, Task, futures::check_ready},
    window::FileDragAndDrop,
};

use super::File;
use crate::failure::Failure;

/// A system with no dialog answers as if the player had cancelled, but sooner than a player can.
const QUICKEST_CANCEL: Duration = Duration::from_millis(300);
const NO_DIALOG: &str = "No file dialog opened; install xdg-desktop-portal or zenity, or give the file on the command line";

pub fn plugin(app: &mut App) {
    app.add_message::<FileDragAndDrop>()
        .add_message::<FileOpened>()
        .init_resource::<FilePicker>()
        .add_systems(PreUpdate, (read_drops, read_dialog));
}

/// The file that the player has picked or dropped, or why they could not pick one.
#[derive(Message)]
pub struct FileOpened(pub Result<File, Failure>);

/// Shows a dialog with this title, and gives the file that was chosen in it.
type Dialog = Box<dyn Fn(&str) -> Task<Option<File>> + Send + Sync>;

#[derive(Resource)]
pub struct FilePicker {
    dialog: Dialog,
    showing: Option<Task<Option<FileOpened>>>,
}

/// Without a window there is no dialog to show.
impl Default for FilePicker {
    fn default() -> Self {
        FilePicker::new(|_| IoTaskPool::get().spawn(async { None }))
    }
}

impl FilePicker {
    pub fn new(dialog: impl Fn(&str) -> Task<Option<File>> + Send + Sync + 'static) -> FilePicker {
        FilePicker { dialog: Box::new(dialog), showing: None }
    }

    /// It shows every file, because runs and tracks are known by their contents.
    pub(super) fn of_system() -> FilePicker {
        FilePicker::new(|title| {
            let chosen = rfd::AsyncFileDialog::new().set_title(title).pick_file();
            IoTaskPool::get().spawn(async { Some(File::at(chosen.await?.path())) })
        })
    }

    pub fn is_open(&self) -> bool {
        self.showing.is_some()
    }

    /// Opens the dialog unless it is open already. The game goes on behind it, and gets a
    /// [`FileOpened`] unless the player cancels.
    pub fn open(&mut self, title: &str) {
        if self.is_open() {
            return;
        }
        let (opened, chosen) = (Instant::now(), (self.dialog)(title));
        self.showing = Some(IoTaskPool::get().spawn(async move {
            let chosen = chosen.await;
            let never_shown = opened.elapsed() < QUICKEST_CANCEL;
            let outcome = chosen.map(Ok).or(never_shown.then(|| Err(Failure::new(NO_DIALOG))));
            outcome.map(FileOpened)
        }));
    }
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
