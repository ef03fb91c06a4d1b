//! How busy the road is.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use crate::{UnknownName, names};

/// How busy the freeway is, from rules 3 on. Each level has its own vehicles and its own records.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TrafficLevel {
    /// From 6 to 8 vehicles to a kilometre of lane.
    Light,
    /// From 12 to 15 vehicles to a kilometre of lane.
    #[default]
    Normal,
    /// From 18 to 22 vehicles to a kilometre of lane.
    Heavy,
}

impl TrafficLevel {
    /// Every level, from the lightest.
    pub const ALL: &[TrafficLevel] = &[Self::Light, Self::Normal, Self::Heavy];

    /// Its name on the command line and in files, in lower case.
    pub fn name(self) -> &'static str {
        ["light", "normal", "heavy"][self as usize]
    }
}

impl fmt::Display for TrafficLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for TrafficLevel {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find("level of traffic", Self::ALL, name)
    }
}
