//! A line that no one cubic can follow, such as a hairpin or a loop, as closely spaced stations.

use glam::{DVec3, Vec3Swizzles};

use crate::{Edges, Frame, Hermite, ease::lerp};

/// The road at one distance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    pub s: f64,
    pub frame: Frame,
    /// Lateral offsets, left and right.
    pub walls: [f64; 2],
    /// The barriers' size: 1 in full.
    pub barrier: f64,
}

/// At least two stations, in order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trace(pub Vec<Station>);

impl Station {
    /// The cubic from here to a later station.
    pub(crate) fn curve_to(&self, next: &Station) -> Hermite {
        let [from, to] = [self, next].map(|end| (end.frame.position, end.frame.forward));
        Hermite::between(from, to, next.s - self.s)
    }
}

impl Trace {
    pub(crate) fn frame(&self, s: f64) -> Frame {
        let (from, to, t) = self.around(s);
        let (a, b) = (&from.frame, &to.frame);
        let position = from.curve_to(to).position(t);
        Frame {
            curvature: lerp(a.curvature, b.curvature, t),
            dip: lerp(a.dip, b.dip, t),
            ..Frame::facing(position, a.forward.lerp(b.forward, t), a.up.lerp(b.up, t))
        }
    }

    /// It has no lanes, so its edge lines are at its walls.
    pub(crate) fn edges(&self, s: f64) -> Edges {
        let (from, to, t) = self.around(s);
        let walls = [0, 1].map(|side| lerp(from.walls[side], to.walls[side], t));
        Edges { lanes: walls, walls, barriers: [lerp(from.barrier, to.barrier, t); 2] }
    }

    /// The distance of the station that is nearest to a point, seen from above.
    pub(crate) fn nearest(&self, point: DVec3) -> f64 {
        let gap = |station: &Station| station.frame.position.xz().distance_squared(point.xz());
        let gaps = self.0.iter().map(|station| (gap(station), station.s));
        gaps.fold((f64::MAX, self.0[0].s), |best, next| if next.0 < best.0 { next } else { best }).1
    }

    fn around(&self, s: f64) -> (&Station, &Station, f64) {
        let before = self.0[1..self.0.len() - 1].partition_point(|station| station.s <= s);
        let (from, to) = (&self.0[before], &self.0[before + 1]);
        (from, to, ((s - from.s) / (to.s - from.s)).clamp(0.0, 1.0))
    }
}
