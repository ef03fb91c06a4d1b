//! The versions of the rules.

use serde::{Deserialize, Serialize};

/// A version of all that decides a run's result: the car, the traffic, the score and the damage.
///
/// A released version never changes, so a run is always verified and raced under its own. A
/// seed's road is the same under every version. A version is stored as its [number](Self::number).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "u16", into = "u16")]
#[non_exhaustive]
pub enum Rules {
    /// The rules of Nightlane 0.1.0. Version 1 was never released.
    V2,
    /// Dense traffic in three levels, boost, four cars, Dawn and the night school.
    V3,
}

/// A number that is not one of [`Rules::ALL`].
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("this game does not have rules version {0}; its newest is {newest}", newest = Rules::NEWEST.number())]
pub struct UnknownRules(u16);

impl Rules {
    /// Every version that this game has, from the oldest.
    pub const ALL: &[Rules] = &[Rules::V2, Rules::V3];
    /// The last of [`Rules::ALL`].
    pub const NEWEST: Rules = Rules::ALL[Rules::ALL.len() - 1];

    /// The number that stands for this version in files, in reports and on the command line.
    pub const fn number(self) -> u16 {
        match self {
            Rules::V2 => 2,
            Rules::V3 => 3,
        }
    }
}

impl From<Rules> for u16 {
    fn from(rules: Rules) -> u16 {
        rules.number()
    }
}

impl TryFrom<u16> for Rules {
    type Error = UnknownRules;

    fn try_from(number: u16) -> Result<Rules, UnknownRules> {
        let mut all = Rules::ALL.iter().copied();
        all.find(|rules| rules.number() == number).ok_or(UnknownRules(number))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_is_stored_as_its_number_and_an_unknown_number_is_refused() {
        assert_eq!(ron::to_string(&Rules::V2).unwrap(), "2");
        for rules in Rules::ALL {
            assert_eq!(ron::from_str(&rules.number().to_string()), Ok(*rules));
        }
        for number in [0, 1, Rules::NEWEST.number() + 1] {
            let refusal = Rules::try_from(number).unwrap_err().to_string();
            assert!(refusal.contains(&format!("rules version {number};")), "{refusal}");
        }
    }
}
