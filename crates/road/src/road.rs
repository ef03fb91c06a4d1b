//! A whole road, as a chain of segments.

use crate::{Frame, Segment};

/// A chain of at least one segment, in which each starts where the one before it ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Road {
    segments: Vec<Segment>,
}

impl Road {
    /// Makes a road from segments that are already in order and joined.
    ///
    /// # Panics
    /// Panics if there is no segment.
    pub fn new(segments: Vec<Segment>) -> Self {
        assert!(!segments.is_empty(), "a road needs a segment");
        Self { segments }
    }

    /// Returns the segments, in order of distance.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// Returns the segments for editing. The caller must keep them joined.
    pub fn segments_mut(&mut self) -> &mut [Segment] {
        &mut self.segments
    }

    /// Returns the distance at which the first segment starts, in metres.
    pub fn start(&self) -> f64 {
        self.segments[0].start
    }

    /// Returns the distance at which the last segment ends, in metres.
    pub fn end(&self) -> f64 {
        self.segments[self.segments.len() - 1].end()
    }

    /// Returns the segment that holds distance `s`. Beyond the ends of an open road, that is the
    /// first or the last one.
    pub fn at(&self, s: f64) -> &Segment {
        &self.segments[self.index_at(s)]
    }

    /// Returns the index in [`Road::segments`] of the segment that [`Road::at`] finds.
    pub fn index_at(&self, s: f64) -> usize {
        let s = self.segments[0].lap.map_or(s, |lap| s.rem_euclid(lap));
        self.segments[1..].partition_point(|next| next.start <= s)
    }

    /// Returns whether the road ends where it starts. Such a road starts at distance 0.
    pub fn is_closed(&self) -> bool {
        self.segments[0].lap.is_some()
    }

    /// Returns the position and the axes at distance `s`.
    pub fn frame(&self, s: f64) -> Frame {
        self.at(s).frame(s)
    }
}
