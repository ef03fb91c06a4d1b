//! Decides from the land whether each segment is a tunnel, a bridge or open road.

use glam::Vec3Swizzles;
use road::{Kind, Segment};

use super::profile::WATER_MARGIN;
use crate::{settings::Roads, terrain::Terrain};

/// A segment is a straight if its curvature at both ends is less than this, in 1/m.
const STRAIGHT_CURVATURE: f64 = 1.0 / 1500.0;
/// A tunnel or a bridge goes on while this share of the depth that began it remains.
const HOLD: f64 = 0.6;
/// A tunnel or a bridge has at least this many segments. A bridge over water may have fewer.
const LEAST_STRUCTURE: usize = 2;

/// The land along one segment.
struct SegmentGround {
    /// The least depth of ground above the road, in metres. It is negative if the ground is below.
    least_cover: f64,
    /// The greatest depth of ground above the road, in metres.
    most_cover: f64,
    wet: bool,
}

pub(super) fn decide(segments: &mut [Segment], terrain: &Terrain, settings: &Roads) {
    let mut sampled: Vec<(&mut Segment, SegmentGround)> = Vec::new();
    for segment in segments {
        let bends = [segment.start, segment.end()].map(|s| segment.frame(s).curvature.abs());
        let straight = bends[0].max(bends[1]) < STRAIGHT_CURVATURE;
        segment.kind = if straight { Kind::Straight } else { Kind::Curve };
        let mut ground = SegmentGround { least_cover: f64::MAX, most_cover: f64::MIN, wet: false };
        for station in 0..=10 {
            let frame = segment.frame(segment.start + segment.length * f64::from(station) / 10.0);
            let land = terrain.at(frame.position.xz());
            let cover = land.height - frame.position.y;
            ground.least_cover = ground.least_cover.min(cover);
            ground.most_cover = ground.most_cover.max(cover);
            if cover > HOLD * settings.tunnel_m {
                // On a hillside, the downhill wall is the first to come out of the ground.
                for wall in [-0.5, 0.5].map(|side| frame.point(side * settings.width_m, 0.0)) {
                    ground.least_cover =
                        ground.least_cover.min((terrain.at(wall.xz()).height - wall.y).max(0.0));
                }
            }
            ground.wet |= land.water_within(settings.width_m / 2.0 + WATER_MARGIN / 2.0).is_some();
        }
        sampled.push((segment, ground));
    }

    // A tunnel needs cover all along a segment, but a drop anywhere on one calls for a bridge.
    let buried =
        |ground: &SegmentGround| !ground.wet && ground.least_cover > HOLD * settings.tunnel_m;
    // No portal opens straight onto a crossing.
    let inner = 1..sampled.len() - 1;
    for run in sampled[inner].chunk_by_mut(|(_, a), (_, b)| buried(a) && buried(b)) {
        let deep = run.iter().any(|(_, ground)| ground.most_cover > settings.tunnel_m);
        if deep && run.len() >= LEAST_STRUCTURE {
            for (segment, _) in run {
                segment.kind = Kind::Tunnel;
            }
        }
    }
    let aloft =
        |ground: &SegmentGround| ground.wet || ground.least_cover < -HOLD * settings.bridge_m;
    for run in sampled.chunk_by_mut(|(_, a), (_, b)| aloft(a) && aloft(b)) {
        let high = run.iter().any(|(_, ground)| ground.least_cover < -settings.bridge_m);
        if (high && run.len() >= LEAST_STRUCTURE) || run.iter().any(|(_, ground)| ground.wet) {
            for (segment, _) in run {
                segment.kind = Kind::Bridge;
            }
        }
    }
}
