//! The drive so far, written every few seconds, so that a crash or a kill loses only those.
//!
//! Each game has a folder of its own and holds a lock in it. The system lets go of a lock however
//! its owner ends, so a folder whose lock can be taken was left by a game that is gone.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    sync::mpsc::{self, Sender},
    thread::{self, JoinHandle},
};

use bevy::prelude::Resource;
use run::Run;

use super::Home;
use crate::files;

const PREFIX: &str = "drive-";
const LOCK: &str = "lock";

/// It writes on a thread of its own, and in order.
#[derive(Resource)]
pub struct Journal {
    writer: Option<(Sender<Entry>, JoinHandle<()>)>,
}

enum Entry {
    SoFar(Box<Run>),
    /// The drive has ended, and could not be saved.
    Unsaved(Box<Run>),
    AllSaved,
}

impl Journal {
    pub fn open(home: &Home) -> Journal {
        let (parent, (sender, entries)) = (home.recovery(), mpsc::channel());
        let writer = thread::spawn(move || {
            let (mut held, mut number) = (None, 0);
            for entry in entries {
                let (Entry::SoFar(run) | Entry::Unsaved(run)) = &entry else {
                    held.take().into_iter().for_each(give_up);
                    continue;
                };
                // Where nothing can be written, the run's own save will say so.
                held = held.or_else(|| claim(&parent).ok());
                if let Some((folder, _)) = &held {
                    files::replace(&folder.join(format!("{number}.run")), |file| {
                        file.write_all(&run.to_bytes())
                    })
                    .ok();
                }
                number += u32::from(matches!(entry, Entry::Unsaved(_)));
            }
        });
        Journal { writer: Some((sender, writer)) }
    }

    pub fn note(&self, so_far: Run) {
        self.send(Entry::SoFar(so_far.into()));
    }

    pub fn keep(&self, unsaved: Run) {
        self.send(Entry::Unsaved(unsaved.into()));
    }

    pub fn clear(&self) {
        self.send(Entry::AllSaved);
    }

    fn send(&self, entry: Entry) {
        self.writer.as_ref().map(|(sender, _)| sender.send(entry));
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        if let Some((sender, writer)) = self.writer.take() {
            drop(sender);
            writer.join().ok();
        }
    }
}

fn claim(parent: &Path) -> io::Result<(PathBuf, File)> {
    fs::create_dir_all(parent)?;
    let folder = tempfile::Builder::new().prefix(PREFIX).tempdir_in(parent)?;
    let lock = File::create(folder.path().join(LOCK))?;
    lock.lock()?;
    Ok((folder.keep(), lock))
}

fn give_up((folder, lock): (PathBuf, File)) {
    files::list(&folder, "run").iter().for_each(|run| _ = fs::remove_file(run));
    // Some systems remove no file that is open.
    drop(lock);
    fs::remove_dir_all(folder).ok();
}

/// Saves what games that are gone left behind, and gives the number of drives.
pub fn recover(home: &Home) -> usize {
    let found = fs::read_dir(home.recovery()).into_iter().flatten().flatten();
    let folders = found.filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX));
    let rescue = |folder: PathBuf| {
        let lock = File::open(folder.join(LOCK)).ok().filter(|lock| lock.try_lock().is_ok())?;
        let paths = files::list(&folder, "run");
        let saved = |path: &&PathBuf| {
            Run::load(path).is_ok_and(|run| home.save_run(&run).is_ok())
                && fs::remove_file(path).is_ok()
        };
        let count = paths.iter().filter(saved).count();
        // With no run in it, it may be one that another game is just claiming.
        if count > 0 && count == paths.len() {
            give_up((folder, lock));
        }
        Some(count)
    };
    folders.filter_map(|entry| rescue(entry.path())).sum()
}
