//! One file, which may be in the game's storage or anywhere else that the player pointed to.

use std::{
    fmt, fs,
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use jiff::Timestamp;

use crate::failure::Failure;

/// It need not exist yet. It is displayed as the player would look for it, which is by its path.
#[derive(Clone, Debug, PartialEq)]
pub struct File(pub(super) PathBuf);

impl File {
    /// The file at a path from the command line, or from the system.
    pub fn at(path: impl Into<PathBuf>) -> File {
        File(path.into())
    }

    /// The file that a player means by this text. File managers copy a path in quotes, and people
    /// write `~` for their home.
    pub fn typed(text: &str) -> File {
        let path = Path::new(text.trim_matches(['"', '\'']));
        match (path.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => File(home.join(rest)),
            _ => File::at(path),
        }
    }

    /// Text from which [`File::from_address`] finds it in a later launch. A name that is not
    /// Unicode has none.
    pub fn address(&self) -> Option<String> {
        let absolute = std::path::absolute(&self.0).ok()?;
        absolute.into_os_string().into_string().ok()
    }

    pub fn from_address(address: &str) -> File {
        File::at(address)
    }

    /// Its name, with its extension and without its folder.
    pub fn name(&self) -> String {
        self.0.file_name().unwrap_or_default().display().to_string()
    }

    /// Its name without its extension.
    pub fn stem(&self) -> String {
        self.0.file_stem().unwrap_or_default().display().to_string()
    }

    /// Its extension in lower case, which is empty if it has none.
    pub fn extension(&self) -> String {
        self.0.extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// The file beside it that differs only in its extension.
    pub fn with_extension(&self, extension: &str) -> File {
        File(self.0.with_extension(extension))
    }

    /// Whether anything has its name, even a folder or a broken link.
    pub fn exists(&self) -> bool {
        self.0.symlink_metadata().is_ok()
    }

    /// Whether both lead to one existing file, however each was reached.
    pub fn is_same_as(&self, other: &File) -> bool {
        self.0.canonicalize().is_ok_and(|own| other.0.canonicalize().is_ok_and(|its| its == own))
    }

    pub fn modified(&self) -> Option<Timestamp> {
        self.0.metadata().ok()?.modified().ok()?.try_into().ok()
    }

    /// Dates it as it was dated where it came from. If that fails it keeps today's date.
    pub fn set_modified(&self, when: Timestamp) {
        let file = fs::File::options().write(true).open(&self.0);
        file.and_then(|file| file.set_modified(when.into())).ok();
    }

    pub fn open(&self) -> io::Result<impl Read + io::Seek + Send + use<>> {
        fs::File::open(&self.0)
    }

    /// Reads one byte past `limit` at most, so the caller can tell a file that is too large.
    pub fn read(&self, limit: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open()?.take(limit + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Replaces what it held, whole or not at all, and makes its folder if need be.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        self.make_folder();
        self.write_with(|file| file.write_all(bytes))
    }

    /// Replaces what it held with what `fill` writes, whole or not at all.
    pub fn write_with<T>(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> Result<T, Failure> {
        content::file::replace(&self.0, fill).map_err(|error| self.unwritable(&error))
    }

    pub fn rename_to(&self, other: &File) -> io::Result<()> {
        fs::rename(&self.0, &other.0)
    }

    /// Finding it gone already is no error.
    pub fn delete(&self) -> Result<(), Failure> {
        match fs::remove_file(&self.0) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(Failure::of_file(
                self,
                format_args!(
                    "cannot be deleted ({}); check that its folder is writable",
                    error.kind()
                ),
            )),
            _ => Ok(()),
        }
    }

    /// If this fails then so will the write that follows, which says why.
    pub(super) fn make_folder(&self) {
        if let Some(folder) = self.0.parent() {
            fs::create_dir_all(folder).ok();
        }
    }

    pub(super) fn unwritable(&self, error: &io::Error) -> Failure {
        let cure = "check that its folder exists, is writable and has space";
        Failure::of_file(self, format_args!("cannot be written ({}); {cure}", error.kind()))
    }
}

impl fmt::Display for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.display().fmt(f)
    }
}
