//! One of the folders in the page's storage, or the player's downloads.

use super::{File, clock, page};
use crate::failure::Failure;

#[derive(Clone, Debug)]
pub enum Folder {
    Stored(&'static str),
    /// A page can add to the downloads, but cannot see what is there.
    Downloads,
}

impl Folder {
    /// Its files that have this extension, in the order of their names.
    pub fn list(&self, extension: &str) -> Vec<File> {
        let Folder::Stored(folder) = self else { return Vec::new() };
        let mut paths = page().list(folder);
        paths.sort_unstable();
        paths.into_iter().map(File::stored).filter(|file| file.extension() == extension).collect()
    }

    /// Saves a new file under the first name that is free. `names` must not run out.
    pub fn create(
        &self,
        names: impl IntoIterator<Item = String>,
        bytes: &[u8],
    ) -> Result<File, Failure> {
        let attempt = |name: String| match self {
            Folder::Stored(folder) => {
                let path = format!("{folder}/{name}");
                let is_new = page().create(&path, bytes, clock::to_page(clock::now()));
                is_new.then(|| File::stored(path))
            }
            Folder::Downloads => {
                page().download(&name, bytes);
                Some(File::given(name, Vec::new()))
            }
        };
        names.into_iter().find_map(attempt).ok_or_else(|| Failure::new("no name is free"))
    }
}
