//! A track's RON file, and opening any file that holds a track.

use std::{fmt::Write, io, path::Path};

use glam::DVec3;
use miniz_oxide::{deflate::compress_to_vec, inflate::decompress_to_vec_with_limit};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::{Design, DesignError, Import, ImportOptions, Leg, Point, Track, import::printable};
use crate::District;

const VERSION: u32 = 1;
/// A parser's complaint may quote the file, so it is cut to this many characters.
const LONGEST_COMPLAINT: usize = 240;
const LARGEST_RON_MIB: usize = 1;
const FORMATS: &str =
    "RON, GPX, KML, KMZ, TCX, FIT, GeoJSON, OSM, VBO, or a CSV with x and y or lat and lon columns";

/// Why a file gave no track. Each message is written to follow the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TrackError {
    /// The file could not be opened or read.
    #[error("cannot be read ({0}); check the path")]
    Unreadable(#[from] io::Error),
    /// The file has nothing but white space in it.
    #[error("is empty; give a track as {FORMATS}")]
    Empty,
    /// The file is larger than this many MiB.
    #[error("is larger than {0} MiB; give one lap, with fewer points")]
    TooLarge(u64),
    /// The file is in no known format, or has no line in it.
    #[error("holds no track; give one as {FORMATS}")]
    Foreign,
    /// The file is in this well-known format, which the game does not read.
    #[error("is {0}, which Nightlane does not read; convert it to GPX, GeoJSON or CSV")]
    Unsupported(&'static str),
    /// Something in the file is wrong. The words begin with the line, if one line is to blame.
    #[error("{0}")]
    Mistake(String),
    /// The track is outside the limits.
    #[error(transparent)]
    Design(#[from] DesignError),
}

impl TrackError {
    pub(super) fn on_line(line: usize, what: impl std::fmt::Display) -> TrackError {
        TrackError::mistake(&format!("line {line} {what}"))
    }

    /// Makes the words into one short line, whatever they quote from the file.
    pub(super) fn mistake(words: &str) -> TrackError {
        TrackError::Mistake(printable(&words.chars().take(LONGEST_COMPLAINT).collect::<String>()))
    }
}

#[derive(Deserialize)]
#[serde(rename = "Track", deny_unknown_fields)]
struct Stored {
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: (),
    name: String,
    district: District,
    #[serde(default)]
    scenery: u32,
    closed: bool,
    laps: u8,
    /// This counts from 1, as the editor does.
    start: std::num::NonZeroU16,
    points: Vec<CheckedPoint>,
}

#[derive(Deserialize)]
#[serde(rename = "Point", deny_unknown_fields)]
struct StoredPoint {
    x: f64,
    z: f64,
    #[serde(default)]
    height: f64,
    #[serde(default = "usual_width")]
    width: f64,
    #[serde(default)]
    bank: f64,
    #[serde(default)]
    then: Leg,
}

/// A point is checked as it is read, so that a mistake has its line.
#[derive(Deserialize)]
#[serde(try_from = "StoredPoint")]
struct CheckedPoint(Point);

impl TryFrom<StoredPoint> for CheckedPoint {
    type Error = String;

    fn try_from(
        StoredPoint { x, z, height, width, bank, then }: StoredPoint,
    ) -> Result<Self, String> {
        let point = Point { at: DVec3::new(x, height, z), width, bank, then }.checked();
        point.map(CheckedPoint).map_err(|error| format!("the point {error}"))
    }
}

fn usual_width() -> f64 {
    Point::USUAL_WIDTH
}

fn known_version<'de, D: Deserializer<'de>>(source: D) -> Result<(), D::Error> {
    match u32::deserialize(source)? {
        1..=VERSION => Ok(()),
        0 => Err(Error::custom("versions count from 1")),
        _ => Err(Error::custom("it was saved by a newer Nightlane; update the game to open it")),
    }
}

impl Track {
    /// Opens a track's own file, or imports a survey, whatever the file is called.
    ///
    /// [`Import::load`] does the same, and also says what was read.
    pub fn load(path: &Path) -> Result<Track, TrackError> {
        Import::load(path, &ImportOptions::default()).map(|import| import.track)
    }

    /// Does the same with a file's bytes. A survey that has no name of its own takes `name`.
    pub fn parse(bytes: &[u8], name: &str) -> Result<Track, TrackError> {
        Import::parse(bytes, name, &ImportOptions::default()).map(|import| import.track)
    }

    pub(super) fn from_ron(text: &str) -> Result<Track, TrackError> {
        if text.len() > LARGEST_RON_MIB << 20 {
            return Err(TrackError::TooLarge(LARGEST_RON_MIB as u64));
        }
        let Stored { name, district, scenery, closed, laps, start, points, .. } =
            content::parse("", text).map_err(|words| TrackError::mistake(words.trim()))?;
        let (start, points) =
            (usize::from(start.get()) - 1, points.iter().map(|point| point.0).collect());
        Ok(Track::new(Design { name, district, scenery, closed, laps, start, points })?)
    }

    /// Writes the track's own file, with a line for each point. Usual values are left out.
    pub fn to_ron(&self) -> String {
        let Design { name, district, scenery, closed, laps, start, points } = &**self;
        let (name, start) = (ron::to_string(name).expect("text always serialises"), start + 1);
        let mut text = format!(
            "Track(\n    version: {VERSION},\n    name: {name},\n    district: {district:?},\n    scenery: {scenery},\n    closed: {closed},\n    laps: {laps},\n    start: {start},\n    points: [\n"
        );
        for point in points {
            let numbers = [
                ("height", point.at.y, 0.0),
                ("width", point.width, Point::USUAL_WIDTH),
                ("bank", point.bank, 0.0),
            ];
            let unusual = numbers.into_iter().filter(|(_, value, usual)| value != usual);
            let then = (point.then != Leg::Road).then(|| format!(", then: {:?}", point.then));
            let rest: String =
                unusual.map(|(name, value, _)| format!(", {name}: {value}")).chain(then).collect();
            _ = writeln!(text, "        (x: {}, z: {}{rest}),", point.at.x, point.at.z);
        }
        text + "    ],\n)\n"
    }
}

/// Whether the first thing after any comments opens a RON struct. A CSV's title may begin alike,
/// but has no colon after its first word.
pub(super) fn is_ron(text: &str) -> bool {
    let mut rest = text;
    while let Some(end) =
        [("//", "\n"), ("#!", "\n"), ("/*", "*/")].iter().find(|(open, _)| rest.starts_with(open))
    {
        rest = rest.split_once(end.1).map_or("", |(_, after)| after.trim_start());
    }
    let fields = rest.strip_prefix("Track").unwrap_or(rest).trim_start().strip_prefix('(');
    fields.is_some_and(|fields| {
        let after_name = fields.trim_start().trim_start_matches(char::is_alphanumeric).trim_start();
        after_name.is_empty() || after_name.starts_with([':', '/'])
    })
}

/// Inside a run, a track is its own file compressed, so there is one format to keep.
impl Serialize for Track {
    fn serialize<S: Serializer>(&self, sink: S) -> Result<S::Ok, S::Error> {
        compress_to_vec(self.to_ron().as_bytes(), 7).serialize(sink)
    }
}

impl<'de> Deserialize<'de> for Track {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let packed = Vec::deserialize(source)?;
        let bytes = decompress_to_vec_with_limit(&packed, LARGEST_RON_MIB << 20)
            .map_err(|_| Error::custom("its track is damaged or too large"))?;
        Track::from_ron(&String::from_utf8_lossy(&bytes))
            .map_err(|error| Error::custom(format_args!("its track {error}")))
    }
}
