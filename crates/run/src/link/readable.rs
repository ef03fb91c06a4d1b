//! The link of a course with a seed, which a person can read and write.
//!
//! A part of `#seed=tokyo%20rain` is itself a good link, to another road. So the game puts its own
//! links between `v=1` and a check, which show where they end and that they are whole.

use sim::Setup;

use super::{
    LinkError,
    fields::{Fields, KEYS},
    percent::{self, MOST_LAYERS, is_filler},
    search::Found,
};

const VERSION: &str = "1";
const CHECK_KEY: &str = "&check=";
const CHECK_DIGITS: usize = 6;
/// These end a sentence, a quotation or some markup, and so are no part of the link before them.
const CLOSERS: &str = ".,;:!?'\"`*_~)]}>’”»…。、！？";

pub(super) fn write(setup: &Setup) -> String {
    let fields = Fields::of_course(setup);
    let field = |(key, value): &(String, String)| format!("&{key}={}", percent::encode(value));
    let middle: String = fields.0.iter().map(field).collect();
    format!("#v={VERSION}{middle}{CHECK_KEY}{}", check_of(&fields))
}

pub(super) fn read(found: &Found) -> Result<Setup, LinkError> {
    if found.key == "v" { read_made(found) } else { read_typed(found) }?.setup(None)
}

fn check_of(fields: &Fields) -> String {
    let lines: String = fields.0.iter().map(|(key, value)| format!("{key}={value}\n")).collect();
    format!("{:0CHECK_DIGITS$x}", crc32fast::hash(lines.as_bytes()) >> 8)
}

fn split(text: &str, decode: impl Fn(&str) -> String) -> Fields {
    let field = |field: &str| {
        let (key, value) = field.split_once('=').unwrap_or((field, ""));
        (key.to_ascii_lowercase(), decode(value))
    };
    Fields(text.split('&').filter(|field| !field.is_empty()).map(field).collect())
}

/// A space is either from wrapping or one of the seed's own that was decoded on the way. The check
/// shows which it is.
fn read_made(found: &Found) -> Result<Fields, LinkError> {
    let text = percent::decode(found.after, found.layers).replace("&amp;", "&");
    let unwrapped: String = text.lines().map(|line| line.trim_matches(is_filler)).collect();
    checked_fields(&text.replace(is_filler, ""))
        .or_else(|error| checked_fields(&unwrapped).map_err(|_| error))
        .or_else(|error| checked_fields(&with_signs(found.after)).map_err(|_| error))
}

/// Some programs encode the `=` and leave the seed's own escapes alone.
fn with_signs(text: &str) -> String {
    text.replace(is_filler, "").replace("%3D", "=").replace("%3d", "=")
}

fn checked_fields(text: &str) -> Result<Fields, LinkError> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    match &text[..text.len() - rest.len()] {
        VERSION => {}
        "" if rest.is_empty() => return Err(LinkError::CutOff),
        "" | "0" => return Err(LinkError::Damaged("it has no format version")),
        version => return Err(LinkError::unknown("format version", version)),
    }
    let (middle, rest) = rest.split_once(CHECK_KEY).ok_or(LinkError::CutOff)?;
    let (check, rest) = rest.split_at_checked(CHECK_DIGITS).ok_or(LinkError::CutOff)?;
    refuse_more_fields(rest)?;
    (1..=MOST_LAYERS)
        .map(|layers| split(middle, |value| percent::decode(value, layers)))
        .find(|fields| check_of(fields).eq_ignore_ascii_case(check))
        .ok_or(LinkError::Damaged("its check does not match"))
}

/// Refuses a field after a link's end, which would otherwise be dropped without a word.
pub(super) fn refuse_more_fields(rest: &str) -> Result<(), LinkError> {
    match rest.strip_prefix('&').and_then(|rest| rest.split_once('=')) {
        Some((key, _)) if key.chars().all(char::is_alphanumeric) => {
            Err(LinkError::unknown("field", key))
        }
        _ => Ok(()),
    }
}

fn read_typed(found: &Found) -> Result<Fields, LinkError> {
    if found.after.split('#').next().is_some_and(|link| link.contains(CHECK_KEY)) {
        return Err(LinkError::Damaged("it has a check, but does not start with v=1"));
    }
    let text = percent::decode(without_closers(&extent(found)), found.layers);
    let text = format!("{}={}", found.key, without_closers(&text).replace("&amp;", "&"));
    if is_unfinished(text.strip_suffix('&').unwrap_or(&text)) {
        return Err(LinkError::CutOff);
    }
    let fields = split(&text, |value| {
        let mut value = percent::decode(value, 1);
        // Some programs encode the escapes again, and leave the `=` and `&` alone.
        for _ in 1..MOST_LAYERS {
            value = String::from_utf8(percent::decode_bytes(&value)).unwrap_or(value);
        }
        value
    });
    if fields.0.iter().any(|(_, value)| value.contains(char::REPLACEMENT_CHARACTER)) {
        return Err(LinkError::Damaged("its escapes are not UTF-8"));
    }
    Ok(fields)
}

/// Gives the text that belongs to a typed link, which has nothing to mark its end. It stops at
/// white space, unless what follows is plainly more of it.
fn extent(found: &Found) -> String {
    let after = found.after;
    // A `>` after white space is a quote mark, and any other closes the link.
    let mut marks = after.match_indices('>').map(|(at, _)| at);
    let closing = marks.find(|at| !after[..*at].ends_with(is_filler));
    let end = [closing, after.find(['<', '"', '|']), after.find("](")].into_iter().flatten().min();
    let text = spaces_kept(found.before, &after[..end.unwrap_or(after.len())]);
    let mut link = String::new();
    for (number, line) in text.lines().enumerate() {
        let words: Vec<&str> = line.split(is_filler).filter(|word| !word.is_empty()).collect();
        for word in &words {
            let is_wrapped =
                number > 0 && words.len() == 1 && !word.starts_with(char::is_uppercase);
            let goes_on =
                is_wrapped || word.contains(['&', '=']) && word.len() > 1 || has_escape(word);
            let is_closed = link.ends_with(|c| CLOSERS.contains(c));
            if !link.is_empty() && !is_unfinished(&link) && (is_closed || !goes_on) {
                return link;
            }
            link.push_str(word);
        }
        if words.is_empty() && !link.is_empty() {
            break;
        }
    }
    link
}

/// Encodes the spaces of a seed that was typed with them. They are known to be the seed's if a
/// field follows, or if the link is all of the text.
fn spaces_kept(before: &str, after: &str) -> String {
    let (seed, rest) = after.trim_end().split_at(after.find('&').unwrap_or(after.trim_end().len()));
    let has_field = KEYS.iter().any(|key| rest.starts_with(&format!("&{key}=")));
    let is_sentence =
        seed.split(' ').rev().skip(1).any(|word| word.ends_with(|c| CLOSERS.contains(c)));
    if (has_field || before.trim().is_empty()) && !is_sentence && !seed.contains(['%', '\n']) {
        return seed.replace(' ', "%20") + rest;
    }
    after.to_owned()
}

fn has_escape(word: &str) -> bool {
    word.match_indices('%').any(|(at, _)| percent::escape(&word[at..]).is_some())
}

/// Whether the text stops inside an escape, inside a known key, or before a value.
fn is_unfinished(text: &str) -> bool {
    // A key or an escape is short, and looking no further back keeps a long text quick.
    let tail = &text[text.floor_char_boundary(text.len().saturating_sub(16))..];
    let last = |mark: char| tail.rsplit_once(mark).map(|(_, last)| last);
    tail.ends_with('=')
        || last('%').is_some_and(|it| it.len() < 2 && it.chars().all(|c| c.is_ascii_hexdigit()))
        || last('&').is_some_and(|it| KEYS.iter().any(|key| key.starts_with(it)))
}

/// A closing bracket is kept if the link has the opening one.
fn without_closers(text: &str) -> &str {
    let bare = text.trim_end_matches(|c| CLOSERS.contains(c));
    let is_open = bare.matches('(').count() > bare.matches(')').count();
    &text[..bare.len() + usize::from(is_open && text[bare.len()..].starts_with(')'))]
}
