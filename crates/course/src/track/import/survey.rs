//! What any file holds once it has been read: lines of points, with their names and tags.

use glam::{DVec2, DVec3};

use super::{
    projection,
    report::{Format, Notes},
    tags::Tags,
};

/// The most points that one line may have. A whole file may have twice as many.
pub(super) const MOST_POINTS: usize = 250_000;
pub(super) const MOST_POINTS_IN_FILE: usize = 2 * MOST_POINTS;
/// The most lines that a file may have.
pub(super) const MOST_WAYS: usize = 50_000;

pub(super) struct Survey {
    pub format: Format,
    /// The name that the file gives to all of its contents.
    pub name: Option<String>,
    /// Whether its places are longitude and latitude, and not metres east and north.
    pub in_degrees: bool,
    pub ways: Vec<Way>,
    pub notes: Notes,
    points: usize,
}

/// One line of a file: a track, a route, a map's way or a table's rows.
#[derive(Default)]
pub(super) struct Way {
    pub fixes: Vec<Fix>,
    pub tags: Tags,
    /// The indices of the fixes that begin a new segment of a recording.
    pub breaks: Vec<usize>,
    /// How many of the fixes are a route's shaping points.
    pub shaping_points: usize,
    /// Whether it is a planned route, which is never joined to a recorded track.
    pub planned: bool,
}

/// One point of a line.
#[derive(Clone, Copy)]
pub(super) struct Fix {
    /// Its line in the file, from 1, or 0 if that is not known.
    pub line: usize,
    /// This is NaN where the file has no position.
    pub place: DVec2,
    /// This is NaN where the file has something that is not a height.
    pub height: Option<f64>,
    pub margins: Option<Margins>,
}

/// Metres from a point to the road's two edges.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    pub left: f64,
    pub right: f64,
}

impl Survey {
    /// An empty survey in degrees.
    pub(super) fn new(format: Format) -> Survey {
        let notes = Notes::default();
        Survey { format, name: None, in_degrees: true, ways: Vec::new(), notes, points: 0 }
    }

    /// Keeps a way unless it is empty. An error says which limit the file is past.
    pub(super) fn add(&mut self, mut way: Way) -> Result<(), String> {
        self.points += way.fixes.len();
        if self.points > MOST_POINTS_IN_FILE || self.ways.len() >= MOST_WAYS {
            return Err(too_much());
        }
        if !way.fixes.is_empty() {
            way.fixes.shrink_to_fit();
            self.ways.push(way);
        }
        Ok(())
    }
}

/// The words for a file that has too many points or lines in all.
pub(super) fn too_much() -> String {
    format!(
        "is past the limit of {MOST_POINTS_IN_FILE} points and {MOST_WAYS} ways in a file; \
         give a smaller area"
    )
}

impl Way {
    /// Adds a fix in degrees. An error says what is wrong with it.
    pub(super) fn push(&mut self, fix: Fix) -> Result<(), String> {
        self.push_unchecked(fix.checked(true)?)
    }

    /// Adds a fix whose units are not known yet.
    pub(super) fn push_unchecked(&mut self, fix: Fix) -> Result<(), String> {
        if self.fixes.len() >= MOST_POINTS {
            return Err(format!(
                "is past the limit of {MOST_POINTS} points; give one lap, with fewer"
            ));
        }
        self.fixes.push(fix);
        Ok(())
    }

    pub(super) fn begin_segment(&mut self) {
        if self.fixes.len() > self.breaks.last().copied().unwrap_or(0) {
            self.breaks.push(self.fixes.len());
        }
    }

    /// A way with the same tags and other fixes.
    pub(super) fn with_fixes(&self, fixes: &[Fix]) -> Way {
        let tags = self.tags.clone();
        Way { fixes: fixes.to_vec(), tags, planned: self.planned, ..Way::default() }
    }
}

impl Fix {
    pub(super) fn new(line: usize, place: DVec2, height: Option<f64>) -> Fix {
        Fix { line, place, height, margins: None }
    }

    /// Turns a logger's mark for "no position" into NaN, and refuses any other impossible value.
    pub(super) fn checked(self, in_degrees: bool) -> Result<Fix, String> {
        const MARKS: [f64; 5] = [91.0, 99.0, 180.0, 999.0, 9999.0];
        let [x, y] = self.place.to_array();
        let marked = y.abs() > 90.0 && (x.abs() == y.abs() || MARKS.contains(&y.abs().trunc()));
        let within = |margin: f64| (0.0..=500.0).contains(&margin);
        if self.place.is_nan() || (in_degrees && marked) {
            Ok(Fix { place: DVec2::NAN, ..self })
        } else if in_degrees && !(x.abs() <= 360.0 && y.abs() <= 90.0) {
            let [x, y] = [x, y].map(quoted);
            Err(format!(
                "has longitude {x} and latitude {y}; give degrees, with latitude from -90 to 90"
            ))
        } else if x.abs().max(y.abs()) > 1e8 {
            Err("has a place beyond the Earth; give metres".to_owned())
        } else if self.margins.is_some_and(|to| !within(to.left) || !within(to.right)) {
            Err("has a width that is negative or over 500; give metres".to_owned())
        } else {
            Ok(self)
        }
    }

    /// Its place in a space where distances are metres, anywhere on the Earth.
    pub(super) fn position(&self, in_degrees: bool) -> DVec3 {
        if in_degrees { projection::from_centre(self.place) } else { self.place.extend(0.0) }
    }
}

/// A number as a file would have it. Written out in full, a huge one would fill the message.
fn quoted(value: f64) -> String {
    if (1e-9..1e15).contains(&value.abs()) || value == 0.0 {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// As much of a value as a message quotes, or a name keeps.
pub(super) fn excerpt(value: &str) -> String {
    value.chars().take(40).collect()
}
