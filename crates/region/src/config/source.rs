//! Finds a setting in the text that it was read from.

use std::sync::Arc;

use crate::Error;

/// The file that settings were read from, if there was one.
#[derive(Clone, Debug, Default)]
pub struct Source(Option<Arc<SourceFile>>);

#[derive(Debug)]
struct SourceFile {
    name: String,
    text: String,
}

/// All sources are equal, so that the same settings are equal whatever file they came from.
impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Source {
    pub(super) fn new(name: &str, text: &str) -> Source {
        Source(Some(Arc::new(SourceFile { name: name.to_owned(), text: text.to_owned() })))
    }

    /// Makes an error that names the file and the line of a setting. The line is found by looking
    /// for each word of `trail` in turn, such as `roads` and then `grade`.
    pub(crate) fn mistake(&self, trail: &[&str], what: String) -> Error {
        let Some(SourceFile { name, text }) = self.0.as_deref() else {
            return Error::Settings(what);
        };
        let mut words = words(text);
        // A `metadata.json` repeats some names before its settings.
        let settings = text.trim_start().starts_with('{').then_some(&"settings");
        let line = (settings.into_iter().chain(trail))
            .try_fold(0, |_, wanted| Some(words.find(|(_, word)| word == wanted)?.0));
        Error::Settings(match line.filter(|_| !trail.is_empty()) {
            Some(line) => format!("{name} line {line}: {what}"),
            None => format!("{name}: {what}"),
        })
    }
}

/// Returns each name and each quoted string that is outside the comments, with its line number.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let (mut rest, mut line) = (text, 1);
    std::iter::from_fn(move || {
        loop {
            let first = rest.chars().next()?;
            let until = |from: usize, end: &str| {
                rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len())
            };
            let (length, is_word) = match first {
                '/' if rest.starts_with("//") => (until(2, "\n"), false),
                '/' if rest.starts_with("/*") => (until(2, "*/"), false),
                '"' => (until(1, "\""), true),
                _ if is_name(first) => (rest.find(|c| !is_name(c)).unwrap_or(rest.len()), true),
                _ => (first.len_utf8(), false),
            };
            let (token, its_line) = (&rest[..length], line);
            (rest, line) = (&rest[length..], line + token.matches('\n').count());
            if is_word {
                return Some((its_line, token.trim_matches('"')));
            }
        }
    })
}
