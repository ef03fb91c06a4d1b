//! Decides from the land whether each segment is a tunnel, a bridge or open road.

use glam::Vec3Swizzles;
use land::Land;
use road::{Kind, Road, Segment};

/// A segment is a straight if its curvature at both ends is less than this, in 1/m.
const STRAIGHT_CURVATURE: f64 = 1.0 / 4000.0;

/// The rule for a tunnel or a bridge. One is needed where the land is `begin` metres above or below
/// the road. It extends both ways while the land is `hold` metres away, so that it does not start
/// and stop at every bump.
struct Structure {
    kind: Kind,
    /// This is 1 if the land must be above the road, and -1 if it must be below.
    toward: f64,
    begin: f64,
    hold: f64,
    least_length: f64,
}

const STRUCTURES: [Structure; 2] = [
    Structure { kind: Kind::Tunnel, toward: 1.0, begin: 20.0, hold: 12.0, least_length: 200.0 },
    Structure { kind: Kind::Bridge, toward: -1.0, begin: 14.0, hold: 6.0, least_length: 120.0 },
];

pub(super) fn decide(road: &mut Road, land: &Land) {
    // Each segment is paired with the land's height above it at five points.
    let mut sampled: Vec<(&mut Segment, [f64; 5])> = Vec::new();
    for segment in road.segments_mut() {
        let stations = [0.0, 0.25, 0.5, 0.75, 1.0].map(|t| segment.curve().position(t));
        let bends = [segment.start, segment.end()].map(|s| segment.frame(s).curvature.abs());
        let straight = bends[0].max(bends[1]) < STRAIGHT_CURVATURE;
        segment.kind = if straight { Kind::Straight } else { Kind::Curve };
        sampled.push((segment, stations.map(|at| land.height(at.xz()) - at.y)));
    }

    for structure in STRUCTURES {
        let past =
            |cover: &[f64; 5], depth: f64| cover.iter().all(|over| over * structure.toward > depth);
        let holds = |cover: &[f64; 5]| past(cover, structure.hold);
        for run in sampled.chunk_by_mut(|(_, a), (_, b)| holds(a) == holds(b)) {
            let length: f64 = run.iter().map(|(segment, _)| segment.length).sum();
            if length >= structure.least_length
                && run.iter().any(|(_, cover)| past(cover, structure.begin))
            {
                for (segment, _) in run {
                    segment.kind = structure.kind;
                }
            }
        }
    }
}
