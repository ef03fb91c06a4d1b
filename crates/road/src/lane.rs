//! Lanes: curves offset from a segment's reference line that share its arc length.

use std::ops::RangeInclusive;

use glam::DVec3;

use crate::{LANE_WIDTH, Section, Segment, Widths};

/// One lane of one segment.
#[derive(Clone, Debug, PartialEq)]
pub struct Lane {
    /// Lane 0 is the first to the right of the reference line, and lane -1 is the first to its
    /// left.
    pub index: i8,
    /// The distances over which the lane has its full width.
    pub open: RangeInclusive<f64>,
}

impl Lane {
    /// Returns the lateral offset of a lane's centre, in metres.
    pub fn centre(index: i8) -> f64 {
        (f64::from(index) + 0.5) * LANE_WIDTH
    }

    /// Returns the index of the lane at a lateral offset, whether or not the road has that lane.
    pub fn index_at(lateral: f64) -> i8 {
        libm::floor(lateral / LANE_WIDTH) as i8
    }

    /// Returns the point on the lane's centre at distance `s`, which is `S(s) + R(s)·offset`.
    pub fn point(&self, segment: &Segment, s: f64) -> DVec3 {
        segment.frame(s).point(Lane::centre(self.index), 0.0)
    }
}

impl Section {
    /// Returns the indices of the section's lanes, from the left.
    pub fn lane_indices(&self) -> RangeInclusive<i8> {
        let [left, right] = self.lanes;
        -(left as i8)..=right as i8 - 1
    }
}

impl Segment {
    /// Returns the segment's lanes, from the left. A lane that a neighbouring segment lacks opens
    /// or closes at this segment's middle.
    pub fn lanes(&self) -> impl Iterator<Item = Lane> + '_ {
        let Widths { own, before: (before, _), after: (after, _) } = self.widths;
        own.lane_indices().map(move |index| {
            let reach = |neighbour: Section, end: f64| {
                if neighbour.lane_indices().contains(&index) { end } else { self.middle() }
            };
            Lane { index, open: reach(before, self.start)..=reach(after, self.end()) }
        })
    }
}
