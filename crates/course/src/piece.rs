//! A segment with everything that stands on it.

use std::{ops::Range, sync::Arc};

use road::{Segment, ease::smooth_between};

use crate::{District, Lamp, Pier, Sign, furnish::Fixture};

/// Tells one piece from every other on its course.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PieceId {
    /// The number of the stretch that holds the piece, counted from 0.
    pub stretch: usize,
    /// The index of the piece's road among those of the stretch. The main roads come first.
    pub way: usize,
    /// The segment's index along that road.
    pub segment: i64,
}

/// What a road is to the driver. Only a main road can be driven.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The road that is driven: the trunk, a branch, a track or a tour.
    Main,
    /// The carriageway that runs the other way.
    Opposite,
    /// A copy of the main road stacked above it.
    Deck,
    /// A road that crosses over or under.
    Crossing,
    /// A region's road that its tour does not take.
    Byway,
}

/// How a road is marked and lit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Paving {
    /// The road has painted lanes and street lamps.
    Freeway,
    /// The road has kerbs and floodlights, and no lanes.
    Circuit,
    /// The road runs through a region, with one lane each way.
    Country,
}

/// A segment of road with everything that stands on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    /// The piece's identity on its course.
    pub id: PieceId,
    /// Whether the piece's road is driven, or is scenery of some kind.
    pub role: Role,
    /// How the piece is marked and lit.
    pub paving: Paving,
    /// The road's geometry.
    pub segment: Segment,
    /// The district that the piece is in.
    pub district: District,
    /// The name of this part of the course, as signs show it.
    pub place_name: Arc<str>,
    /// The distance along the main road beside the piece's middle, in metres.
    pub along: f64,
    /// The number of the fork that the piece is in or comes before, counted from 0.
    pub fork: usize,
    /// The distances over which lane magnetism is weaker at the start of a fork, if the piece lies
    /// within them.
    pub parting: Option<Range<f64>>,
    /// The roofs that are over the piece, or near enough to shade it.
    pub covers: Vec<Cover>,
    /// The lamps that stand on the piece.
    pub lamps: Vec<Lamp>,
    /// The piers that hold the piece up.
    pub piers: Vec<Pier>,
    /// The signs and billboards that stand on the piece.
    pub signs: Vec<Sign>,
    pub(crate) fixtures: Vec<Fixture>,
    /// The distance along the road of a cable-stayed bridge's pylon, if the piece has one.
    pub pylon: Option<f64>,
    /// Whether the piece is at the far end of a side road. There the road runs into the ground, and
    /// no cutting is dug for it.
    pub sinks: bool,
}

/// A roof over a range of a road's distances.
#[derive(Clone, Debug, PartialEq)]
pub struct Cover {
    /// What the roof is.
    pub kind: CoverKind,
    /// The distances along the road that the roof covers, in metres.
    pub span: Range<f64>,
}

/// What a [`Cover`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CoverKind {
    /// The road's own tunnel.
    Tunnel,
    /// Another road that passes overhead.
    Deck,
}

/// How far a place is under each kind of cover, from 0 in the open to 1 well inside.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shelter {
    /// How far the place is inside a tunnel.
    pub tunnel: f64,
    /// How far the place is under another road.
    pub deck: f64,
}

impl Cover {
    /// A cover's shade begins this many metres outside it.
    pub(crate) const FRINGE: f64 = 6.0;

    fn depth(&self, s: f64) -> f64 {
        let full_at = match self.kind {
            CoverKind::Tunnel => 30.0,
            CoverKind::Deck => 6.0,
        };
        smooth_between(-Self::FRINGE, full_at, (s - self.span.start).min(self.span.end - s))
    }
}

impl Shelter {
    /// Returns the share of the sky's light that reaches the place.
    pub fn sky(&self) -> f64 {
        (1.0 - self.tunnel) * (1.0 - 0.7 * self.deck)
    }
}

impl Piece {
    /// Returns how far distance `s` is under each kind of cover.
    pub fn shelter(&self, s: f64) -> Shelter {
        let s = self.segment.on_own_lap(s);
        let deepest = |kind: CoverKind| {
            let covers = self.covers.iter().filter(|cover| cover.kind == kind);
            covers.map(|cover| cover.depth(s)).fold(0.0, f64::max)
        };
        Shelter { tunnel: deepest(CoverKind::Tunnel), deck: deepest(CoverKind::Deck) }
    }

    /// Returns roughly how much lamp light falls on a vehicle at `s`, in the red channel. Lamps
    /// have fixed spacings, so this needs no neighbouring piece and is continuous from one piece to
    /// the next.
    pub fn light_on(&self, s: f64) -> f32 {
        let shelter = self.shelter(s);
        let rhythm = Lamp::rhythm(self.district);
        let from_pole = (s / rhythm - libm::round(s / rhythm)) * rhythm;
        let pool = 0.45 * smooth_between(45.0, 15.0, from_pole.abs())
            + 1.7 * smooth_between(15.0, 0.0, from_pole.abs());
        (pool * (1.0 - shelter.tunnel) * (1.0 - 0.6 * shelter.deck) + 1.7 * shelter.tunnel) as f32
    }

    /// Returns the width that the piece's buildings take up beside it, in metres.
    pub(crate) fn frontage(&self) -> f64 {
        let built = self.fixtures.iter().any(|fixture| matches!(fixture, Fixture::Building { .. }));
        if built { Fixture::BUILDING.y } else { 0.0 }
    }

    /// Returns the roof that is straight above distance `s`, if there is one.
    pub fn cover(&self, s: f64) -> Option<&Cover> {
        self.covers.iter().find(|cover| cover.span.contains(&self.segment.on_own_lap(s)))
    }
}
