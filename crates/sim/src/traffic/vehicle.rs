//! One vehicle at one moment.

use course::Place;
use road::{
    Side,
    ease::{lerp, smooth},
};
use serde::{Deserialize, Serialize};

/// Vehicles that go in single file, at one mean speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub(crate) enum Stream {
    /// On the left half of the trunk, and the left branch.
    Fast,
    /// On the right half, and the right branch.
    Slow,
    /// On the right shoulder.
    Emergency,
    /// Part of a hazard.
    Parked,
}

impl Stream {
    pub(crate) const MOVING: [Stream; 3] = [Stream::Fast, Stream::Slow, Stream::Emergency];

    pub(crate) fn branch(self) -> Side {
        if self == Stream::Fast { Side::Left } else { Side::Right }
    }
}

/// The same vehicle has the same id on every drive of a seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct VehicleId {
    pub(crate) stream: Stream,
    /// Greater for one further ahead.
    pub(crate) number: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub enum Class {
    Coupe,
    Saloon,
    Hatchback,
    Van,
    Bus,
    Lorry,
    Ambulance,
    Police,
    /// The arrow board at the head of roadworks.
    Trailer,
}

impl Class {
    pub const ALL: [Class; 9] = {
        use Class::*;
        [Coupe, Saloon, Hatchback, Van, Bus, Lorry, Ambulance, Police, Trailer]
    };
    /// Metres: the greatest [`Class::half_length`].
    pub(crate) const LONGEST_HALF: f64 = 7.0;

    pub fn half_width(self) -> f64 {
        self.size().0
    }

    pub fn half_length(self) -> f64 {
        self.size().1
    }

    pub fn is_emergency(self) -> bool {
        matches!(self, Class::Ambulance | Class::Police)
    }

    pub fn is_heavy(self) -> bool {
        matches!(self, Class::Bus | Class::Lorry)
    }

    fn size(self) -> (f64, f64) {
        match self {
            Class::Coupe => (0.95, 2.25),
            Class::Saloon | Class::Police => (0.92, 2.4),
            Class::Hatchback => (0.88, 2.0),
            Class::Van | Class::Ambulance => (1.0, 2.75),
            Class::Bus => (1.25, 5.9),
            Class::Lorry => (1.25, Self::LONGEST_HALF),
            Class::Trailer => (1.0, 1.3),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Off,
    Turn(Side),
    Hazard,
}

/// A move from one lateral offset to another, over some length of road.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Change {
    pub from: f64,
    pub to: f64,
    pub start: f64,
    pub length: f64,
}

impl Change {
    pub(crate) fn none(lateral: f64) -> Change {
        Change { from: lateral, to: lateral, start: 0.0, length: 1.0 }
    }

    pub(crate) fn lateral(&self, s: f64) -> f64 {
        lerp(self.from, self.to, smooth(self.share(s)))
    }

    pub(crate) fn slant(&self, s: f64) -> f64 {
        let t = self.share(s);
        (self.to - self.from) * 6.0 * t * (1.0 - t) / self.length
    }

    pub(crate) fn signal(&self, s: f64) -> Signal {
        let over = self.from == self.to || self.share(s) == 1.0;
        if over { Signal::Off } else { Signal::Turn(Side::of(self.to - self.from)) }
    }

    fn share(&self, s: f64) -> f64 {
        ((s - self.start) / self.length).clamp(0.0, 1.0)
    }
}

/// Lengths are metres and speeds m/s, in road coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vehicle {
    pub id: VehicleId,
    pub class: Class,
    /// Any number, for choosing its colour.
    pub paint: u8,
    pub place: Place,
    pub lateral: f64,
    pub speed: f64,
    /// Metres to the right for each metre along.
    pub slant: f64,
    /// The move that its indicator promises.
    pub(crate) change: Change,
    pub braking: bool,
    pub signal: Signal,
    /// Whether the player has put it off its plan.
    pub disturbed: bool,
}

impl Vehicle {
    /// Going straight, with no lights but its running ones.
    pub(crate) fn new(id: VehicleId, class: Class, paint: u8, place: Place, lateral: f64) -> Self {
        Self {
            id,
            class,
            paint,
            place,
            lateral,
            speed: 0.0,
            slant: 0.0,
            change: Change::none(lateral),
            braking: false,
            signal: Signal::Off,
            disturbed: false,
        }
    }
}
