//! One file that holds all of a player's runs, tracks and settings, to carry between browsers and
//! the desktop. It is a zip of the files as they are saved, with a manifest.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
    hash::{DefaultHasher, Hash, Hasher},
    io::{Cursor, Read, Seek, Write},
};

use content::steps::pause;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use zip::{CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

use super::{Settings, names_after, settings_file};
use crate::{
    failure::Failure,
    format::counted,
    platform::{File, Folder, Storage, clock},
};

const VERSION: u32 = 1;
const MANIFEST: &str = "nightlane.ron";
const SETTINGS: &str = "settings.ron";
/// A backup holds at most this many files, and this many MiB in all once it is unpacked.
const MOST_FILES: usize = 50_000;
const MOST_MIB: u64 = 256;
const MOST_BYTES: u64 = MOST_MIB << 20;

/// Later versions may add fields.
#[derive(Serialize, Deserialize)]
struct Manifest {
    version: u32,
    /// Each file's time in milliseconds since 1970, by its path. A zip's own times have no zone.
    #[serde(default)]
    modified: BTreeMap<String, i64>,
}

/// One of the folders that a backup holds.
struct Shelf {
    name: &'static str,
    noun: &'static str,
    extension: &'static str,
    folder: fn(&Storage) -> Folder,
}

const SHELVES: [Shelf; 2] = [
    Shelf { name: "runs", noun: "run", extension: "run", folder: Storage::runs },
    Shelf { name: "tracks", noun: "track", extension: "ron", folder: Storage::tracks },
];

/// What an import has added. It is displayed as a sentence with no full stop.
#[derive(Default)]
pub struct Imported {
    /// These count the new files on each of the [`SHELVES`].
    added: [usize; SHELVES.len()],
    known: usize,
    left_out: Vec<String>,
    settings: Option<Settings>,
}

/// Gives the names that a backup made today may be saved under.
pub fn file_names() -> impl Iterator<Item = String> {
    names_after(&clock::local(clock::now()).strftime("nightlane-%Y-%m-%d").to_string(), "", "zip")
}

/// Whether a file that was given with no word of what it is should be read as a backup.
pub fn is_backup(file: &File) -> bool {
    let archive = file.open().ok().and_then(|source| ZipArchive::new(source).ok());
    archive.map_or(file.extension() == "zip", |archive| root(&archive).is_some())
}

/// Gives the contents of a backup's file.
pub async fn export(storage: Storage, settings: Settings) -> Result<Vec<u8>, Failure> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut manifest = Manifest { version: VERSION, modified: BTreeMap::new() };
    let mut total = 0;
    let mut add = |path: &str, bytes: &[u8]| {
        total += bytes.len() as u64;
        if total > MOST_BYTES {
            return Err(too_much("what is saved"));
        }
        // Runs are compressed already.
        let method = if path.ends_with(".run") {
            CompressionMethod::Stored
        } else {
            CompressionMethod::Deflated
        };
        let options = SimpleFileOptions::default().compression_method(method);
        zip.start_file(path, options).map_err(Failure::new)?;
        zip.write_all(bytes).map_err(Failure::new)
    };
    for shelf in &SHELVES {
        for file in (shelf.folder)(&storage).list(shelf.extension) {
            let bytes = file.read(MOST_BYTES).map_err(|error| {
                Failure::of_file(&file, format_args!("cannot be read ({})", error.kind()))
            })?;
            let path = format!("{}/{}", shelf.name, file.name());
            add(&path, &bytes)?;
            manifest.modified.insert(path, file.modified().unwrap_or_default().as_millisecond());
            pause().await;
        }
    }
    if manifest.modified.len() + [SETTINGS, MANIFEST].len() > MOST_FILES {
        return Err(too_much("what is saved"));
    }
    add(SETTINGS, &settings_file::encode(&settings.portable())?)?;
    let listing =
        ron::ser::to_string_pretty(&manifest, Default::default()).map_err(Failure::new)?;
    add(MANIFEST, listing.as_bytes())?;
    Ok(zip.finish().map_err(Failure::new)?.into_inner())
}

/// Adds a backup's runs and tracks to those that are saved, and replaces none. It reads the whole
/// backup first, so a damaged one adds nothing.
pub async fn import(file: File, storage: Storage) -> Result<Imported, Failure> {
    let (manifest, mut contents) = unpack(&file).await?;
    let mut imported = Imported::default();
    if let Some(bytes) = contents.remove(SETTINGS) {
        let fits = bytes.len() as u64 <= settings_file::LARGEST_KIB << 10;
        match fits.then(|| settings_file::parse(&content::decode_text(&bytes))) {
            Some(Ok((settings, unknown))) => {
                imported.settings = Some(settings);
                imported.left_out.extend(unknown.iter().map(|name| format!("the setting {name}")));
            }
            _ => imported.left_out.push(format!("a broken {SETTINGS}")),
        }
    }
    for (number, shelf) in SHELVES.iter().enumerate() {
        let folder = (shelf.folder)(&storage);
        let mut known = BTreeSet::new();
        for own in folder.list(shelf.extension) {
            known.extend(own.read(MOST_BYTES).ok().map(|bytes| fingerprint(&bytes)));
            pause().await;
        }
        let belongs = |path: &String, _: &mut Vec<u8>| shelf.stem_of(path).is_some();
        for (path, bytes) in contents.extract_if(.., belongs).collect::<Vec<_>>() {
            if !known.insert(fingerprint(&bytes)) {
                imported.known += 1;
                continue;
            }
            let stem = shelf.stem_of(&path).unwrap_or_default();
            let saved = folder.create(names_after(stem, shelf.noun, shelf.extension), &bytes)?;
            let when = manifest.modified.get(&path).map(|when| Timestamp::from_millisecond(*when));
            if let Some(Ok(when)) = when {
                saved.set_modified(when);
            }
            imported.added[number] += 1;
            pause().await;
        }
    }
    imported.left_out.extend(contents.into_keys());
    Ok(imported)
}

impl Shelf {
    fn stem_of<'a>(&self, path: &'a str) -> Option<&'a str> {
        let (stem, extension) =
            path.strip_prefix(self.name)?.strip_prefix('/')?.rsplit_once('.')?;
        extension.eq_ignore_ascii_case(self.extension).then_some(stem)
    }
}

impl Imported {
    /// Takes on the backup's settings. Those that it replaces are first kept in a file of their own.
    pub fn apply_settings(
        &self,
        settings: &mut Settings,
        storage: &Storage,
    ) -> Result<(), Failure> {
        let Some(theirs) = self.settings.clone() else { return Ok(()) };
        let file = storage.settings();
        if file.exists() && settings.portable() != theirs {
            let mut names =
                (1..).map(|number| file.with_extension(&format!("before-import-{number}.ron")));
            let aside = names.find(|name| !name.exists()).expect("names never run out");
            aside.write(&settings_file::encode(settings)?)?;
        }
        settings.adopt(theirs);
        Ok(())
    }
}

impl fmt::Display for Imported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// At most this many of the things that were left out are named.
        const NAMED: usize = 3;
        let [runs, tracks] = [0, 1].map(|shelf| counted(self.added[shelf], SHELVES[shelf].noun));
        match self.settings {
            Some(_) => write!(f, "Imported {runs}, {tracks} and the settings")?,
            None => write!(f, "Imported {runs} and {tracks}")?,
        }
        if self.known > 0 {
            write!(f, "; you had {} already", counted(self.known, "other file"))?;
        }
        if !self.left_out.is_empty() {
            let named = self.left_out[..self.left_out.len().min(NAMED)].join(", ");
            write!(f, "; left out {}", Failure::new(crate::format::shortened(&named, 120)))?;
        }
        match self.left_out.len().saturating_sub(NAMED) {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}

/// Gives the manifest, and every other file by its path from the manifest's folder.
async fn unpack(file: &File) -> Result<(Manifest, BTreeMap<String, Vec<u8>>), Failure> {
    let damaged = || Failure::of_file(file, "is cut off, damaged or not a zip; export it again");
    let source = file.open().map_err(|error| {
        Failure::of_file(file, format_args!("cannot be read ({}); check its path", error.kind()))
    })?;
    let mut archive = ZipArchive::new(source).map_err(|_| damaged())?;
    let root = root(&archive).ok_or_else(|| {
        Failure::of_file(file, "is not a Nightlane backup; give a file from “Export everything”")
    })?;
    if archive.len() > MOST_FILES || archive.decompressed_size() > Some(MOST_BYTES.into()) {
        return Err(too_much(file));
    }
    let (mut contents, mut room) = (BTreeMap::new(), MOST_BYTES);
    for index in 0..archive.len() {
        {
            let entry = archive.by_index(index).map_err(|_| damaged())?;
            let path = entry.name().map_err(|_| damaged())?.replace('\\', "/");
            // A Mac adds these when a folder is zipped again, and they hold nothing of the player's.
            if path.ends_with('/') || path.starts_with("__MACOSX/") || path.ends_with(".DS_Store") {
                continue;
            }
            let mut bytes = Vec::new();
            entry.take(room + 1).read_to_end(&mut bytes).map_err(|_| damaged())?;
            room = room.checked_sub(bytes.len() as u64).ok_or_else(|| too_much(file))?;
            contents.insert(path.strip_prefix(&root).unwrap_or(&path).to_owned(), bytes);
        }
        pause().await;
    }
    let listing = content::decode_text(&contents.remove(MANIFEST).ok_or_else(damaged)?);
    let manifest: Manifest = ron::from_str(&listing).map_err(|_| damaged())?;
    if manifest.version > VERSION {
        return Err(Failure::of_file(
            file,
            "is from a newer Nightlane; update the game to open it",
        ));
    }
    Ok((manifest, contents))
}

/// Gives the folder that the manifest is in. A backup that was unzipped and zipped again has one.
fn root(archive: &ZipArchive<impl Read + Seek>) -> Option<String> {
    let paths = archive.file_names().flatten().map(|path| path.replace('\\', "/"));
    let folders = paths.filter_map(|path| path.strip_suffix(MANIFEST).map(str::to_owned));
    folders.filter(|folder| folder.is_empty() || folder.ends_with('/')).min_by_key(String::len)
}

fn too_much(subject: impl fmt::Display) -> Failure {
    let limits =
        format_args!("is more than a backup holds ({MOST_FILES} files, or {MOST_MIB} MiB)");
    Failure::of_file(subject, limits)
}

fn fingerprint(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    hasher.finish()
}
