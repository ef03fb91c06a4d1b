//! Places on a course, and ways through its forks.

use std::{ops::Range, str::FromStr};

use road::Side;
use serde::{Deserialize, Serialize};

/// A place along a course. A fork's branches are equally long, so a branch and a distance are
/// enough on any route.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// The branch that the place is on. It is ignored where the road is not forked.
    pub branch: Side,
    /// The distance from the start line, in metres.
    pub s: f64,
}

/// Where the freeway divides and joins again. Distances are in metres from the start line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fork {
    /// Its number along the freeway, counted from 0.
    pub number: usize,
    /// The distances from where the branches begin to part until they are one road again.
    pub span: Range<f64>,
    /// The distance at which a barrier begins between the branches.
    pub nose: f64,
    /// The distance at which that barrier ends.
    pub merge: f64,
    /// The lanes with which the left and the right branch begin and end.
    pub lanes: [u8; 2],
}

/// The side to take at every fork, as a pattern that repeats. It is parsed from letters, such as
/// `LRL`, and the default is `LR`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forks(Vec<Side>);

/// The error for a pattern of forks that is empty, or has a letter other than L and R.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("forks are written with the letters L and R only; give something like LRL")]
pub struct ForksError;

impl Forks {
    /// Returns the side to take at a fork. Forks are counted from 0.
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
