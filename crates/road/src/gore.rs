//! The wedge of pavement that two branches share before a fork's nose and after a merge's.

use glam::DVec3;

use crate::{BARRIER_WIDTH, Edges, Frame, Section, Side, ease::smooth};

/// Metres before a nose over which its barriers rise out of the pavement.
const CUSHION_LENGTH: f64 = 12.0;

/// Through a gore the branches are level mirror images about an upright plane. Each paves up
/// to that plane, and a point on it has the same `s` on both, so a car changes branch there
/// without a jump.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gore {
    /// The side that the other branch lies on.
    pub open: Side,
    /// The other branch's section.
    pub sibling: Section,
    /// A point of the mirror plane.
    pub origin: DVec3,
    /// The plane's normal: the trunk's right.
    pub normal: DVec3,
    /// The distance at which the barriers stand in full.
    pub nose: f64,
}

impl Gore {
    /// The lateral offset of the mirror plane.
    pub fn seam(&self, frame: &Frame) -> f64 {
        (self.origin - frame.position).dot(self.normal) / frame.right.dot(self.normal)
    }

    /// How far into the cushion `s` is: 0 before it, 1 at the nose.
    pub fn cushion(&self, s: f64) -> f64 {
        (1.0 - (self.nose - s).abs() / CUSHION_LENGTH).max(0.0)
    }

    pub(crate) fn open_up(&self, edges: &mut Edges, frame: &Frame, s: f64) {
        let barrier = smooth(self.cushion(s));
        edges.barriers[self.open as usize] = barrier;
        edges.walls[self.open as usize] =
            self.seam(frame) - self.open.sign() * BARRIER_WIDTH * barrier;
    }
}
