//! KML: the lines, rings and tracks of its placemarks.

use glam::DVec2;

use super::{
    height, only_points,
    xml::{self, Element, Handler, Tag, degrees},
};
use crate::track::{
    TrackError,
    import::{
        Format,
        survey::{Fix, Survey, Way, excerpt},
        tags::Tags,
    },
};

struct Kml {
    survey: Survey,
    /// The line that is open.
    way: Way,
    /// Whether that line's heights count from the ground, and so say nothing about the road.
    above_ground: bool,
    /// The tags of the placemark that is open, and the index of its first way.
    tags: Tags,
    first_way: usize,
    /// The name of the field of extended data that is open.
    key: String,
    has_points: bool,
    links: usize,
}

pub(super) fn read(text: &str) -> Result<Survey, TrackError> {
    let mut kml = Kml {
        survey: Survey::new(Format::Kml),
        way: Way::default(),
        above_ground: false,
        tags: Tags::default(),
        first_way: 0,
        key: String::new(),
        has_points: false,
        links: 0,
    };
    xml::walk_whole(text, &mut kml)?;
    kml.survey.notes.left_out(kml.links, "link", "to other files");
    match kml {
        Kml { survey, .. } if !survey.ways.is_empty() => Ok(survey),
        Kml { links: 1.., .. } => Err(TrackError::mistake(
            "holds no track, only a link, which the game never follows; save the line itself as KML",
        )),
        Kml { has_points: true, .. } => Err(only_points()),
        _ => Err(TrackError::Foreign),
    }
}

impl Handler for Kml {
    fn open(&mut self, element: &Element, tag: &Tag) -> Result<(), String> {
        match element.name {
            b"Placemark" => (self.tags, self.first_way) = (Tags::default(), self.survey.ways.len()),
            b"LineString" | b"LinearRing" | b"Track" if element.parent != b"MultiTrack" => {
                self.above_ground = false;
            }
            b"MultiTrack" => self.above_ground = false,
            b"Track" => self.way.begin_segment(),
            b"Data" | b"SimpleData" => {
                self.key = excerpt(&tag.attribute("name").unwrap_or_default())
            }
            b"Point" => self.has_points = true,
            b"NetworkLink" => self.links += 1,
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, element: &Element, text: &str) -> Result<(), String> {
        match (element.name, element.parent) {
            (b"name", b"Placemark") => self.tags.set("name", text),
            (b"name", b"Document") if self.survey.name.is_none() => {
                self.survey.name = Some(excerpt(text.trim()));
            }
            (b"value", b"Data") | (b"SimpleData", _) => self.tags.set(&self.key, text),
            (b"altitudeMode", _) => self.above_ground = text.trim().starts_with("relative"),
            (b"coordinates", b"LineString" | b"LinearRing") => {
                self.read_coordinates(element.line, text)?;
            }
            // A track has an empty element for each time at which there was no fix.
            (b"coord", _) if text.trim().is_empty() => {
                self.way.push(Fix::new(element.line, DVec2::NAN, None))?;
            }
            (b"coord", _) => self.way.push(fix(element.line, text.split_whitespace())?)?,
            (b"Track", b"MultiTrack") => {}
            (b"LineString" | b"LinearRing" | b"Track" | b"MultiTrack", _) => self.end_line()?,
            (b"Placemark", _) => {
                for way in &mut self.survey.ways[self.first_way..] {
                    way.tags = self.tags.clone();
                }
                self.first_way = self.survey.ways.len();
            }
            _ => {}
        }
        Ok(())
    }
}

impl Kml {
    /// Spaces part the points and commas part their numbers, but many files have spaces after
    /// the commas too.
    fn read_coordinates(&mut self, first_line: usize, text: &str) -> Result<(), String> {
        let mut point = String::new();
        for (line, row) in (first_line..).zip(text.split('\n')) {
            let mut words = row.split_whitespace().peekable();
            while let Some(word) = words.next() {
                point.push_str(word);
                let goes_on = word.ends_with(',') && point.matches(',').nth(2).is_none();
                if words
                    .peek()
                    .is_none_or(|next| !goes_on && (!next.starts_with(',') || point.len() > 200))
                {
                    let added = fix(line, point.split(',')).and_then(|fix| self.way.push(fix));
                    added.map_err(|what| match line - first_line {
                        0 => what,
                        _ => format!("begins a list in which line {line} {what}"),
                    })?;
                    point.clear();
                }
            }
        }
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), String> {
        let mut way = std::mem::take(&mut self.way);
        if self.above_ground {
            for fix in &mut way.fixes {
                fix.height = fix.height.filter(|height| *height != 0.0).map(|_| f64::NAN);
            }
        }
        self.survey.add(way)
    }
}

fn fix<'a>(line: usize, mut numbers: impl Iterator<Item = &'a str>) -> Result<Fix, String> {
    let mut next = || numbers.next().unwrap_or_default();
    let place = DVec2::new(degrees("longitude", next())?, degrees("latitude", next())?);
    let fix = Fix::new(line, place, height(next()));
    if next().is_empty() {
        Ok(fix)
    } else {
        Err("has a point with over three numbers; put a space between points".to_owned())
    }
}
