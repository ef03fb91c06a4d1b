//! The road's cross-section: its lanes, shoulders and barriers, and how they change along the road.

use serde::{Deserialize, Serialize};

use crate::ease::{lerp, taper};

/// The width of a lane, in metres. Lane lines lie at whole multiples of it from the reference line.
pub const LANE_WIDTH: f64 = 3.6;
/// The width of a barrier's foot, in metres.
pub const BARRIER_WIDTH: f64 = 0.6;
/// The height of a barrier above the surface, in metres.
pub const BARRIER_HEIGHT: f64 = 0.81;

/// The driver's left or right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Side {
    /// The side of negative lateral offsets.
    Left,
    /// The side of positive lateral offsets.
    Right,
}

impl Side {
    /// The two sides, in the order of every `[left, right]` pair.
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    /// Returns the side that a lateral offset lies on. Zero counts as right.
    pub fn of(lateral: f64) -> Side {
        if lateral < 0.0 { Side::Left } else { Side::Right }
    }

    /// Returns -1 for left and 1 for right.
    pub fn sign(self) -> f64 {
        self.pick([-1.0, 1.0])
    }

    /// Returns the opposite side.
    pub fn other(self) -> Side {
        self.pick([Side::Right, Side::Left])
    }

    /// Returns this side's value from a `[left, right]` pair.
    pub fn pick<T: Copy>(self, pair: [T; 2]) -> T {
        pair[self as usize]
    }
}

/// The cross-section at the middle of a segment. Pairs are `[left, right]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    /// The number of lanes on each side of the reference line.
    pub lanes: [u8; 2],
    /// The width from the outermost lane to the barrier, in metres.
    pub shoulders: [f64; 2],
}

impl Section {
    /// Returns the lateral offsets of the section's edge lines and walls.
    pub fn edges(&self) -> Edges {
        let lanes =
            Side::BOTH.map(|side| side.sign() * f64::from(side.pick(self.lanes)) * LANE_WIDTH);
        Edges {
            lanes,
            walls: Side::BOTH
                .map(|side| side.pick(lanes) + side.sign() * side.pick(self.shoulders)),
            barriers: [1.0; 2],
        }
    }
}

/// The edges of the road at one distance. Pairs are `[left, right]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edges {
    /// The lateral offsets of the painted edge lines, in metres.
    pub lanes: [f64; 2],
    /// The lateral offsets at which this segment's pavement ends, in metres.
    pub walls: [f64; 2],
    /// The size of the barrier at each wall. It is 1 for a full barrier, and 0 where a gore leaves
    /// that side open.
    pub barriers: [f64; 2],
}

impl Edges {
    /// Returns the lateral offset that is halfway between the walls, in metres.
    pub fn middle(&self) -> f64 {
        let [left, right] = self.walls;
        (left + right) / 2.0
    }

    /// Returns half the distance between the walls, in metres.
    pub fn half_width(&self) -> f64 {
        let [left, right] = self.walls;
        (right - left) / 2.0
    }
}

/// A segment's section and those of its neighbours. The road's width blends from the middle of one
/// segment to the middle of the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Widths {
    /// The section at this segment's middle.
    pub own: Section,
    /// The previous segment's section, and its length in metres.
    pub before: (Section, f64),
    /// The next segment's section, and its length in metres.
    pub after: (Section, f64),
}

impl Widths {
    /// Makes the widths of a segment that has the same section from end to end.
    pub fn constant(section: Section) -> Self {
        Self { own: section, before: (section, 0.0), after: (section, 0.0) }
    }

    /// Returns the edges at `past_middle` metres after the middle of a segment that is `length`
    /// metres long.
    pub(crate) fn edges(&self, past_middle: f64, length: f64) -> Edges {
        let (neighbour, its_length) = if past_middle < 0.0 { self.before } else { self.after };
        let share = taper(2.0 * past_middle.abs() / (length + its_length));
        let (own, other) = (self.own.edges(), neighbour.edges());
        let blend = |a: [f64; 2], b: [f64; 2]| [0, 1].map(|i| lerp(a[i], b[i], share));
        Edges {
            lanes: blend(own.lanes, other.lanes),
            walls: blend(own.walls, other.walls),
            barriers: own.barriers,
        }
    }
}
