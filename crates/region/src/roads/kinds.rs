//! Tunnel, bridge or open road, decided against the land.

use glam::Vec3Swizzles;
use road::{Kind, Segment};

use super::profile::WATER_MARGIN;
use crate::{settings::Roads, terrain::Terrain};

/// 1/m. A segment that is straighter than this throughout is a straight.
const STRAIGHT_CURVATURE: f64 = 1.0 / 1500.0;
/// A structure goes on while this share of the depth that began it remains.
const HOLD: f64 = 0.6;
/// In segments. A bridge over water may be shorter.
const LEAST_STRUCTURE: usize = 2;

/// The land along one segment.
struct Lie {
    /// The least and the most metres of ground over the road; negative under it.
    cover: [f64; 2],
    wet: bool,
}

pub(super) fn decide(segments: &mut [Segment], terrain: &Terrain, settings: &Roads) {
    let mut surveyed: Vec<(&mut Segment, Lie)> = Vec::new();
    for segment in segments {
        let bends = [segment.start, segment.end()].map(|s| segment.frame(s).curvature.abs());
        let straight = bends[0].max(bends[1]) < STRAIGHT_CURVATURE;
        segment.kind = if straight { Kind::Straight } else { Kind::Curve };
        let mut lie = Lie { cover: [f64::MAX, f64::MIN], wet: false };
        for station in 0..=10 {
            let frame = segment.frame(segment.start + segment.length * f64::from(station) / 10.0);
            let land = terrain.at(frame.position.xz());
            let cover = land.height - frame.position.y;
            lie.cover = [lie.cover[0].min(cover), lie.cover[1].max(cover)];
            if cover > HOLD * settings.tunnel_m {
                // On a hillside, the lower wall is the first to break out.
                for wall in [-0.5, 0.5].map(|side| frame.point(side * settings.width_m, 0.0)) {
                    lie.cover[0] =
                        lie.cover[0].min((terrain.at(wall.xz()).height - wall.y).max(0.0));
                }
            }
            lie.wet |= land.water_within(settings.width_m / 2.0 + WATER_MARGIN / 2.0).is_some();
        }
        surveyed.push((segment, lie));
    }

    // A tunnel needs its cover all along a segment; a bridge is wanted for a drop anywhere on one.
    let buried = |lie: &Lie| !lie.wet && lie.cover[0] > HOLD * settings.tunnel_m;
    // No portal opens straight onto a crossing.
    let inner = 1..surveyed.len() - 1;
    for run in surveyed[inner].chunk_by_mut(|a, b| buried(&a.1) && buried(&b.1)) {
        if run.len() >= LEAST_STRUCTURE && run.iter().any(|it| it.1.cover[1] > settings.tunnel_m) {
            run.iter_mut().for_each(|(segment, _)| segment.kind = Kind::Tunnel);
        }
    }
    let aloft = |lie: &Lie| lie.wet || lie.cover[0] < -HOLD * settings.bridge_m;
    for run in surveyed.chunk_by_mut(|a, b| aloft(&a.1) && aloft(&b.1)) {
        let high = run.iter().any(|(_, lie)| lie.cover[0] < -settings.bridge_m);
        if (high && run.len() >= LEAST_STRUCTURE) || run.iter().any(|(_, lie)| lie.wet) {
            run.iter_mut().for_each(|(segment, _)| segment.kind = Kind::Bridge);
        }
    }
}
