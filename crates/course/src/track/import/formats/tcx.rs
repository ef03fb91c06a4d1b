//! TCX: each activity or course is one line, and its laps are the segments.

use glam::DVec2;

use super::{
    height,
    xml::{self, Element, Handler, Tag, degrees},
};
use crate::track::{
    TrackError,
    import::{
        Format,
        survey::{Fix, Survey, Way},
    },
};

struct Tcx {
    survey: Survey,
    way: Way,
    /// The track point that is open. One that never gets a position keeps NaN.
    point: Option<Fix>,
}

pub(super) fn read(text: &str) -> Result<Survey, TrackError> {
    let mut tcx = Tcx { survey: Survey::new(Format::Tcx), way: Way::default(), point: None };
    xml::walk_whole(text, &mut tcx)?;
    if tcx.survey.ways.is_empty() { Err(TrackError::Foreign) } else { Ok(tcx.survey) }
}

impl Handler for Tcx {
    fn open(&mut self, element: &Element, _: &Tag) -> Result<(), String> {
        match element.name {
            b"Track" => self.way.begin_segment(),
            b"Trackpoint" => self.point = Some(Fix::new(element.line, DVec2::NAN, None)),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, element: &Element, text: &str) -> Result<(), String> {
        match (element.name, &mut self.point) {
            (b"LatitudeDegrees", Some(fix)) => fix.place.y = degrees("latitude", text)?,
            (b"LongitudeDegrees", Some(fix)) => fix.place.x = degrees("longitude", text)?,
            (b"AltitudeMeters", Some(fix)) => fix.height = height(text),
            (b"Trackpoint", Some(fix)) => {
                self.way.push(*fix)?;
                self.point = None;
            }
            (b"Name", _) if element.parent == b"Course" => self.way.tags.set("name", text),
            // The format's first version has runs, and no activities.
            (b"Activity" | b"Course" | b"Run" | b"TrainingCenterDatabase", _) => {
                self.survey.add(std::mem::take(&mut self.way))?;
            }
            _ => {}
        }
        Ok(())
    }
}
