//! Writing a file all at once, so that a crash or a full disk never leaves half of one.
//!
//! The bytes go to a temporary file in the same folder, which takes its name only when they are
//! all on the disk. On Linux the temporary file has no name of its own, so even a killed program
//! leaves nothing behind. Elsewhere, the next write to that folder removes what was left.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::Path,
    time::Duration,
};

use tempfile::NamedTempFile;

const TEMPORARY_PREFIX: &str = ".nightlane-unfinished-";
/// A younger temporary file is left alone, because its writer may be about to lock it.
const ABANDONED_AFTER: Duration = Duration::from_secs(60);

/// Makes a new file from what `fill` writes.
///
/// # Errors
/// The kind is [`io::ErrorKind::AlreadyExists`] if the name is taken.
pub fn create<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let temporary = Temporary::beside(path)?;
    let value = temporary.fill(fill)?;
    match temporary {
        Temporary::Unnamed(file) => unnamed::link(&file, path)?,
        Temporary::Named(file) => _ = file.persist_noclobber(path)?,
    }
    Ok(value)
}

/// Puts what `fill` writes in place of whatever the file held. A pipe, a device or a symbolic
/// link is written to directly, because replacing it would break it.
pub fn replace<T>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    if path.symlink_metadata().is_ok_and(|existing| !existing.is_file()) {
        return write_buffered(&File::create(path)?, fill);
    }
    let temporary = Temporary::beside(path)?;
    let value = temporary.fill(fill)?;
    match temporary {
        // A link cannot replace a file, so it gets a temporary name just before the rename.
        Temporary::Unnamed(file) => {
            make_named(path, |name| unnamed::link(&file, name))?.persist(path)?;
        }
        Temporary::Named(file) => _ = file.persist(path)?,
    }
    Ok(value)
}

enum Temporary {
    Unnamed(File),
    Named(NamedTempFile),
}

impl Temporary {
    fn beside(path: &Path) -> io::Result<Temporary> {
        let temporary = match unnamed::open(folder_of(path)) {
            Some(file) => Temporary::Unnamed(file),
            // Opening it ourselves gives the file the user's usual permissions.
            None => Temporary::Named(make_named(path, |name| File::create_new(name))?),
        };
        // The lock marks it as in use. A file system with no locks can still be written to.
        temporary.file().try_lock().ok();
        Ok(temporary)
    }

    fn file(&self) -> &File {
        match self {
            Temporary::Unnamed(file) => file,
            Temporary::Named(file) => file.as_file(),
        }
    }

    fn fill<T>(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
        let value = write_buffered(self.file(), fill)?;
        self.file().sync_all()?;
        Ok(value)
    }
}

fn write_buffered<T>(
    file: &File,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    let mut buffered = BufWriter::new(file);
    let value = fill(&mut buffered)?;
    buffered.flush()?;
    Ok(value)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Has `make` create something under a free temporary name beside `path`.
fn make_named<F>(
    path: &Path,
    make: impl FnMut(&Path) -> io::Result<F>,
) -> io::Result<NamedTempFile<F>> {
    remove_abandoned(folder_of(path));
    tempfile::Builder::new().prefix(TEMPORARY_PREFIX).make_in(folder_of(path), make)
}

/// The system frees a lock however its holder ends, so a file that can be locked has no writer.
fn remove_abandoned(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_ours = entry.file_name().to_string_lossy().starts_with(TEMPORARY_PREFIX);
        let age =
            || entry.metadata().ok().filter(|it| it.is_file())?.modified().ok()?.elapsed().ok();
        if is_ours
            && age().is_some_and(|age| age > ABANDONED_AFTER)
            && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok())
        {
            fs::remove_file(entry.path()).ok();
        }
    }
}

/// Files that are in a folder but have no name there, which Linux calls `O_TMPFILE`.
#[cfg(target_os = "linux")]
mod unnamed {
    use std::{fs::File, io, os::fd::AsRawFd, path::Path};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    const OWN_FILES: &str = "/proc/self/fd";

    /// Gives `None` if the file system cannot make one, or it could not be named afterwards.
    pub(super) fn open(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666)).ok()?;
        Path::new(OWN_FILES).exists().then(|| file.into())
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        let source = format!("{OWN_FILES}/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, source, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::{fs::File, io, path::Path};

    pub(super) fn open(_: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    fn names(folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }

    #[test]
    fn create_spares_an_existing_file_and_replace_does_not() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        create(&path, |file| file.write_all(b"one")).unwrap();
        let refusal = create(&path, |file| file.write_all(b"two")).unwrap_err();
        assert_eq!(refusal.kind(), io::ErrorKind::AlreadyExists);
        assert_eq!(fs::read(&path).unwrap(), b"one");
        replace(&path, |file| file.write_all(b"three")).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"three");
        assert_eq!(names(folder.path()), ["a"]);
    }

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        fs::write(&path, "old").unwrap();
        let failing = |file: &mut dyn Write| -> io::Result<()> {
            file.write_all(&[0; 100_000])?;
            Err(io::ErrorKind::StorageFull.into())
        };
        assert!(replace(&path, failing).is_err());
        assert!(create(&folder.path().join("b"), failing).is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(names(folder.path()), ["a"]);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn the_folder_holds_nothing_that_a_kill_during_a_write_would_leave() {
        let folder = tempfile::tempdir().unwrap();
        let look =
            |file: &mut dyn Write| file.write_all(&[0; 100_000]).map(|()| names(folder.path()));
        assert_eq!(create(&folder.path().join("a"), look).unwrap(), [""; 0]);
        assert_eq!(replace(&folder.path().join("a"), look).unwrap(), ["a"]);
    }

    #[test]
    fn a_write_removes_only_our_own_old_temporary_files_that_nobody_holds() {
        let folder = tempfile::tempdir().unwrap();
        let make = |name: &str, age: Duration| {
            let file = File::create(folder.path().join(name)).unwrap();
            file.set_modified(SystemTime::now() - age).unwrap();
            file
        };
        let [held, left, young] =
            ["held", "left", "young"].map(|it| format!("{TEMPORARY_PREFIX}{it}"));
        let writer = make(&held, 2 * ABANDONED_AFTER);
        writer.lock().unwrap();
        make(&left, 2 * ABANDONED_AFTER);
        make(&young, Duration::ZERO);
        make(".other", 2 * ABANDONED_AFTER);
        replace(&folder.path().join("a"), |file| file.write_all(b"new")).unwrap();
        assert_eq!(names(folder.path()), [&held, &young, ".other", "a"]);
    }
}
