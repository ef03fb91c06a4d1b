//! A line that one cubic cannot follow, such as a hairpin or a loop, is stored as closely spaced
//! stations.

use glam::{DVec3, Vec3Swizzles};

use crate::{Edges, Frame, Hermite, ease::lerp};

/// A sample of the road at one distance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    /// The distance along the road, in metres.
    pub s: f64,
    /// The position and the banked axes.
    pub frame: Frame,
    /// The lateral offsets of the left and the right wall, in metres.
    pub walls: [f64; 2],
    /// The size of the barriers, where 1 is full size.
    pub barrier: f64,
}

/// The stations of one segment, in order. There are at least two.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trace(pub Vec<Station>);

impl Station {
    /// Returns the cubic from this station to a later one.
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

    /// A trace has no lanes, so its edge lines are at its walls.
    pub(crate) fn edges(&self, s: f64) -> Edges {
        let (from, to, t) = self.around(s);
        let walls = [0, 1].map(|side| lerp(from.walls[side], to.walls[side], t));
        Edges { lanes: walls, walls, barriers: [lerp(from.barrier, to.barrier, t); 2] }
    }

    /// Returns the `s` of the station that is nearest to a point, as seen from above.
    pub(crate) fn nearest(&self, point: DVec3) -> f64 {
        let gap = |station: &Station| station.frame.position.xz().distance_squared(point.xz());
        let gaps = self.0.iter().map(|station| (gap(station), station.s));
        gaps.fold((f64::MAX, self.0[0].s), |best, next| if next.0 < best.0 { next } else { best }).1
    }

    /// Returns the stations before and after `s`, and the share of the way from one to the other.
    fn around(&self, s: f64) -> (&Station, &Station, f64) {
        let before = self.0[1..self.0.len() - 1].partition_point(|station| station.s <= s);
        let (from, to) = (&self.0[before], &self.0[before + 1]);
        (from, to, ((s - from.s) / (to.s - from.s)).clamp(0.0, 1.0))
    }
}
