//! One road, from a crossing to a crossing.

use glam::{DVec2, DVec3};
use road::{Hermite, LANE_WIDTH, Mesh, ProfilePoint, Ring, Road, Section, Segment, Widths, sweep};

use super::Ramp;

/// The rings of a pavement's mesh are at most this many metres apart.
const RING_SPACING: f64 = 4.0;
pub(super) const ASPHALT: [f32; 4] = [0.05, 0.05, 0.055, 0.0];

/// A road between two places. Its id is its index in [`Region::roads`](crate::Region::roads).
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// The indices of the places at the road's start and at its end.
    pub ends: [usize; 2],
    /// The road from the edge of one crossing to the edge of the other. It starts at distance 0.
    pub road: Road,
    /// The parts of the road that climb or descend between levels.
    pub ramps: Vec<Ramp>,
}

impl Link {
    /// Builds the road's surface. A vertex's `coords` are its lateral offset, its distance along
    /// the road, and the offsets of the two edge lines, all in metres.
    pub fn pavement(&self) -> Mesh {
        let mut mesh = Mesh::near(self.road.frame(0.0).position);
        let count = (self.road.end() / RING_SPACING).ceil();
        let distances = (0..count as u32).map(|i| self.road.end() * f64::from(i) / count);
        sweep(&mut mesh, distances.chain([self.road.end()]).map(|s| self.ring(s)), ASPHALT);
        mesh
    }

    /// Returns the vertices across the road's start (0) or its end (1). They run from left to right
    /// for a driver who is leaving the crossing there.
    pub(super) fn end_vertices(&self, end: usize) -> Vec<DVec3> {
        let Ring { frame, mut profile } = self.ring([0.0, self.road.end()][end]);
        if end == 1 {
            profile.reverse();
        }
        profile.iter().map(|point| frame.point(point.at.x, point.at.y)).collect()
    }

    /// Returns the cross-section at `s`, which has a point on each wall and on each lane line.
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

/// Joins curves into segments that start at distance 0. They have one lane each way if `width` has
/// room for that.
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
