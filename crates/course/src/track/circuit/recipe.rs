//! The five settings that shape a seeded circuit.

use std::{fmt, ops::RangeInclusive};

use serde::{Deserialize, Serialize};

use crate::track::{DesignError, design::within};

/// The settings of a seeded circuit. They are whole numbers, in the order of [`Recipe::SETTINGS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "[u8; 5]", into = "[u8; 5]")]
pub struct Recipe([u8; 5]);

impl Recipe {
    /// Each setting's name and range. The variations are per cent of the mean radius, and per cent
    /// of the angle from one control point to the next.
    pub const SETTINGS: [(&str, RangeInclusive<u8>); 5] = [
        ("control points", 6..=12),
        ("width", 9..=18),
        ("samples", 80..=150),
        ("radius variation", 10..=50),
        ("angle variation", 5..=25),
    ];

    pub(super) fn control_points(self) -> u8 {
        self.0[0]
    }

    pub(super) fn width(self) -> f64 {
        self.0[1].into()
    }

    /// How many points the lap's spline is given.
    pub(super) fn samples(self) -> u8 {
        self.0[2]
    }

    /// The share by which a control point may move in or out.
    pub(super) fn radius_variation(self) -> f64 {
        f64::from(self.0[3]) / 100.0
    }

    /// The share of the angle to the next control point by which one may move round.
    pub(super) fn angle_variation(self) -> f64 {
        f64::from(self.0[4]) / 100.0
    }
}

impl Default for Recipe {
    fn default() -> Self {
        Recipe([8, 12, 100, 30, 15])
    }
}

impl TryFrom<[u8; 5]> for Recipe {
    type Error = DesignError;

    fn try_from(numbers: [u8; 5]) -> Result<Self, DesignError> {
        for ((name, range), number) in Recipe::SETTINGS.into_iter().zip(numbers) {
            within(name, number.into(), f64::from(*range.start())..=f64::from(*range.end()))?;
        }
        Ok(Recipe(numbers))
    }
}

impl From<Recipe> for [u8; 5] {
    fn from(recipe: Recipe) -> Self {
        recipe.0
    }
}

/// Writes each setting that differs from the usual, after a comma.
impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut unusual = (0..self.0.len()).filter(|i| self.0[*i] != Recipe::default().0[*i]);
        unusual.try_for_each(|i| write!(f, ", {} {}", Recipe::SETTINGS[i].0, self.0[i]))
    }
}
