//! The wedge of pavement that two branches share before a fork's nose and after a merge's.

use glam::DVec3;

use crate::{BARRIER_WIDTH, Edges, Frame, Section, Side, ease::smooth};

/// The barriers rise out of the pavement over this many metres beside a nose. That part is the
/// cushion.
const CUSHION_LENGTH: f64 = 12.0;

/// The pavement that a branch shares with the other branch, between the trunk and the nose.
///
/// In a gore, the branches are level mirror images about a vertical plane. Each is paved up to that
/// plane. A point on the plane has the same `s` on both, so a car changes branch there without a
/// jump.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gore {
    /// The side that the other branch lies on.
    pub open: Side,
    /// The other branch's lanes and shoulders.
    pub sibling: Section,
    /// A point of the mirror plane.
    pub origin: DVec3,
    /// The plane's unit normal, which is the trunk's right.
    pub normal: DVec3,
    /// The distance of the nose, where the barriers between the branches reach their full height.
    pub nose: f64,
}

impl Gore {
    /// Returns the lateral offset of the mirror plane from a frame, in metres.
    pub fn seam(&self, frame: &Frame) -> f64 {
        (self.origin - frame.position).dot(self.normal) / frame.right.dot(self.normal)
    }

    /// Returns how far the barriers have risen at `s`: from 0 at 12 m or more from the nose, to 1
    /// at the nose.
    pub fn cushion(&self, s: f64) -> f64 {
        (1.0 - (self.nose - s).abs() / CUSHION_LENGTH).max(0.0)
    }

    /// Moves the wall on the open side to the mirror plane, and lowers its barrier.
    pub(crate) fn open_up(&self, edges: &mut Edges, frame: &Frame, s: f64) {
        let barrier = smooth(self.cushion(s));
        edges.barriers[self.open as usize] = barrier;
        edges.walls[self.open as usize] =
            self.seam(frame) - self.open.sign() * BARRIER_WIDTH * barrier;
    }
}
