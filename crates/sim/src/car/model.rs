//! The cars that can be chosen, as a player sees them.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use crate::{UnknownName, names, rules::v3::cars};

/// One of the cars. All are free from the start, and they share their records.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum CarModel {
    /// The balanced coupé, which is the only car of rules 2.
    #[default]
    Vesper,
    /// The small one, which is narrow and changes lane quickly.
    Wren,
    /// The heavy one, which is tough and pulls hard.
    Bison,
    /// The low one, which is fast and fragile.
    Lancet,
}

/// How a car compares with the others. Each is from 0.2 for the weakest to 1 for the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Strengths {
    /// Its top speed.
    pub speed: f64,
    /// Its acceleration.
    pub pull: f64,
    /// Its grip in a bend.
    pub grip: f64,
    /// How quickly it changes lane.
    pub agility: f64,
    /// How well it takes a hit.
    pub toughness: f64,
    /// How long its boost lasts.
    pub boost: f64,
}

/// What a car's engine sounds like. It does not change how the car drives.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Engine {
    /// The number of its cylinders.
    pub cylinders: u8,
    /// The revolutions a minute at which it changes up.
    pub shift_rpm: f32,
}

impl CarModel {
    /// Every car, in the garage's order.
    pub const ALL: &[CarModel] = &[Self::Vesper, Self::Wren, Self::Bison, Self::Lancet];

    /// Its name on the command line and in files, in lower case.
    pub fn name(self) -> &'static str {
        ["vesper", "wren", "bison", "lancet"][self as usize]
    }

    /// Its name as the game shows it.
    pub fn title(self) -> &'static str {
        &cars::record(self).title
    }

    /// One line that says what it is good at, and what it pays for that.
    pub fn description(self) -> &'static str {
        &cars::record(self).description
    }

    /// Its engine.
    pub fn engine(self) -> Engine {
        cars::record(self).engine
    }

    /// Metres from its centre to its side.
    pub fn half_width(self) -> f64 {
        cars::record(self).half_width_m
    }

    /// Metres from its centre to its nose or its tail.
    pub fn half_length(self) -> f64 {
        cars::record(self).half_length_m
    }

    /// Its top speed without boost, in m/s.
    pub fn top_speed(self) -> f64 {
        cars::record(self).top_speed_mps
    }

    /// How it compares with the other cars.
    pub fn strengths(self) -> Strengths {
        let among_all = |figure: fn(&cars::CarRecord) -> f64| {
            let all = Self::ALL.iter().map(|model| figure(cars::record(*model)));
            let (least, most) = (all.clone().fold(f64::MAX, f64::min), all.fold(0.0, f64::max));
            road::ease::lerp(0.2, 1.0, (figure(cars::record(self)) - least) / (most - least))
        };
        Strengths {
            speed: among_all(|car| car.top_speed_mps),
            pull: among_all(|car| car.power_w_per_kg),
            grip: among_all(|car| car.grip_mps2),
            agility: among_all(|car| car.lane_change_mps),
            toughness: among_all(|car| car.toughness),
            boost: among_all(|car| car.boost_seconds),
        }
    }
}

impl fmt::Display for CarModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for CarModel {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find("car", Self::ALL, name)
    }
}
