//! Replaces an export's files together or not at all, and touches nothing else.

use std::{
    fs::{self, File, TryLockError},
    io::{self, BufWriter, Read, Write},
    path::{Path, PathBuf},
};

use super::{FILES, metadata::GENERATOR};
use crate::Error;

/// New files are written to this subfolder first. It is inside the export's folder, so that a
/// rename from it never crosses file systems.
const STAGING: &str = ".nightlane-export";
const LOCK: &str = "lock";
/// This marker exists while files are being swapped. If a later export finds it, it undoes the
/// swap.
const SWAPPING: &str = "swapping";

/// An export's folder, which is locked while this value lives.
pub(super) struct Folder {
    dir: PathBuf,
    staging: PathBuf,
    _lock: File,
}

impl Folder {
    pub(super) fn open(dir: &Path) -> Result<Folder, Error> {
        let staging = dir.join(STAGING);
        let lock = fs::create_dir_all(&staging).and_then(|()| File::create(staging.join(LOCK)));
        let lock = lock.map_err(failed(dir))?;
        // A file system without locks is no reason to refuse.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Error::Busy(dir.to_owned()));
        }
        let folder = Folder { dir: dir.to_owned(), staging, _lock: lock };
        folder.undo_swap().map_err(failed(dir))?;
        let is_ours = folder.holds_an_export();
        for path in FILES.map(|name| dir.join(name)) {
            if path.symlink_metadata().is_ok_and(|found| !is_ours || found.is_dir()) {
                return Err(Error::Foreign(path));
            }
        }
        Ok(folder)
    }

    pub(super) fn write(
        &self,
        name: &str,
        contents: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Result<(), Error> {
        let write = || {
            let mut file =
                BufWriter::with_capacity(1 << 18, File::create(self.staging.join(name))?);
            contents(&mut file)?;
            file.flush()
        };
        write().map_err(failed(&self.dir.join(name)))
    }

    /// Swaps the new files into place. If that fails, dropping the `Folder` puts the earlier files
    /// back.
    pub(super) fn commit(self) -> Result<(), Error> {
        let swap = || {
            FILES.iter().try_for_each(|name| if_present(fs::remove_file(self.earlier(name))))?;
            File::create(self.staging.join(SWAPPING))?;
            for name in FILES {
                if_present(fs::rename(self.dir.join(name), self.earlier(name)))?;
                fs::rename(self.staging.join(name), self.dir.join(name))?;
            }
            fs::remove_file(self.staging.join(SWAPPING))
        };
        swap().map_err(failed(&self.dir))
    }

    fn earlier(&self, name: &str) -> PathBuf {
        self.staging.join(format!("earlier-{name}"))
    }

    /// Reverses the renames of an unfinished commit. It is safe to interrupt this and run it again.
    fn undo_swap(&self) -> io::Result<()> {
        if !self.staging.join(SWAPPING).exists() {
            return Ok(());
        }
        for name in FILES {
            if !self.staging.join(name).exists() {
                if_present(fs::rename(self.dir.join(name), self.staging.join(name)))?;
            }
            if_present(fs::rename(self.earlier(name), self.dir.join(name)))?;
        }
        fs::remove_file(self.staging.join(SWAPPING))
    }

    fn holds_an_export(&self) -> bool {
        let mut head = Vec::new();
        let metadata = File::open(self.dir.join("metadata.json"));
        metadata.and_then(|file| file.take(1 << 20).read_to_end(&mut head)).is_ok()
            && content::decode_text(&head).contains(&format!("\"{GENERATOR}\""))
    }
}

/// Removes the staging folder. Errors are ignored, because the next export clears what is left.
impl Drop for Folder {
    fn drop(&mut self) {
        if self.undo_swap().is_ok() {
            let staged =
                FILES.iter().flat_map(|name| [self.staging.join(name), self.earlier(name)]);
            for path in staged.chain([self.staging.join(LOCK)]) {
                let _ = fs::remove_file(path);
            }
            let _ = fs::remove_dir(&self.staging);
        }
    }
}

fn if_present(result: io::Result<()>) -> io::Result<()> {
    result
        .or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) })
}

fn failed(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::Write { path: path.to_owned(), cause }
}
