//! Finds where a link starts in a message.

use super::{
    fields,
    percent::{MOST_LAYERS, escape, hex_byte, is_filler},
};

/// The keys that only ever start a link. Any key of [`fields::KEYS`] may start one too.
const OPENERS: [&str; 3] = ["run", "track", "v"];
const LONGEST_KEY: usize = 16;

/// A `#`, a key and a `=`.
pub(super) struct Found<'a> {
    /// The text before the `#`.
    pub before: &'a str,
    /// The key, in lower case.
    pub key: String,
    /// How many times the `=` was percent-encoded, which the rest of the link was too.
    pub layers: usize,
    /// The text after the `=`.
    pub after: &'a str,
}

fn known_keys() -> impl Iterator<Item = &'static str> {
    OPENERS.into_iter().chain(fields::KEYS)
}

/// Gives the first link with a known key. Failing that, an unknown key may be a newer game's, if
/// it starts the text or follows an address.
pub(super) fn find(text: &str) -> Option<Found<'_>> {
    let starts = || text.match_indices(['#', '%']).filter_map(|(at, _)| link_at(text, at));
    let may_be_newer = |found: &Found| found.before.trim().is_empty() || has_address(found.before);
    (starts().find(|found| known_keys().any(|key| key == found.key)))
        .or_else(|| starts().next_back().filter(may_be_newer))
}

pub(super) fn has_address(text: &str) -> bool {
    ["://", "%3A%2F%2F", "%253A%252F%252F"].iter().any(|mark| text.contains(mark))
}

/// Whether the text stops between a link's `#` and its `=`.
pub(super) fn ends_early(text: &str) -> bool {
    let begun = text.trim_end().rsplit_once('#');
    begun.is_some_and(|(_, begun)| known_keys().any(|key| key.starts_with(begun)))
}

fn link_at(text: &str, at: usize) -> Option<Found<'_>> {
    let (_, mut rest) = symbol(&text[at..], b'#')?;
    let mut key = String::new();
    while key.len() <= LONGEST_KEY {
        rest = rest.trim_start_matches(is_filler);
        if let Some((layers, after)) = symbol(rest, b'=') {
            return (!key.is_empty()).then(|| Found { before: &text[..at], key, layers, after });
        }
        // A line break may have been encoded along with the link.
        if let Some((_, after)) = b" \r\n>".iter().find_map(|filler| symbol(rest, *filler)) {
            rest = after;
            continue;
        }
        key.push(rest.chars().next().filter(char::is_ascii_alphabetic)?.to_ascii_lowercase());
        rest = &rest[1..];
    }
    None
}

/// If the text starts with a symbol, gives how many times it was encoded, and the text after it.
fn symbol(text: &str, wanted: u8) -> Option<(usize, &str)> {
    if let Some(rest) = text.strip_prefix(char::from(wanted)) {
        return Some((0, rest));
    }
    let (mut byte, mut rest) = escape(text)?;
    for layers in 1..=MOST_LAYERS {
        if byte == wanted {
            return Some((layers, rest));
        }
        (byte, rest) = hex_byte(rest).filter(|_| byte == b'%')?;
    }
    None
}
