//! The three modelled drivers, which stand in for people when the game is tuned.

use std::{fmt, str::FromStr};

use land::Seed;

use crate::{TICKS_PER_SECOND, UnknownName, names};

/// How good a modelled driver is. The game is tuned to these figures, and never they to the game.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Skill {
    /// It reacts in 450 ms, mistimes a key by 90 ms, and overlooks one vehicle in 12.
    Novice,
    /// It reacts in 300 ms, mistimes a key by 50 ms, and overlooks one vehicle in 50.
    Average,
    /// It reacts in 200 ms, mistimes a key by 20 ms, and overlooks nothing.
    Expert,
}

impl Skill {
    /// Every skill, from the lowest.
    pub const ALL: &[Skill] = &[Self::Novice, Self::Average, Self::Expert];

    /// Its name on the command line and in files, in lower case.
    pub fn name(self) -> &'static str {
        ["novice", "average", "expert"][self as usize]
    }

    /// The ticks from one decision to its key, with an error that `seed` draws.
    pub(crate) fn lag_ticks(self, seed: Seed) -> u32 {
        let (reaction_s, error_s) = [(0.45, 0.09), (0.3, 0.05), (0.2, 0.02)][self as usize];
        // The sum of three uniform numbers is near enough to normal, and has a deviation of 0.5.
        let normal = 2.0 * ((0..3).map(|draw| seed.at(draw).unit()).sum::<f64>() - 1.5);
        libm::round((reaction_s + error_s * normal) * f64::from(TICKS_PER_SECOND)) as u32
    }

    /// The share of the vehicles that it does not see until they are a second away.
    pub(crate) fn overlooks(self) -> f64 {
        [1.0 / 12.0, 1.0 / 50.0, 0.0][self as usize]
    }

    /// The share of the car's grip and brakes that it dares to plan on, on a track.
    pub(crate) fn nerve(self) -> f64 {
        [0.55, 0.7, 0.85][self as usize]
    }
}

impl fmt::Display for Skill {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Skill {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find("skill", Self::ALL, name)
    }
}
