//! A design's road, cut into slices to draw and to point at.

use bevy::math::DVec3;
use course::track::{Design, DesignError, Layout, Track};
use road::{Kind, Segment};

/// The straight line between two slices may leave the road by this many metres.
const TOLERANCE: f64 = 0.04;
/// Slices are at least and at most this many metres apart.
const LEAST_SPACING: f64 = 1.5;
const MOST_SPACING: f64 = 10.0;

#[derive(Clone)]
pub struct SlicedRoad {
    pub track: Track,
    pub layout: Layout,
    /// Each segment has a slice at both of its ends, so a change of kind is sharp.
    pub slices: Vec<Slice>,
}

#[derive(Clone, Copy)]
pub struct Slice {
    pub s: f64,
    /// The middle is halfway between the walls.
    pub middle: DVec3,
    /// This leads from the middle to the right wall.
    pub half: DVec3,
    pub forward: DVec3,
    pub up: DVec3,
    /// How sharply the road bends, in 1/m.
    pub bend: f64,
    pub kind: Kind,
}

impl SlicedRoad {
    /// The error is a sentence that says what the design needs in order to be a track.
    pub fn of(design: &Design) -> Result<SlicedRoad, String> {
        let track = Track::new(design.clone()).map_err(|error| match error {
            DesignError::TooFewPoints(count, fewest) => {
                let plural = if fewest - count == 1 { "" } else { "s" };
                format!("the track needs {} more point{plural}", fewest - count)
            }
            other => format!("the track {other}"),
        })?;
        let layout = Layout::of(&track);
        let slices = layout.road.segments().iter().flat_map(slices).collect();
        Ok(SlicedRoad { track, layout, slices })
    }

    pub fn slice(&self, s: f64) -> Slice {
        cut(self.layout.road.at(s), s)
    }

    /// Gives the distances of a point and of the next, if the road goes on from it.
    pub fn leg(&self, point: usize) -> Option<[f64; 2]> {
        let distances = &self.layout.points;
        let to = match (point + 1) % distances.len() {
            0 if !self.track.closed => return None,
            next if self.track.closed && next == self.track.start => self.layout.length,
            next => distances[next],
        };
        Some([distances[point], to])
    }
}

fn slices(segment: &Segment) -> impl Iterator<Item = Slice> {
    let mut next = Some(segment.start);
    std::iter::from_fn(move || {
        let slice = cut(segment, next?);
        // A chord of length c leaves an arc by κc²/8.
        let step = (8.0 * TOLERANCE / slice.bend).sqrt().clamp(LEAST_SPACING, MOST_SPACING);
        next = (slice.s < segment.end()).then(|| (slice.s + step).min(segment.end()));
        Some(slice)
    })
}

fn cut(segment: &Segment, s: f64) -> Slice {
    let (frame, edges) = (segment.frame(s), segment.edges(s));
    let (middle, half) = (frame.point(edges.middle(), 0.0), frame.right * edges.half_width());
    let bend = frame.curvature.abs() + frame.dip.abs();
    Slice { s, middle, half, forward: frame.forward, up: frame.up, bend, kind: segment.kind }
}
