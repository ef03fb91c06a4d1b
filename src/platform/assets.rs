//! The text files in `assets/` are embedded in the program. In a checkout they are also watched, so
//! that an edit shows without a rebuild.

use std::{borrow::Cow, collections::BTreeMap, fs, path::PathBuf, time::SystemTime};

use crate::failure::Failure;

/// A larger file is refused. The largest real one has about 7 kB.
const MOST_BYTES: u64 = 256 * 1024;

/// This map holds the text of each file, by the file's path from the root of the checkout.
pub type AssetTexts = BTreeMap<&'static str, Cow<'static, str>>;

/// Embeds files of one folder in the program, as [`AssetTexts`].
macro_rules! embed_assets {
    ($folder:literal, [$($name:literal),* $(,)?]) => {
        $crate::platform::assets::AssetTexts::from([$((
            concat!($folder, "/", $name),
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $folder, "/", $name)).into(),
        )),*])
    };
}
pub(crate) use embed_assets;

/// A checkout is a copy of the game's sources.
pub struct Checkout(PathBuf);

impl Checkout {
    /// Returns the checkout that `cargo run` started the game from. An installed game has none,
    /// even on the machine that built it.
    pub fn find() -> Option<Checkout> {
        // This lets the compiler leave all of the reloading out of a browser's download.
        if cfg!(target_family = "wasm") {
            return None;
        }
        let is_ours = std::env::var_os("CARGO_PKG_NAME")? == env!("CARGO_PKG_NAME");
        let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?);
        (is_ours && root.join("assets").is_dir()).then_some(Checkout(root))
    }

    /// Makes a checkout in an empty folder.
    #[cfg(test)]
    pub fn create(root: &std::path::Path, texts: &AssetTexts) -> Checkout {
        for (name, text) in texts {
            let path = root.join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text.as_bytes()).unwrap();
        }
        Checkout(root.into())
    }

    /// Starts to watch the files that `embedded` was made from.
    pub fn watch(&self, embedded: AssetTexts) -> AssetWatcher {
        let unread = |name: &&'static str| WatchedFile {
            name,
            path: self.0.join(name),
            last_seen: Stamp::Unknown,
            last_read: Stamp::Unknown,
        };
        AssetWatcher { files: embedded.keys().map(unread).collect(), texts: embedded }
    }
}

pub struct AssetWatcher {
    files: Vec<WatchedFile>,
    texts: AssetTexts,
}

impl AssetWatcher {
    /// Returns all the texts if any of them has changed. Each change, and each file that cannot be
    /// read, is reported once.
    pub fn poll(&mut self) -> Result<Option<&AssetTexts>, Failure> {
        let mut changed = false;
        for file in &mut self.files {
            if !file.has_settled() {
                continue;
            }
            // The edits that are already read go first. The next poll reports this file.
            let read = file.read();
            if changed && read.is_err() {
                continue;
            }
            file.last_read = file.last_seen;
            let text = read?;
            if self.texts[file.name] != text {
                self.texts.insert(file.name, text.into());
                changed = true;
            }
        }
        Ok(changed.then_some(&self.texts))
    }
}

struct WatchedFile {
    name: &'static str,
    path: PathBuf,
    last_seen: Stamp,
    last_read: Stamp,
}

/// A file's stamp changes whenever the file is saved.
#[derive(Clone, Copy, PartialEq)]
enum Stamp {
    Unknown,
    Missing,
    Saved { at: Option<SystemTime>, bytes: u64 },
}

impl WatchedFile {
    /// Returns whether the file has changed, and has then stayed the same for two polls. While an
    /// editor saves a file, the file may be empty or missing for a moment.
    fn has_settled(&mut self) -> bool {
        let stamp = fs::metadata(&self.path).map_or(Stamp::Missing, |file| Stamp::Saved {
            at: file.modified().ok(),
            bytes: file.len(),
        });
        let is_still = std::mem::replace(&mut self.last_seen, stamp) == stamp;
        is_still && stamp != self.last_read
    }

    fn read(&self) -> Result<String, Failure> {
        let name = self.name;
        if matches!(self.last_seen, Stamp::Saved { bytes, .. } if bytes > MOST_BYTES) {
            let limit = MOST_BYTES / 1024;
            return Err(Failure::of_file(name, format_args!("is larger than {limit} KiB")));
        }
        let bytes = fs::read(&self.path).map_err(|error| {
            Failure::of_file(name, format_args!("cannot be read ({})", error.kind()))
        })?;
        Ok(content::decode_text(&bytes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_edit_and_each_unreadable_file_is_reported_once() {
        let root = tempfile::tempdir().unwrap();
        let embedded = AssetTexts::from([("assets/a", "one".into()), ("assets/b", "two".into())]);
        let mut watcher = Checkout::create(root.path(), &embedded).watch(embedded);
        let mut reports = |polls: usize| -> Vec<String> {
            let report = |_| match watcher.poll() {
                Ok(texts) => texts.map(|it| format!("{} {}", it["assets/a"], it["assets/b"])),
                Err(failure) => Some(failure.to_string()),
            };
            (0..polls).filter_map(report).collect()
        };
        let [a, b] = ["assets/a", "assets/b"].map(|name| root.path().join(name));
        assert!(reports(4).is_empty());

        // An editor empties the file before it writes the new text.
        fs::write(&a, "").unwrap();
        assert!(reports(1).is_empty());
        fs::write(&a, "three").unwrap();
        assert_eq!(reports(4), ["three two"]);

        fs::write(&a, "four").unwrap();
        fs::remove_file(&b).unwrap();
        assert_eq!(reports(4), ["four two", "assets/b cannot be read (entity not found)"]);

        fs::write(&b, vec![b' '; 300_000]).unwrap();
        assert_eq!(reports(4), ["assets/b is larger than 256 KiB"]);
    }
}
