//! Why a link cannot be made, read or proven.

use super::Link;

/// Why a link cannot be made, read or proven. Each message is written to follow "This link".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// The text holds no link.
    #[error("is not a Nightlane link; give one with a part such as #seed=, #track= or #run=")]
    Foreign,
    /// Its end is missing.
    #[error("is cut off; copy the whole link again, or ask for it as a file")]
    CutOff,
    /// It has been altered, and this is what shows it.
    #[error("is damaged ({0}); copy it again from where it was made")]
    Damaged(&'static str),
    /// It has this thing, which only a newer game knows.
    #[error("seems to be from a newer Nightlane (it has {0}); update the game to open it")]
    Newer(String),
    /// A field was written wrongly. The words give the cause and the cure.
    #[error("{0}")]
    Mistake(String),
    /// It holds more than this limit.
    #[error("holds more than {0}, which is the limit; ask for it as a file")]
    TooLarge(&'static str),
    /// The run lasts over [`Link::MOST_TICKS`], or needs over [`Link::MOST_DATA`] characters.
    #[error(
        "cannot be made, because the run lasts over an hour or needs over {} characters; send its file instead",
        Link::MOST_DATA
    )]
    RunTooLong,
    /// The run was driven under this version of the rules, which is older than any release's.
    #[error(
        "cannot be made, because the run was driven under rules version {0}, which this game cannot prove; send its file instead"
    )]
    OlderRules(u16),
    /// Its commands do not give the result that it claims.
    #[error(
        "fails verification: its commands do not give the result that it claims; make it again from the run as it was first saved"
    )]
    Unproven,
}

impl LinkError {
    /// Names an unknown thing by a stranger's word, which is cut to a few plain characters.
    pub(super) fn unknown(what: &str, word: &str) -> LinkError {
        let word: String = word.chars().filter(|c| c.is_alphanumeric()).take(24).collect();
        LinkError::Newer(format!("the unknown {what} \"{word}\""))
    }
}
