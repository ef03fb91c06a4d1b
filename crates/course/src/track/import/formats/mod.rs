//! Tells a file's format from its contents, and reads it.

mod archive;
mod fit;
mod geojson;
mod gpx;
mod kml;
mod osm;
mod osm_json;
mod properties;
mod table;
mod tcx;
mod unsupported;
mod vbo;
mod xml;

use super::{Format, Import, survey::Survey};
use crate::track::{Track, TrackError, file::is_ron};

/// The most bytes outside ASCII in text that is not UTF-8. Each may triple in size when decoded.
const MOST_NON_ASCII: usize = 1 << 20;

pub(super) enum Contents {
    Track(Track),
    Survey(Survey),
}

pub(super) fn read(bytes: &[u8]) -> Result<Contents, TrackError> {
    if bytes.len() > Import::LARGEST_FILE {
        return Err(TrackError::TooLarge(Import::LARGEST_FILE as u64 >> 20));
    }
    // An archive is opened once only, so one that holds itself cannot go on for ever.
    let Some(unpacked) = archive::unpack(bytes)? else { return read_unpacked(bytes) };
    let mut contents = read_unpacked(&unpacked.bytes)?;
    if let Contents::Survey(survey) = &mut contents {
        if survey.format == Format::Kml && archive::is_zip(bytes) {
            survey.format = Format::Kmz;
        }
        survey.notes.left_out(unpacked.others, "other file", "in the archive");
    }
    Ok(contents)
}

fn read_unpacked(bytes: &[u8]) -> Result<Contents, TrackError> {
    if fit::is_fit(bytes) {
        return fit::read(bytes).map(Contents::Survey);
    }
    read_text(bytes).map_err(|error| match error {
        TrackError::Foreign => unsupported::name(bytes).map_or(error, TrackError::Unsupported),
        error => error,
    })
}

fn read_text(bytes: &[u8]) -> Result<Contents, TrackError> {
    let non_ascii = || bytes.iter().filter(|byte| !byte.is_ascii()).count();
    if unsupported::binary(bytes).is_some()
        || (str::from_utf8(bytes).is_err() && non_ascii() > MOST_NON_ASCII)
    {
        return Err(TrackError::Foreign);
    }
    let text = content::decode_text(bytes);
    let survey = match text.trim_start() {
        "" => Err(TrackError::Empty),
        body if is_ron(body) => return Track::from_ron(&text).map(Contents::Track),
        body if is_json(body) && osm_json::has_elements(body) => osm_json::read(&text),
        body if is_json(body) => geojson::read(&text),
        body if body.starts_with('<') => read_xml(&text),
        body if vbo::is_vbo(body) => vbo::read(&text),
        _ => table::read(&text),
    };
    survey.map(Contents::Survey)
}

/// A table's title may begin with a bracket too, but no brace follows it.
fn is_json(body: &str) -> bool {
    body.strip_prefix('[').unwrap_or(body).trim_start().starts_with('{')
}

fn read_xml(text: &str) -> Result<Survey, TrackError> {
    match xml::root(text)?.as_str() {
        "kml" | "Document" | "Folder" | "Placemark" => kml::read(text),
        "TrainingCenterDatabase" => tcx::read(text),
        "osm" => osm::read_xml(text),
        // Some programs wrap GPX's elements in a root of their own.
        _ => gpx::read(text),
    }
}

/// The refusal for a file that marks places, and has no line through them.
fn only_points() -> TrackError {
    TrackError::mistake(
        "holds no track, only separate points; save it as a track, a route or a line",
    )
}

/// Reads a height. Text that is not a number becomes NaN, which is left out and counted later.
fn height(text: &str) -> Option<f64> {
    (!text.trim().is_empty()).then(|| content::table::number(text).unwrap_or(f64::NAN))
}

/// Whether this is how programs write that they have no number.
fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 9] = ["", "nan", "-nan", "na", "n/a", "null", "none", "-", "--"];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(text.trim()))
}

/// Turns the JSON parser's complaint into a sentence.
fn json_mistake(format: Format, error: &serde_json::Error) -> TrackError {
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line ").map_or(cause.as_str(), |(cause, _)| cause);
    let what = format_args!("is not valid {format} at column {}: {cause}", error.column());
    TrackError::on_line(error.line(), what)
}
