//! A copy of work that is not saved yet, which outlives a crash. Drives and the editor's designs
//! both have one.
//!
//! A journal is a file in the recovery folder, with a lock beside it. The system frees a lock
//! however its holder ends, so a journal that can be locked was left by a game that is gone.

use std::{
    fs::{self, TryLockError},
    io,
    sync::{
        Arc, Mutex,
        atomic::{AtomicU64, Ordering},
    },
};

use bevy::tasks::{IoTaskPool, Task, block_on, futures::check_ready};
use jiff::SignedDuration;

use super::{File, Folder, Storage, clock};
use crate::failure::Failure;

const LOCK: &str = "lock";

/// Dropping a journal leaves its file for a later launch to find. [`Journal::discard`] removes it.
pub struct Journal {
    file: File,
    /// The lock is taken at the first write, so that an unused journal touches no disk.
    lock: Option<fs::File>,
    /// The newest contents wait here, so a slow disk skips copies and never falls behind.
    unwritten: Arc<Mutex<Option<Vec<u8>>>>,
    writing: Option<Task<Result<(), Failure>>>,
}

impl Journal {
    /// Begins an empty journal. Its extension says what kind of work it holds.
    pub fn new(storage: &Storage, extension: &str) -> Journal {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let (now, count) = (clock::now().as_microsecond(), COUNT.fetch_add(1, Ordering::Relaxed));
        let name = format!("{now}-{}-{count}.{extension}", std::process::id());
        Journal::at(File(storage.recovery().0.join(name)))
    }

    /// Takes over the journals of one kind that no running game holds, from the newest.
    pub fn abandoned(storage: &Storage, extension: &str) -> impl Iterator<Item = Journal> + use<> {
        let folder = storage.recovery();
        unpack_drive_folders(&folder);
        remove_stray_locks(&folder);
        let mut files = folder.list(extension);
        files.sort_by_cached_key(|file| std::cmp::Reverse(file.modified()));
        files.into_iter().filter_map(|file| {
            let mut journal = Journal::at(file);
            journal.claim().ok().map(|()| journal)
        })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    /// Replaces the copy in the background. An error may be that of an earlier write.
    pub fn write(&mut self, bytes: Vec<u8>) -> Result<(), Failure> {
        self.claim().map_err(|error| self.file.unwritable(&error))?;
        let finished = self.writing.as_mut().and_then(check_ready);
        let earlier = self.writing.take().filter(|_| finished.is_none());
        let (file, unwritten) = (self.file.clone(), self.unwritten.clone());
        if let Ok(mut newest) = unwritten.lock() {
            *newest = Some(bytes);
        }
        self.writing = Some(IoTaskPool::get().spawn(async move {
            let earlier = match earlier {
                Some(task) => task.await,
                None => Ok(()),
            };
            let newest = unwritten.lock().ok().and_then(|mut newest| newest.take());
            newest.map_or(earlier, |bytes| file.write(&bytes))
        }));
        finished.unwrap_or(Ok(()))
    }

    /// Removes the copy, because the work has been saved or given up.
    pub fn discard(mut self) {
        self.finish_writing();
        self.file.delete().ok();
    }

    fn at(file: File) -> Journal {
        Journal { file, lock: None, unwritten: Arc::default(), writing: None }
    }

    fn claim(&mut self) -> io::Result<()> {
        if self.lock.is_none() {
            self.file.make_folder();
            let lock = fs::File::create(self.file.with_extension(LOCK).0)?;
            // A file system that has no locks still gets its copies.
            if let Err(held @ TryLockError::WouldBlock) = lock.try_lock() {
                return Err(held.into());
            }
            self.lock = Some(lock);
        }
        Ok(())
    }

    fn finish_writing(&mut self) {
        if let Some(task) = self.writing.take() {
            block_on(task).ok();
        }
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        self.finish_writing();
        // The lock is closed first, because some systems remove no file that is open.
        if self.lock.take().is_some() {
            self.file.with_extension(LOCK).delete().ok();
        }
    }
}

/// A kill just before a journal's first write leaves only its lock. A young lock is spared, because
/// its game may be about to take it.
fn remove_stray_locks(recovery: &Folder) {
    let a_minute_ago = clock::now() - SignedDuration::from_mins(1);
    for lock in recovery.list(LOCK) {
        if lock.modified().is_some_and(|made| made < a_minute_ago) {
            // Dropping a journal that was claimed removes its lock.
            Journal::at(lock).claim().ok();
        }
    }
}

/// Version 0.1 kept a game's drives in a `drive-*` folder with one lock inside. This turns the
/// drives in each abandoned folder into journals of their own.
fn unpack_drive_folders(recovery: &Folder) {
    for entry in fs::read_dir(&recovery.0).into_iter().flatten().flatten() {
        let (name, folder) = (entry.file_name().display().to_string(), Folder(entry.path()));
        let is_abandoned =
            || fs::File::open(folder.0.join(LOCK)).is_ok_and(|lock| lock.try_lock().is_ok());
        if !name.starts_with("drive-") || !is_abandoned() {
            continue;
        }
        let drives = folder.list("run");
        let moves = drives.iter().map(|drive| {
            drive.rename_to(&File(recovery.0.join(format!("{name}-{}", drive.name()))))
        });
        // A folder with no drive in it may be one that a running game is about to lock.
        if moves.flatten().count() == drives.len() && !drives.is_empty() {
            fs::remove_dir_all(&folder.0).ok();
        }
    }
}
