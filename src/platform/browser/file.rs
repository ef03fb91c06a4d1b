//! One file, which is in the page's storage or was handed over by the player.

use std::{
    fmt,
    io::{self, Cursor, Read},
    sync::Arc,
};

use jiff::Timestamp;

use super::{clock, page};
use crate::failure::Failure;

/// It need not exist yet. It is displayed by its name, because the player sees no folders.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// This is like `runs/a.run` for a stored file, and only a name for any other.
    pub(super) path: String,
    /// A file from outside the storage brings its contents with it.
    contents: Option<Arc<[u8]>>,
}

impl File {
    pub(super) fn stored(path: String) -> File {
        File { path, contents: None }
    }

    /// A file that the player has picked or dropped.
    pub fn given(name: String, contents: Vec<u8>) -> File {
        File { path: name, contents: Some(contents.into()) }
    }

    /// A page can open no path of the player's, so this finds only what is in its storage.
    pub fn typed(text: &str) -> File {
        File::from_address(text)
    }

    /// Text from which [`File::from_address`] finds it in a later launch.
    pub fn address(&self) -> Option<String> {
        self.contents.is_none().then(|| self.path.clone())
    }

    pub fn from_address(address: &str) -> File {
        File::stored(address.to_owned())
    }

    /// Its name, with its extension and without its folder.
    pub fn name(&self) -> String {
        self.path.rsplit('/').next().unwrap_or_default().to_owned()
    }

    /// Its name without its extension.
    pub fn stem(&self) -> String {
        let name = self.name();
        name.rsplit_once('.').map_or(&*name, |(stem, _)| stem).to_owned()
    }

    /// Its extension in lower case, which is empty if it has none.
    pub fn extension(&self) -> String {
        self.name().rsplit_once('.').map(|(_, end)| end.to_lowercase()).unwrap_or_default()
    }

    /// The file beside it that differs only in its extension.
    pub fn with_extension(&self, extension: &str) -> File {
        let folder = self.path.strip_suffix(&self.name()).unwrap_or_default();
        File::stored(format!("{folder}{}.{extension}", self.stem()))
    }

    pub fn exists(&self) -> bool {
        self.contents.is_some() || self.modified().is_some()
    }

    pub fn is_same_as(&self, other: &File) -> bool {
        self == other && self.exists()
    }

    pub fn modified(&self) -> Option<Timestamp> {
        page().modified(&self.address()?).map(clock::from_page)
    }

    /// Dates it as it was dated where it came from.
    pub fn set_modified(&self, when: Timestamp) {
        if let Some(bytes) = page().read(&self.path) {
            page().write(&self.path, &bytes, clock::to_page(when));
        }
    }

    pub fn open(&self) -> io::Result<impl Read + io::Seek + Send + use<>> {
        let stored = || page().read(&self.path).map(Arc::from);
        Ok(Cursor::new(self.contents.clone().or_else(stored).ok_or(io::ErrorKind::NotFound)?))
    }

    /// Reads one byte past `limit` at most, so the caller can tell a file that is too large.
    pub fn read(&self, limit: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open()?.take(limit + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Replaces what it held. If the browser then refuses it, the page keeps it and says so.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        page().write(&self.path, bytes, clock::to_page(clock::now()));
        Ok(())
    }

    pub fn rename_to(&self, other: &File) -> io::Result<()> {
        let bytes = page().read(&self.path).ok_or(io::ErrorKind::NotFound)?;
        page().write(&other.path, &bytes, clock::to_page(clock::now()));
        page().remove(&self.path);
        Ok(())
    }

    pub fn delete(&self) -> Result<(), Failure> {
        page().remove(&self.path);
        Ok(())
    }
}

impl fmt::Display for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}
