//! Roadworks, debris and broken-down cars. Each closes one lane, and stays where it is.

use std::ops::Range;

use road::Side;

use super::Vehicle;

/// What closes a lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HazardKind {
    /// A row of cones, with an arrow board and a van behind it.
    Roadworks,
    /// Tyres and crates that lie in the lane.
    Debris,
    /// A parked car behind three cones.
    Breakdown,
}

/// Something that closes one lane for a short way.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hazard {
    /// What it is.
    pub kind: HazardKind,
    /// The branch that it is on, or its half of the trunk.
    pub branch: Side,
    /// The distances that it takes up.
    pub span: Range<f64>,
    /// The lane that it closes.
    pub lane: i8,
    /// The side on which traffic passes it.
    pub keep: Side,
    /// Its small things, which give way when they are hit.
    pub litter: Vec<Litter>,
    /// Its vehicles, which do not give way.
    pub(crate) parked: Vec<Vehicle>,
    /// It is announced this many metres before it starts.
    pub(crate) warning_m: f64,
}

/// A kind of small thing that lies on the road.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LitterKind {
    /// A traffic cone.
    Cone,
    /// A lost tyre.
    Tyre,
    /// A fallen crate.
    Crate,
}

/// A small thing that lies on the road. It slows the car, but never stops it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Litter {
    /// What it is.
    pub kind: LitterKind,
    /// Its distance along the road, in metres.
    pub s: f64,
    /// How many metres it is to the right of its branch's reference line.
    pub lateral: f64,
}

impl LitterKind {
    /// Its radius in metres, seen from above.
    pub fn radius(self) -> f64 {
        match self {
            LitterKind::Cone => 0.2,
            LitterKind::Tyre | LitterKind::Crate => 0.42,
        }
    }
}

impl Hazard {
    /// The distance from which it is announced.
    pub fn warned_from(&self) -> f64 {
        self.span.start - self.warning_m
    }
}
