//! Segments end to end.

use crate::{Frame, Segment};

/// At least one segment, each starting where the last ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Road {
    segments: Vec<Segment>,
}

impl Road {
    /// # Panics
    /// If there is no segment.
    pub fn new(segments: Vec<Segment>) -> Self {
        assert!(!segments.is_empty(), "a road needs a segment");
        Self { segments }
    }

    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    pub fn segments_mut(&mut self) -> &mut [Segment] {
        &mut self.segments
    }

    pub fn start(&self) -> f64 {
        self.segments[0].start
    }

    pub fn end(&self) -> f64 {
        self.segments[self.segments.len() - 1].end()
    }

    /// The segment that holds `s`, or the first or last if `s` is off the road.
    pub fn at(&self, s: f64) -> &Segment {
        &self.segments[self.segments[1..].partition_point(|next| next.start <= s)]
    }

    pub fn frame(&self, s: f64) -> Frame {
        self.at(s).frame(s)
    }
}
