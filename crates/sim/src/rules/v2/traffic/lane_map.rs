//! Which lanes the road has, and which of them a hazard closes.

use std::{ops::Range, sync::Arc};

use course::Course;
use road::Side;

use super::{hazards, spec::TRAFFIC};
use crate::{
    Hazard,
    traffic::{
        cache::{Cache, cell_of},
        lanes::{LaneRange, OpenLanes},
    },
};

/// Looks up a course's lanes and hazards, and remembers the latest. The array is `[left, right]`.
#[derive(Clone)]
pub(crate) struct LaneMap {
    pub course: Arc<Course>,
    open: OpenLanes,
    hazards: [Cache<Option<Arc<Hazard>>, 8>; 2],
}

impl LaneMap {
    pub(crate) fn new(course: Arc<Course>) -> Self {
        Self { course, open: Default::default(), hazards: Default::default() }
    }

    pub(crate) fn lanes(&mut self, branch: Side, span: Range<f64>) -> LaneRange {
        self.open.over(&self.course, branch, span)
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
            let (course, open) = (&self.course, &mut self.open);
            let hazard = self.hazards[side as usize].get(cell, || {
                let lanes = |span: Range<f64>| open.over(course, side, span);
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
