//! Takes one file out of a zip or gzip archive, in memory and within a limit.

use std::io::{Cursor, Read};

use flate2::read::MultiGzDecoder;
use zip::{ZipArchive, result::ZipError};

use super::unsupported;
use crate::track::{Import, TrackError};

const MOST_ENTRIES: usize = 10_000;
/// The reader may search the whole file once for each record that claims to end the archive.
const MOST_END_RECORDS: usize = 16;
/// The endings of the names that are looked for, with the likeliest first.
const WANTED: [&str; 10] =
    ["doc.kml", ".kml", ".gpx", ".tcx", ".fit", ".geojson", ".osm", ".vbo", ".csv", ".ron"];

pub(super) struct Unpacked {
    pub bytes: Vec<u8>,
    /// How many other files in the archive might hold a track.
    pub others: usize,
}

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Gives `None` for a file that is no archive.
pub(super) fn unpack(bytes: &[u8]) -> Result<Option<Unpacked>, TrackError> {
    if bytes.starts_with(b"\x1f\x8b") {
        Ok(Some(Unpacked { bytes: inflate(MultiGzDecoder::new(bytes))?, others: 0 }))
    } else if is_zip(bytes) {
        unzip(bytes).map(Some)
    } else {
        Ok(None)
    }
}

fn unzip(bytes: &[u8]) -> Result<Unpacked, TrackError> {
    let count = |mark: &[u8; 4]| bytes.array_windows().filter(|window| *window == mark).count();
    if count(b"PK\x01\x02") > MOST_ENTRIES || count(b"PK\x05\x06") > MOST_END_RECORDS {
        return Err(TrackError::mistake(&format!(
            "is past the limit of {MOST_ENTRIES} files in an archive; unpack it, and give the track"
        )));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(refusal)?;
    let mut wanted = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(refusal)?;
        let name = String::from_utf8_lossy(entry.name_raw()).to_lowercase();
        if let Some(format) = unsupported::packed(&name) {
            return Err(TrackError::Unsupported(format));
        }
        // macOS adds a file of its own, with the same name, for each one that it packs.
        let rank = WANTED.iter().position(|ending| name.ends_with(ending));
        wanted.extend(rank.filter(|_| !name.starts_with("__macosx")).map(|rank| (rank, index)));
    }
    let Some((_, index)) = wanted.iter().min() else {
        return Err(TrackError::mistake(
            "is an archive that holds no track; give a KMZ, or the track's own file",
        ));
    };
    let bytes = inflate(archive.by_index(*index).map_err(refusal)?)?;
    Ok(Unpacked { bytes, others: wanted.len() - 1 })
}

/// The size that an archive states may be false, so the bytes are counted as they come.
fn inflate(source: impl Read) -> Result<Vec<u8>, TrackError> {
    let mut bytes = Vec::new();
    source.take(Import::LARGEST_FILE as u64 + 1).read_to_end(&mut bytes).map_err(|_| damaged())?;
    if bytes.len() > Import::LARGEST_FILE {
        return Err(TrackError::mistake(&format!(
            "unpacks to more than {} MiB; give one lap, with fewer points",
            Import::LARGEST_FILE >> 20
        )));
    }
    Ok(bytes)
}

fn refusal(error: ZipError) -> TrackError {
    match error {
        ZipError::InvalidArchive(_) | ZipError::Io(_) => damaged(),
        _ => TrackError::mistake(
            "is an archive with a password or a rare compression; unpack it, and give the track",
        ),
    }
}

fn damaged() -> TrackError {
    TrackError::mistake("is a damaged archive; copy the whole file again")
}
