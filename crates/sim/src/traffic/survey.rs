//! Which lanes the road has, and which of them a hazard closes.

use std::{ops::Range, sync::Arc};

use course::{Course, Place};
use road::Side;

use super::{
    Hazard,
    memo::{Memo, cell_of},
    rules::RULES,
};

/// Metres of road that are surveyed as one.
const BLOCK: f64 = 20.0;

/// What a length of road has throughout.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lanes {
    /// The leftmost and the rightmost.
    pub ends: [i8; 2],
    /// Whether any of it is a branch, and whether any is the trunk.
    pub forked: bool,
    pub joined: bool,
}

impl Lanes {
    pub(crate) fn count(&self) -> i8 {
        self.ends[1] - self.ends[0] + 1
    }

    /// Those that one side's stream may use: all of a branch, and its half of the trunk.
    pub(crate) fn half(mut self, side: Side) -> Lanes {
        if self.joined {
            self.keep_to(side, side.pick([0, -1]));
        }
        self
    }

    /// Leaves only those that lie to one side of a lane.
    pub(crate) fn keep_to(&mut self, side: Side, lane: i8) {
        match side {
            Side::Left => self.ends[1] = self.ends[1].min(lane - 1),
            Side::Right => self.ends[0] = self.ends[0].max(lane + 1),
        }
    }

    fn and(self, other: Lanes) -> Lanes {
        Lanes {
            ends: [self.ends[0].max(other.ends[0]), self.ends[1].min(other.ends[1])],
            forked: self.forked || other.forked,
            joined: self.joined || other.joined,
        }
    }
}

type Blocks = Memo<Lanes, 256>;

#[derive(Clone)]
pub(crate) struct Survey {
    pub course: Arc<Course>,
    blocks: [Blocks; 2],
    hazards: [Memo<Option<Arc<Hazard>>, 8>; 2],
}

impl Survey {
    pub(crate) fn new(course: Arc<Course>) -> Self {
        Self { course, blocks: Default::default(), hazards: Default::default() }
    }

    pub(crate) fn lanes(&mut self, branch: Side, span: Range<f64>) -> Lanes {
        lanes_over(&self.course, &mut self.blocks[branch as usize], branch, span)
    }

    /// Calls `visit` with each hazard on one side's half that has a part in `span`.
    pub(crate) fn hazards(
        &mut self,
        side: Side,
        span: Range<f64>,
        mut visit: impl FnMut(&Arc<Hazard>),
    ) {
        let size = RULES.hazard_cell_m;
        for cell in cell_of(span.start, size)..=cell_of(span.end, size) {
            let (course, blocks) = (&self.course, &mut self.blocks[side as usize]);
            let hazard = self.hazards[side as usize].get(cell, || {
                let lanes = |span: Range<f64>| lanes_over(course, blocks, side, span);
                Hazard::draw(course, side, cell, lanes).map(Arc::new)
            });
            hazard
                .iter()
                .filter(|hazard| hazard.span.start < span.end && hazard.span.end > span.start)
                .for_each(&mut visit);
        }
    }
}

fn lanes_over(course: &Course, blocks: &mut Blocks, branch: Side, span: Range<f64>) -> Lanes {
    let (first, last) = (cell_of(span.start, BLOCK), cell_of(span.end, BLOCK));
    let mut block = |number: i64| *blocks.get(number, || survey_block(course, branch, number));
    (first + 1..=last).fold(block(first), |lanes, number| lanes.and(block(number)))
}

fn survey_block(course: &Course, branch: Side, block: i64) -> Lanes {
    let [from, to] = [block, block + 1].map(|edge| {
        let s = (edge as f64 * BLOCK).max(Course::BEGINNING);
        let segment = &course.piece(Place { branch, s }).segment;
        let open = segment.lanes().filter(|lane| lane.open.contains(&s));
        Lanes {
            ends: open.fold([i8::MAX, i8::MIN], |[left, right], lane| {
                [left.min(lane.index), right.max(lane.index)]
            }),
            forked: segment.branch.is_some(),
            joined: segment.branch.is_none(),
        }
    });
    from.and(to)
}
