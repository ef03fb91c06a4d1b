//! What names a course.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

const LONGEST_SEED: usize = 200;

/// All that is needed to make a course again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum CourseId {
    Freeway(SeedText),
}

impl CourseId {
    pub fn seed(&self) -> &SeedText {
        let CourseId::Freeway(seed) = self;
        seed
    }
}

impl fmt::Display for CourseId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "freeway:{}", self.seed())
    }
}

/// A seed as typed, with letter case, surrounding spaces and Unicode form taken out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct SeedText(String);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SeedError {
    #[error("the seed is empty; give any text, such as 42 or \"tokyo rain\"")]
    Empty,
    #[error("the seed is longer than {LONGEST_SEED} characters; give a shorter one")]
    TooLong,
    #[error("the seed holds a control character, such as a line break; give one line of text")]
    Control,
}

impl SeedText {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for SeedText {
    type Err = SeedError;

    fn from_str(typed: &str) -> Result<Self, SeedError> {
        // Folding can undo composition, so normalise on both sides of it.
        let folded = caseless::default_case_fold_str(&typed.nfkd().collect::<String>());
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
