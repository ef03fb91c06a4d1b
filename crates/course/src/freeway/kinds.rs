//! The kind pass: tunnel, bridge or open road, decided against the land.

use glam::Vec3Swizzles;
use land::Land;
use road::{Kind, Road, Segment};

/// 1/m. A segment that is straighter than this throughout is a straight.
const STRAIGHT_CURVATURE: f64 = 1.0 / 4000.0;

/// A structure is wanted where the land is `begin` metres from the road, and goes on both ways
/// while it is `hold` metres away, so that it does not flicker on and off.
struct Structure {
    kind: Kind,
    /// 1 where the land is above the road, -1 where it is below.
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
    // Each segment with the land's height over it at five stations.
    let mut surveyed: Vec<(&mut Segment, [f64; 5])> = Vec::new();
    for segment in road.segments_mut() {
        let stations = [0.0, 0.25, 0.5, 0.75, 1.0].map(|t| segment.curve().position(t));
        let bends = [segment.start, segment.end()].map(|s| segment.frame(s).curvature.abs());
        let straight = bends[0].max(bends[1]) < STRAIGHT_CURVATURE;
        segment.kind = if straight { Kind::Straight } else { Kind::Curve };
        surveyed.push((segment, stations.map(|at| land.height(at.xz()) - at.y)));
    }

    for structure in STRUCTURES {
        let past =
            |cover: &[f64; 5], depth: f64| cover.iter().all(|over| over * structure.toward > depth);
        let holds = |cover: &[f64; 5]| past(cover, structure.hold);
        for run in surveyed.chunk_by_mut(|a, b| holds(&a.1) == holds(&b.1)) {
            let length: f64 = run.iter().map(|(segment, _)| segment.length).sum();
            if length >= structure.least_length
                && run.iter().any(|(_, cover)| past(cover, structure.begin))
            {
                run.iter_mut().for_each(|(segment, _)| segment.kind = structure.kind);
            }
        }
    }
}
