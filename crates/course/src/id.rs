//! What names a course.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use crate::track::{Recipe, Track, circuit};

const LONGEST_SEED: usize = 200;
const CIRCUIT_LAPS: u8 = 3;

/// All that is needed to make a course's road again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum CourseId {
    /// The endless freeway of a seed.
    Freeway(SeedText),
    /// A closed circuit that is generated from a seed.
    Circuit(SeedText, Recipe),
    /// A drawn or imported track. It is held whole, so a run outlives any change to its file.
    Track(Track),
    /// The tour of a region with the default settings.
    Region(SeedText),
}

impl CourseId {
    /// What to type to get it again, unless it is a track.
    pub fn seed(&self) -> Option<&SeedText> {
        match self {
            CourseId::Freeway(seed) | CourseId::Circuit(seed, _) | CourseId::Region(seed) => {
                Some(seed)
            }
            CourseId::Track(_) => None,
        }
    }

    /// Its seed, or its track's name.
    pub fn name(&self) -> &str {
        match self {
            CourseId::Freeway(seed) | CourseId::Circuit(seed, _) | CourseId::Region(seed) => {
                seed.as_str()
            }
            CourseId::Track(track) => &track.name,
        }
    }

    /// Whether it is the freeway.
    pub fn is_endless(&self) -> bool {
        matches!(self, CourseId::Freeway(_))
    }

    /// The laps of its usual time trial, if it is closed.
    pub fn laps(&self) -> Option<u8> {
        match self {
            CourseId::Freeway(_) | CourseId::Region(_) => None,
            CourseId::Circuit(..) => Some(CIRCUIT_LAPS),
            CourseId::Track(track) => track.closed.then_some(track.laps),
        }
    }

    /// A key that is the same for two courses with the same road. A track keeps its key when only
    /// its name or scenery changes.
    pub fn road_key(&self) -> String {
        match self {
            CourseId::Circuit(seed, recipe) => format!("circuit{recipe}:{seed}"),
            CourseId::Track(track) => format!("track:{:016x}", track.fingerprint()),
            _ => self.to_string(),
        }
    }

    /// The points of a track or a circuit. The freeway and a tour have none.
    pub fn track(&self) -> Option<Track> {
        match self {
            CourseId::Freeway(_) | CourseId::Region(_) => None,
            CourseId::Circuit(seed, recipe) => Some(circuit(seed, *recipe)),
            CourseId::Track(track) => Some(track.clone()),
        }
    }
}

impl fmt::Display for CourseId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CourseId::Freeway(seed) => write!(f, "freeway:{seed}"),
            CourseId::Circuit(seed, recipe) => write!(f, "circuit:{seed}{recipe}"),
            CourseId::Region(seed) => write!(f, "region:{seed}"),
            CourseId::Track(track) => write!(f, "track:{}", track.name),
        }
    }
}

/// A seed as typed, with letter case, surrounding spaces and Unicode form taken out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct SeedText(String);

/// Why some text cannot be a seed.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SeedError {
    /// It is empty, or only spaces.
    #[error("the seed is empty; give any text, such as 42 or \"tokyo rain\"")]
    Empty,
    /// It has too many characters.
    #[error("the seed is longer than {LONGEST_SEED} characters; give a shorter one")]
    TooLong,
    /// It holds a control character.
    #[error("the seed holds a control character, such as a line break; give one line of text")]
    Control,
}

impl SeedText {
    /// The default settings of its region. The number fits a JSON reader's 53 bits.
    pub fn region(&self) -> region::Config {
        region::Config::new(land::Seed::from_text(&self.0).bits() >> 11, &self.0)
    }

    /// The seed in its normal form.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for SeedText {
    type Err = SeedError;

    fn from_str(typed: &str) -> Result<Self, SeedError> {
        // Normalising can make text eighteen times longer.
        if typed.trim().len() > 64 * LONGEST_SEED {
            return Err(SeedError::TooLong);
        }
        // Folding can undo composition, so normalise on both sides of it.
        let folded = caseless::default_case_fold_str(&typed.trim().nfkd().collect::<String>());
        let normal: String = folded.nfkc().collect();
        let text = normal.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if text.is_empty() {
            Err(SeedError::Empty)
        } else if text.chars().count() > LONGEST_SEED {
            Err(SeedError::TooLong)
        } else if text.chars().any(char::is_control) {
            Err(SeedError::Control)
        } else {
            Ok(Self(text.to_owned()))
        }
    }
}

impl TryFrom<String> for SeedText {
    type Error = SeedError;

    fn try_from(text: String) -> Result<Self, SeedError> {
        text.parse()
    }
}

impl fmt::Display for SeedText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_spaces_and_unicode_form_do_not_matter() {
        for (typed, seed) in [
            ("  Tokyo RAIN\n", "tokyo rain"),
            ("ZU\u{308}RICH", "zürich"),
            ("Straße", "strasse"),
            ("ΟΔΟΣ", "οδοσ"),
            ("\u{3000}４２", "42"),
        ] {
            assert_eq!(typed.parse::<SeedText>().unwrap().as_str(), seed);
        }
    }

    #[test]
    fn a_stored_seed_reads_back_as_itself() {
        for c in (' '..'\u{1ffff}').filter(|c| !c.is_control()) {
            let seed: SeedText = format!("a{c}\u{301}").parse().unwrap();
            assert_eq!(seed.as_str().parse(), Ok(seed));
        }
    }

    #[test]
    fn empty_long_and_multi_line_seeds_are_refused() {
        assert_eq!(" \t".parse::<SeedText>(), Err(SeedError::Empty));
        assert_eq!("x".repeat(201).parse::<SeedText>(), Err(SeedError::TooLong));
        assert_eq!("a\nb".parse::<SeedText>(), Err(SeedError::Control));
    }
}
