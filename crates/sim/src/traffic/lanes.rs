//! Which lanes the road has.

use std::ops::Range;

use course::{Course, Place};
use road::Side;

use super::cache::{Cache, cell_of};

/// The road is looked at in blocks of this many metres.
const BLOCK: f64 = 20.0;

/// The lanes that are open all along some length of road.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LaneRange {
    pub leftmost: i8,
    pub rightmost: i8,
    /// Whether any of that length is a branch.
    pub forked: bool,
    /// Whether any of that length is the trunk.
    pub joined: bool,
}

impl LaneRange {
    pub(crate) fn count(&self) -> i8 {
        self.rightmost - self.leftmost + 1
    }

    /// The lanes on the way to one branch: all of a branch, or its half of the trunk.
    pub(crate) fn half(mut self, side: Side) -> LaneRange {
        if self.joined {
            self.keep_to(side, side.pick([0, -1]));
        }
        self
    }

    /// Leaves only the lanes that lie to one side of `lane`.
    pub(crate) fn keep_to(&mut self, side: Side, lane: i8) {
        match side {
            Side::Left => self.rightmost = self.rightmost.min(lane - 1),
            Side::Right => self.leftmost = self.leftmost.max(lane + 1),
        }
    }

    fn intersect(self, other: LaneRange) -> LaneRange {
        LaneRange {
            leftmost: self.leftmost.max(other.leftmost),
            rightmost: self.rightmost.min(other.rightmost),
            forked: self.forked || other.forked,
            joined: self.joined || other.joined,
        }
    }
}

/// Looks up a course's lanes, and remembers the latest on the left branch and on the right.
#[derive(Clone, Default)]
pub(crate) struct OpenLanes([Cache<LaneRange, 256>; 2]);

impl OpenLanes {
    pub(crate) fn over(&mut self, course: &Course, branch: Side, span: Range<f64>) -> LaneRange {
        let (first, last) = (cell_of(span.start, BLOCK), cell_of(span.end, BLOCK));
        let blocks = &mut self.0[branch as usize];
        let mut block = |number: i64| *blocks.get(number, || scan_block(course, branch, number));
        (first + 1..=last).fold(block(first), |lanes, number| lanes.intersect(block(number)))
    }
}

fn scan_block(course: &Course, branch: Side, block: i64) -> LaneRange {
    let [from, to] = [block, block + 1].map(|edge| {
        let s = (edge as f64 * BLOCK).max(Course::BEGINNING);
        let segment = &course.piece(Place { branch, s }).segment;
        let open = segment.lanes().filter(|lane| lane.open.contains(&s));
        let (leftmost, rightmost) = open.fold((i8::MAX, i8::MIN), |(left, right), lane| {
            (left.min(lane.index), right.max(lane.index))
        });
        LaneRange {
            leftmost,
            rightmost,
            forked: segment.branch.is_some(),
            joined: segment.branch.is_none(),
        }
    });
    from.intersect(to)
}
