//! One road, from a crossing to a crossing.

use glam::{DVec2, DVec3};
use road::{Hermite, LANE_WIDTH, Mesh, ProfilePoint, Ring, Road, Section, Segment, Widths, sweep};

use super::Ramp;

/// Metres between the rings of a pavement's mesh, at most.
const RING_SPACING: f64 = 4.0;
pub(super) const ASPHALT: [f32; 4] = [0.05, 0.05, 0.055, 0.0];

/// Its id is its index among the region's roads.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// The places at its start and its end, by index.
    pub ends: [usize; 2],
    /// From the mouth of one crossing to the mouth of the other, starting at distance 0.
    pub road: Road,
    pub ramps: Vec<Ramp>,
}

impl Link {
    /// Its surface. A vertex's coords are metres across and along, then the two edge lines.
    pub fn pavement(&self) -> Mesh {
        let mut mesh = Mesh::near(self.road.frame(0.0).position);
        let count = (self.road.end() / RING_SPACING).ceil();
        let distances = (0..count as u32).map(|i| self.road.end() * f64::from(i) / count);
        sweep(&mut mesh, distances.chain([self.road.end()]).map(|s| self.ring(s)), ASPHALT);
        mesh
    }

    /// The vertices across its start (0) or its end (1), from left to right as seen leaving the
    /// crossing there.
    pub(super) fn end_vertices(&self, end: usize) -> Vec<DVec3> {
        let Ring { frame, mut profile } = self.ring([0.0, self.road.end()][end]);
        if end == 1 {
            profile.reverse();
        }
        profile.iter().map(|point| frame.point(point.at.x, point.at.y)).collect()
    }

    /// Columns lie on the walls and on the lane lines.
    fn ring(&self, s: f64) -> Ring {
        let edges = self.road.at(s).edges(s);
        let ([left, right], lines) = (edges.walls, edges.lanes);
        let mut columns = vec![left, lines[0], 0.0, lines[1], right];
        columns.dedup();
        let point = |x: f64| ProfilePoint {
            at: DVec2::new(x, 0.0),
            normal: DVec2::Y,
            coords: [x, s, lines[0], lines[1]].map(|metres| metres as f32),
        };
        Ring { frame: self.road.frame(s), profile: columns.into_iter().map(point).collect() }
    }
}

/// Segments end to end from distance 0, with a lane each way if `width` has room for them.
pub(crate) fn chain(curves: impl IntoIterator<Item = Hermite>, width: f64) -> Vec<Segment> {
    let lanes = u8::from(width >= 2.0 * LANE_WIDTH);
    let shoulder = width / 2.0 - f64::from(lanes) * LANE_WIDTH;
    let widths = Widths::constant(Section { lanes: [lanes; 2], shoulders: [shoulder; 2] });
    let mut segments: Vec<Segment> = Vec::new();
    for (index, curve) in (0..).zip(curves) {
        let start = segments.last().map_or(0.0, Segment::end);
        segments.push(Segment::new(index, start, curve, widths));
    }
    segments
}
