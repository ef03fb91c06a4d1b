//! A copy of work that is not saved yet, which outlives its tab. Drives and the editor's designs
//! both have one.
//!
//! A journal's name begins with its tab's, so one whose tab is not open was left behind.

use std::{
    cmp::Reverse,
    sync::atomic::{AtomicU64, Ordering},
};

use super::{File, Folder, Storage, page};
use crate::failure::Failure;

const FOLDER: &str = "recovery";

/// Dropping a journal leaves its file for a later launch to find. [`Journal::discard`] removes it.
pub struct Journal {
    file: File,
    /// The name of a journal that was taken over. It moves to this tab's name at its first write.
    own: Option<File>,
}

impl Journal {
    /// Begins an empty journal. Its extension says what kind of work it holds.
    pub fn new(_: &Storage, extension: &str) -> Journal {
        Journal { file: fresh_file(extension), own: None }
    }

    /// Takes over the journals of one kind that no open tab holds, from the newest.
    pub fn abandoned(_: &Storage, extension: &str) -> impl Iterator<Item = Journal> + use<> {
        let mut files = Folder::Stored(FOLDER).list(extension);
        files.retain(|file| {
            let name = file.name();
            let tab = name.split('-').next().unwrap_or_default();
            tab != page().tab() && !page().is_tab_open(tab)
        });
        files.sort_by_cached_key(|file| Reverse(file.modified()));
        files.into_iter().map(|file| Journal { own: Some(fresh_file(&file.extension())), file })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn write(&mut self, bytes: Vec<u8>) -> Result<(), Failure> {
        let old = self.own.take().map(|own| std::mem::replace(&mut self.file, own));
        self.file.write(&bytes)?;
        old.map_or(Ok(()), |old| old.delete())
    }

    /// Removes the copy, because the work has been saved or given up.
    pub fn discard(self) {
        self.file.delete().ok();
    }
}

fn fresh_file(extension: &str) -> File {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let count = COUNT.fetch_add(1, Ordering::Relaxed);
    File::stored(format!("{FOLDER}/{}-{count}.{extension}", page().tab()))
}
