//! Places on a course, and ways through its forks.

use std::str::FromStr;

use road::Side;
use serde::{Deserialize, Serialize};

/// A fork's branches are equally long, so this places anything on any route.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// Counts only where the road is forked.
    pub branch: Side,
    /// Metres from the start line.
    pub s: f64,
}

/// A side for every fork, as a pattern that repeats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forks(Vec<Side>);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("forks are written with the letters L and R only; give something like LRL")]
pub struct ForksError;

impl Forks {
    /// The side to take at a fork, counted from 0.
    pub fn side(&self, fork: usize) -> Side {
        self.0[fork % self.0.len()]
    }
}

impl Default for Forks {
    fn default() -> Self {
        Self(Side::BOTH.to_vec())
    }
}

impl FromStr for Forks {
    type Err = ForksError;

    fn from_str(letters: &str) -> Result<Self, ForksError> {
        let side = |letter: char| match letter {
            'L' | 'l' => Ok(Side::Left),
            'R' | 'r' => Ok(Side::Right),
            _ => Err(ForksError),
        };
        let sides: Vec<Side> = letters.trim().chars().map(side).collect::<Result<_, _>>()?;
        if sides.is_empty() { Err(ForksError) } else { Ok(Self(sides)) }
    }
}
