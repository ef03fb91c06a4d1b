//! GPX: tracks with their segments, and routes with Garmin's shaping points.

use glam::DVec2;

use super::{
    height, only_points,
    xml::{self, Element, Handler, Tag},
};
use crate::track::{
    TrackError,
    import::{
        Format,
        survey::{Fix, Survey, Way},
    },
};

struct Gpx {
    survey: Survey,
    /// The track or route that is open.
    way: Option<Way>,
    /// The index in that way of the point that is open.
    point: Option<usize>,
    has_waypoints: bool,
}

pub(super) fn read(text: &str) -> Result<Survey, TrackError> {
    let survey = Survey::new(Format::Gpx);
    let mut gpx = Gpx { survey, way: None, point: None, has_waypoints: false };
    // A logger that loses power may leave out the last closing tag, and lose no point by it.
    xml::walk(text, &mut gpx)?;
    match gpx {
        Gpx { way: Some(_), .. } => Err(xml::cut_off(text)),
        Gpx { survey, .. } if !survey.ways.is_empty() => Ok(survey),
        Gpx { has_waypoints: true, .. } => Err(only_points()),
        _ => Err(TrackError::Foreign),
    }
}

impl Handler for Gpx {
    fn open(&mut self, element: &Element, tag: &Tag) -> Result<(), String> {
        match (element.name, &mut self.way) {
            (b"trk" | b"rte", None) => {
                self.way = Some(Way { planned: element.name == b"rte", ..Way::default() });
            }
            (b"wpt", _) => self.has_waypoints = true,
            (b"trkseg", Some(way)) => way.begin_segment(),
            (b"trkpt" | b"rtept" | b"rpt", Some(way)) => {
                // Garmin puts the road's shape after each route point, inside that point.
                if element.name == b"rpt" {
                    way.shaping_points += 1;
                } else {
                    self.point = Some(way.fixes.len());
                }
                let place = DVec2::new(tag.degrees("lon")?, tag.degrees("lat")?);
                way.push(Fix::new(element.line, place, None))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, element: &Element, text: &str) -> Result<(), String> {
        let Some(way) = &mut self.way else { return Ok(()) };
        match (element.name, self.point) {
            (b"ele", Some(point)) => way.fixes[point].height = height(text),
            (b"trkpt" | b"rtept", _) => self.point = None,
            (b"name", _) if matches!(element.parent, b"trk" | b"rte") => way.tags.set("name", text),
            (b"trk" | b"rte", _) => {
                self.point = None;
                self.survey.add(self.way.take().unwrap_or_default())?;
            }
            _ => {}
        }
        Ok(())
    }
}
