//! One vehicle at one moment.

use course::Place;
use road::{
    Side,
    ease::{lerp, smooth},
};
use serde::{Deserialize, Serialize};

/// A group of vehicles that share one mean speed. Its number seeds its vehicles, so it must not
/// change. The first three are those of rules 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub(crate) enum Stream {
    /// It keeps to the left half of the trunk, and takes the left branch.
    Fast = 0,
    /// It keeps to the right half, and takes the right branch.
    Slow = 1,
    /// It keeps to the right shoulder.
    Emergency = 2,
    /// Its vehicles stand in hazards.
    Parked = 3,
    /// It is all the moving traffic of rules 3.
    Packs = 4,
    /// Its vehicles stand on the shoulder.
    Shoulder = 5,
}

impl Stream {
    pub(crate) const MOVING: [Stream; 3] = [Stream::Fast, Stream::Slow, Stream::Emergency];

    pub(crate) fn branch(self) -> Side {
        if self == Stream::Fast { Side::Left } else { Side::Right }
    }
}

/// Names a vehicle. The same vehicle has the same id on every drive of a seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct VehicleId {
    pub(crate) stream: Stream,
    /// A vehicle that is further ahead in the stream has a greater number.
    pub(crate) number: i64,
}

impl VehicleId {
    /// A number that no other vehicle on the main road of the same seed has.
    pub fn to_bits(self) -> u64 {
        self.number.cast_unsigned() << 3 | self.stream as u64
    }

    pub(crate) fn is_parked(self) -> bool {
        matches!(self.stream, Stream::Parked | Stream::Shoulder)
    }
}

/// A kind of vehicle, which gives its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub enum Class {
    /// A low car with two doors.
    Coupe,
    /// A family car.
    Saloon,
    /// The smallest car.
    Hatchback,
    /// A delivery van.
    Van,
    /// A bus.
    Bus,
    /// A lorry, which is the longest vehicle.
    Lorry,
    /// An ambulance.
    Ambulance,
    /// A police car.
    Police,
    /// The arrow board at the head of roadworks.
    Trailer,
}

impl Class {
    /// Every class.
    pub const ALL: [Class; 9] = {
        use Class::*;
        [Coupe, Saloon, Hatchback, Van, Bus, Lorry, Ambulance, Police, Trailer]
    };
    /// The greatest [`Class::half_length`].
    pub(crate) const LONGEST_HALF: f64 = 7.0;

    /// Metres from its centre to its side.
    pub fn half_width(self) -> f64 {
        self.size().half_width
    }

    /// Metres from its centre to its nose or its tail.
    pub fn half_length(self) -> f64 {
        self.size().half_length
    }

    /// Whether it has a siren.
    pub fn is_emergency(self) -> bool {
        matches!(self, Class::Ambulance | Class::Police)
    }

    /// Whether it is a bus or a lorry, which a hit hardly moves.
    pub fn is_heavy(self) -> bool {
        matches!(self, Class::Bus | Class::Lorry)
    }

    fn size(self) -> Size {
        let (half_width, half_length) = match self {
            Class::Coupe => (0.95, 2.25),
            Class::Saloon | Class::Police => (0.92, 2.4),
            Class::Hatchback => (0.88, 2.0),
            Class::Van | Class::Ambulance => (1.0, 2.75),
            Class::Bus => (1.25, 5.9),
            Class::Lorry => (1.25, Self::LONGEST_HALF),
            Class::Trailer => (1.0, 1.3),
        };
        Size { half_width, half_length }
    }
}

struct Size {
    half_width: f64,
    half_length: f64,
}

/// What a vehicle's indicators show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// They are off.
    Off,
    /// The vehicle is moving to this side, or is about to.
    Turn(Side),
    /// Both flash, because the vehicle is parked or has been hit.
    Hazard,
}

/// A move from one lateral offset to another, over some length of road.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LaneChange {
    pub from: f64,
    pub to: f64,
    pub start: f64,
    pub length: f64,
}

impl LaneChange {
    pub(crate) fn none(lateral: f64) -> LaneChange {
        LaneChange { from: lateral, to: lateral, start: 0.0, length: 1.0 }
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

/// One vehicle at one moment, in road coordinates. Lengths are metres and speeds are m/s.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vehicle {
    /// Which vehicle it is.
    pub id: VehicleId,
    /// What kind of vehicle it is.
    pub class: Class,
    /// A random number from which its colour is chosen.
    pub paint: u8,
    /// The branch and the distance of its centre.
    pub place: Place,
    /// How far its centre is to the right of its branch's reference line.
    pub lateral: f64,
    /// Its speed along the road.
    pub speed: f64,
    /// The metres that it moves to the right for each metre along the road.
    pub slant: f64,
    /// The move that its indicator promises.
    pub(crate) lane_change: LaneChange,
    /// Whether its brake lights are on.
    pub braking: bool,
    /// What its indicators show.
    pub signal: Signal,
    /// Whether the player has put it off its plan.
    pub disturbed: bool,
}

impl Vehicle {
    /// A vehicle at rest, with its brake lights and indicators off.
    pub(crate) fn new(id: VehicleId, class: Class, paint: u8, place: Place, lateral: f64) -> Self {
        Self {
            id,
            class,
            paint,
            place,
            lateral,
            speed: 0.0,
            slant: 0.0,
            lane_change: LaneChange::none(lateral),
            braking: false,
            signal: Signal::Off,
            disturbed: false,
        }
    }
}
