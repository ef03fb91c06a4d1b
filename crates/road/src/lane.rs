//! Lanes: curves offset from a segment's reference line that share its arc length.

use std::ops::RangeInclusive;

use glam::DVec3;

use crate::{LANE_WIDTH, Section, Segment};

/// One lane of one segment.
#[derive(Clone, Debug, PartialEq)]
pub struct Lane {
    /// 0 is the first lane right of the reference line, -1 the first left of it.
    pub index: i8,
    /// The distances at which it has its full width.
    pub open: RangeInclusive<f64>,
}

impl Lane {
    /// The lateral offset of a lane's centre.
    pub fn centre(index: i8) -> f64 {
        (f64::from(index) + 0.5) * LANE_WIDTH
    }

    /// The lane that a lateral offset would be in, were there lanes everywhere.
    pub fn index_at(lateral: f64) -> i8 {
        libm::floor(lateral / LANE_WIDTH) as i8
    }

    /// `Sᵢ(s) = S(s) + R(s)·offset`.
    pub fn point(&self, segment: &Segment, s: f64) -> DVec3 {
        segment.frame(s).point(Lane::centre(self.index), 0.0)
    }
}

impl Section {
    /// The indices of its lanes, from the left.
    pub fn lane_indices(&self) -> RangeInclusive<i8> {
        -(self.lanes[0] as i8)..=self.lanes[1] as i8 - 1
    }
}

impl Segment {
    /// Its lanes from the left. One that a neighbour lacks is open only from or to the middle.
    pub fn lanes(&self) -> impl Iterator<Item = Lane> + '_ {
        self.widths.own.lane_indices().map(|index| {
            let reach = |neighbour: Section, end: f64| {
                if neighbour.lane_indices().contains(&index) { end } else { self.middle() }
            };
            Lane {
                index,
                open: reach(self.widths.before.0, self.start)
                    ..=reach(self.widths.after.0, self.end()),
            }
        })
    }
}
