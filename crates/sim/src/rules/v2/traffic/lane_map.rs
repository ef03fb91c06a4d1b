//! Which lanes the road has, and which of them a hazard closes.

use std::{ops::Range, sync::Arc};

use course::{Course, Place};
use road::Side;

use super::{
    cache::{Cache, cell_of},
    hazards,
    spec::TRAFFIC,
};
use crate::Hazard;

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

    /// The lanes that one side's stream may use: all of a branch, or its half of the trunk.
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

type Blocks = Cache<LaneRange, 256>;

/// Looks up a course's lanes and hazards, and remembers the latest. Each array is `[left, right]`.
#[derive(Clone)]
pub(crate) struct LaneMap {
    pub course: Arc<Course>,
    blocks: [Blocks; 2],
    hazards: [Cache<Option<Arc<Hazard>>, 8>; 2],
}

impl LaneMap {
    pub(crate) fn new(course: Arc<Course>) -> Self {
        Self { course, blocks: Default::default(), hazards: Default::default() }
    }

    pub(crate) fn lanes(&mut self, branch: Side, span: Range<f64>) -> LaneRange {
        lanes_over(&self.course, &mut self.blocks[branch as usize], branch, span)
    }

    /// Calls `visit` with each hazard on one side's half that has a part in `span`.
    pub(crate) fn hazards(
        &mut self,
        side: Side,
        span: Range<f64>,
        mut visit: impl FnMut(&Arc<Hazard>),
    ) {
        let size = TRAFFIC.hazard_cell_m;
        for cell in cell_of(span.start, size)..=cell_of(span.end, size) {
            let (course, blocks) = (&self.course, &mut self.blocks[side as usize]);
            let hazard = self.hazards[side as usize].get(cell, || {
                let lanes = |span: Range<f64>| lanes_over(course, blocks, side, span);
                hazards::generate(course, side, cell, lanes).map(Arc::new)
            });
            if let Some(hazard) = hazard
                && hazard.span.start < span.end
                && hazard.span.end > span.start
            {
                visit(hazard);
            }
        }
    }
}

fn lanes_over(course: &Course, blocks: &mut Blocks, branch: Side, span: Range<f64>) -> LaneRange {
    let (first, last) = (cell_of(span.start, BLOCK), cell_of(span.end, BLOCK));
    let mut block = |number: i64| *blocks.get(number, || scan_block(course, branch, number));
    (first + 1..=last).fold(block(first), |lanes, number| lanes.intersect(block(number)))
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
