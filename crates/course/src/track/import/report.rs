//! The one line that says what an import read, and what it left out or changed.

use std::fmt;

use super::Import;
use crate::track::Track;

/// The most other layouts that the line names.
const MOST_NAMED: usize = 4;

/// A kind of file that holds a track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The game's own track file, which is opened as it is.
    Ron,
    /// A table of points, with any delimiter.
    Csv,
    /// Racelogic's lap log.
    Vbo,
    /// GeoJSON, as in RFC 7946.
    GeoJson,
    /// The GPS Exchange Format.
    Gpx,
    /// Google Earth's format.
    Kml,
    /// KML in a zip archive.
    Kmz,
    /// Garmin's Training Center XML.
    Tcx,
    /// Garmin's binary activities and courses.
    Fit,
    /// OpenStreetMap's XML.
    OsmXml,
    /// OpenStreetMap's JSON, as the Overpass API gives it.
    OsmJson,
}

impl Format {
    /// Whether such files are often a receiver's log, and so are often noisy.
    pub(super) fn is_recorded(self) -> bool {
        matches!(self, Format::Gpx | Format::Tcx | Format::Fit | Format::Vbo)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Format::Ron => "RON",
            Format::Csv => "CSV",
            Format::Vbo => "VBO",
            Format::GeoJson => "GeoJSON",
            Format::Gpx => "GPX",
            Format::Kml => "KML",
            Format::Kmz => "KMZ",
            Format::Tcx => "TCX",
            Format::Fit => "FIT",
            Format::OsmXml => "OpenStreetMap XML",
            Format::OsmJson => "OpenStreetMap JSON",
        })
    }
}

/// One of the laps or roads that a file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// Its name, or the name of the part that sets it apart.
    pub name: String,
    /// Its length in metres as the file has it, seen from above.
    pub length: f64,
    /// Whether it is a lap.
    pub closed: bool,
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\" ({}, {})", self.name, metres(self.length), closure(self.closed))
    }
}

/// What an import left out or changed. Each note is a phrase such as "left out 3 stray points".
#[derive(Default)]
pub(super) struct Notes(pub Vec<String>);

impl Notes {
    pub(super) fn add(&mut self, note: impl Into<String>) {
        self.0.push(printable(&note.into()));
    }

    /// Notes that so many things were left out, unless none were. `why` follows the noun.
    pub(super) fn left_out(&mut self, count: usize, noun: &str, why: &str) {
        if count > 0 {
            self.add(format!("left out {} {why}", counted(count, noun)).trim_end());
        }
    }
}

impl fmt::Display for Import {
    /// Writes one line, such as `GPX "Ring": 2,227 m, closed, 30 m of rise; left out 1 stray point`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let track = &self.track;
        write!(f, "{} \"{}\": {}, ", self.format, printable(&track.name), metres(length(track)))?;
        let rise = range(track.points.iter().map(|point| point.at.y));
        if rise < 0.5 {
            write!(f, "{}, flat", closure(track.closed))?;
        } else {
            write!(f, "{}, {} of rise", closure(track.closed), metres(rise))?;
        }
        for note in &self.notes {
            write!(f, "; {note}")?;
        }
        let numbered = (1..).zip(&self.layouts);
        let mut others = numbered.filter(|(number, _)| *number != self.layout);
        for (place, (number, choice)) in others.by_ref().take(MOST_NAMED).enumerate() {
            let lead = if place == 0 { "; other layouts:" } else { "," };
            write!(f, "{lead} {number} {choice}")?;
        }
        match others.count() {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}

/// Metres from point to point along a track, seen from above.
pub(super) fn length(track: &Track) -> f64 {
    let leg = |[from, to]: [usize; 2]| track.points[from].plan().distance(track.points[to].plan());
    track.legs().map(leg).sum()
}

fn closure(closed: bool) -> &'static str {
    if closed { "closed" } else { "open" }
}

/// The difference between the greatest value and the least, or 0 if there are none.
pub(super) fn range(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let least = values.clone().fold(f64::INFINITY, f64::min);
    (values.fold(f64::NEG_INFINITY, f64::max) - least).max(0.0)
}

/// A length to the nearest metre, such as "2,227 m".
pub(super) fn metres(length: f64) -> String {
    grouped(length.round() as usize) + " m"
}

/// A number with its noun, such as "1 point" or "1,200 points".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

fn grouped(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// Replaces the characters that could break a line, steer a terminal or reverse the text.
pub(in crate::track) fn printable(text: &str) -> String {
    let is_unsafe = |letter: char| {
        letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.replace(is_unsafe, " ")
}
