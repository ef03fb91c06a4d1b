//! Reading runs and tracks from files, with a sentence for whatever is wrong.

use course::track::{Track, TrackError};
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
    Run::read(file.open()?).map(|run| run.summary())
}

/// Whether a file that was given with no word of what it is should be read as a run.
pub fn is_run(file: &File) -> bool {
    file.extension() == "run"
        || !matches!(read_summary(file), Err(ReadError::Foreign | ReadError::Empty))
}

pub fn load_track(file: &File) -> Result<Track, Failure> {
    read_track(file).map_err(|error| Failure::of_file(file, error))
}

/// Loads a file that might have been a run, but that [`is_run`] has ruled out.
pub fn load_unknown_track(file: &File) -> Result<Track, Failure> {
    read_track(file).map_err(|error| match error {
        TrackError::Foreign => Failure::of_file(
            file,
            "is neither a run nor a track; give a .run, or a track as RON, CSV, GeoJSON or GPX",
        ),
        error => Failure::of_file(file, error),
    })
}

fn read_track(file: &File) -> Result<Track, TrackError> {
    Track::parse(&file.read(MOST_TRACK_BYTES)?, &file.stem())
}
