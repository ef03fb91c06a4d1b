//! The road across: lanes, shoulders and barriers, and how they blend along it.

use serde::{Deserialize, Serialize};

use crate::ease::{lerp, taper};

/// Metres. Lane lines lie at whole multiples of this from the reference line.
pub const LANE_WIDTH: f64 = 3.6;
/// Metres across a barrier's foot.
pub const BARRIER_WIDTH: f64 = 0.6;
/// Metres from the surface to a barrier's top.
pub const BARRIER_HEIGHT: f64 = 0.81;

/// The driver's left or right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    /// The side that a lateral offset lies on.
    pub fn of(lateral: f64) -> Side {
        if lateral < 0.0 { Side::Left } else { Side::Right }
    }

    /// -1 for left, 1 for right.
    pub fn sign(self) -> f64 {
        self.pick([-1.0, 1.0])
    }

    pub fn other(self) -> Side {
        self.pick([Side::Right, Side::Left])
    }

    /// This side's half of a `[left, right]` pair.
    pub fn pick<T: Copy>(self, pair: [T; 2]) -> T {
        pair[self as usize]
    }
}

/// What a segment has at its middle. Pairs are `[left, right]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    /// Whole lanes on each side of the reference line.
    pub lanes: [u8; 2],
    /// Metres from the outermost lane to the barrier.
    pub shoulders: [f64; 2],
}

impl Section {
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

/// Lateral offsets at one distance. Pairs are `[left, right]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edges {
    /// The painted edge lines.
    pub lanes: [f64; 2],
    /// Where this segment's pavement ends.
    pub walls: [f64; 2],
    /// How much barrier stands there: 1 in full, 0 where a gore leaves the side open.
    pub barriers: [f64; 2],
}

impl Edges {
    /// The offset halfway between the walls.
    pub fn middle(&self) -> f64 {
        (self.walls[0] + self.walls[1]) / 2.0
    }

    /// Half the distance between the walls.
    pub fn half_width(&self) -> f64 {
        (self.walls[1] - self.walls[0]) / 2.0
    }
}

/// A segment's section with those of its neighbours, each blending into the next between
/// their middles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Widths {
    pub own: Section,
    /// The previous segment's section and length.
    pub before: (Section, f64),
    /// The next segment's section and length.
    pub after: (Section, f64),
}

impl Widths {
    pub fn constant(section: Section) -> Self {
        Self { own: section, before: (section, 0.0), after: (section, 0.0) }
    }

    /// The edges `past_middle` metres from the middle of a segment of `length`.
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
