//! Reading runs and tracks from files, with a sentence for whatever is wrong.

use course::track::{Format, Import, ImportOptions, Track, TrackError};
use run::{ReadError, Run, Summary};

use crate::{failure::Failure, platform::File};

/// Bytes. This is past the limit of every track format, so the importer is the one that refuses.
const MOST_TRACK_BYTES: u64 = 64 << 20;

pub fn load_run(file: &File) -> Result<Run, Failure> {
    file.open()
        .map_err(ReadError::from)
        .and_then(Run::read)
        .map_err(|why| Failure::of_file(file, why))
}

/// Leaves the run's commands packed, which is quick enough for a folder of thousands.
pub fn read_summary(file: &File) -> Result<Summary, ReadError> {
    Summary::read(file.open()?)
}

/// Whether a file that was given with no word of what it is should be read as a run.
pub fn is_run(file: &File) -> bool {
    file.extension() == "run"
        || !matches!(read_summary(file), Err(ReadError::Foreign | ReadError::Empty))
}

pub fn load_track(file: &File) -> Result<Track, Failure> {
    import_track(file, None).map(|import| import.track)
}

/// Loads a track with an account of what was read. `layout` counts from 1.
pub fn import_track(file: &File, layout: Option<usize>) -> Result<Import, Failure> {
    read_track(file, layout).map_err(|error| Failure::of_file(file, error))
}

/// Loads a file that might have been a run, but that [`is_run`] has ruled out.
pub fn import_unknown_track(file: &File) -> Result<Import, Failure> {
    read_track(file, None).map_err(|error| match error {
        TrackError::Foreign => Failure::of_file(
            file,
            "is neither a run nor a track; give a .run, or a track as RON, GPX, KML, KMZ, TCX, FIT, \
             GeoJSON, OSM, VBO or CSV",
        ),
        error => Failure::of_file(file, error),
    })
}

/// Gives the line that says what an import read. The game's own file is opened as it is, and needs
/// none. `how_to_choose` ends the line if the file has other layouts.
pub fn account_of(import: &Import, how_to_choose: &str) -> Option<String> {
    let hint = if import.layouts.len() > 1 { format!(" {how_to_choose}") } else { String::new() };
    (import.format != Format::Ron).then(|| format!("Read {import}.{hint}"))
}

fn read_track(file: &File, layout: Option<usize>) -> Result<Import, TrackError> {
    Import::parse(&file.read(MOST_TRACK_BYTES)?, &file.stem(), &ImportOptions::with_layout(layout))
}
