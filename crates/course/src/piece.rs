//! A segment with everything that stands on it.

use std::{ops::Range, sync::Arc};

use road::{Segment, ease::smooth_between};

use crate::{District, Lamp, Pier, Sign, furnish::Fixture};

/// Tells one piece from every other on its course.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PieceId {
    pub stretch: usize,
    /// Which of the stretch's roads it is on.
    pub way: usize,
    pub segment: i64,
}

/// What a road is to the driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The trunk or a branch: what is driven.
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
    Freeway,
    /// No lanes, but kerbs and floodlights.
    Circuit,
    /// A lane each way, through a region.
    Country,
    /// A lane each way, on a mountainside, between stone walls and guard rails.
    Pass,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub id: PieceId,
    pub role: Role,
    pub paving: Paving,
    pub segment: Segment,
    pub district: District,
    /// What signs call this trunk or branch.
    pub place_name: Arc<str>,
    /// The main road's distance beside it.
    pub along: f64,
    /// The number of the fork that it is in or comes before, from 0.
    pub fork: usize,
    /// The distances over which a fork's magnetism eases, if it lies within them.
    pub parting: Option<Range<f64>>,
    /// Roofs over it or near enough to shade it.
    pub covers: Vec<Cover>,
    pub lamps: Vec<Lamp>,
    pub piers: Vec<Pier>,
    pub signs: Vec<Sign>,
    pub(crate) fixtures: Vec<Fixture>,
    /// The distance of a cable-stayed bridge's pylon.
    pub pylon: Option<f64>,
    /// The far end of a side road, which runs into the ground instead of being dug out of it.
    pub sinks: bool,
}

/// A roof over a range of a road's distances.
#[derive(Clone, Debug, PartialEq)]
pub struct Cover {
    pub kind: CoverKind,
    pub span: Range<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CoverKind {
    Tunnel,
    Deck,
}

/// How far inside each kind of cover a place is, from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shelter {
    pub tunnel: f64,
    pub deck: f64,
}

impl Cover {
    /// Metres outside a cover at which its shade begins.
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
    /// The share of the sky's light that gets in.
    pub fn sky(&self) -> f64 {
        (1.0 - self.tunnel) * (1.0 - 0.7 * self.deck)
    }
}

impl Piece {
    pub fn shelter(&self, s: f64) -> Shelter {
        let s = self.segment.on_own_lap(s);
        let deepest = |kind: CoverKind| {
            let covers = self.covers.iter().filter(|cover| cover.kind == kind);
            covers.map(|cover| cover.depth(s)).fold(0.0, f64::max)
        };
        Shelter { tunnel: deepest(CoverKind::Tunnel), deck: deepest(CoverKind::Deck) }
    }

    /// About how much lamp light falls on a vehicle at `s`, in red. Lamps stand at fixed
    /// spacings, so it needs no neighbouring piece and is continuous from one to the next.
    pub fn light_on(&self, s: f64) -> f32 {
        let shelter = self.shelter(s);
        let rhythm = Lamp::rhythm(self.district);
        let from_pole = (s / rhythm - libm::round(s / rhythm)) * rhythm;
        let pool = 0.45 * smooth_between(45.0, 15.0, from_pole.abs())
            + 1.7 * smooth_between(15.0, 0.0, from_pole.abs());
        (pool * (1.0 - shelter.tunnel) * (1.0 - 0.6 * shelter.deck) + 1.7 * shelter.tunnel) as f32
    }

    /// Metres beside it that its buildings take up.
    pub(crate) fn frontage(&self) -> f64 {
        let built = self.fixtures.iter().any(|fixture| matches!(fixture, Fixture::Building { .. }));
        if built { Fixture::BUILDING.y } else { 0.0 }
    }

    /// The roof straight above `s`.
    pub fn cover(&self, s: f64) -> Option<&Cover> {
        self.covers.iter().find(|cover| cover.span.contains(&self.segment.on_own_lap(s)))
    }
}
