//! Choices that people type by name.

use std::fmt::Display;

/// A name that none of the choices has. Its text names the ones that exist.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no {kind} named {given:?}; choose from {}", known.join(", "))]
pub struct UnknownName {
    kind: &'static str,
    given: String,
    known: Vec<String>,
}

/// Finds the choice that is written as `name`, whatever its letter case and the spaces around it.
pub(crate) fn find<T: Copy + Display>(
    kind: &'static str,
    choices: &[T],
    name: &str,
) -> Result<T, UnknownName> {
    /// An error quotes at most this many characters.
    const QUOTED: usize = 40;
    let known: Vec<String> = choices.iter().map(T::to_string).collect();
    match known.iter().position(|known| known.eq_ignore_ascii_case(name.trim())) {
        Some(index) => Ok(choices[index]),
        None => Err(UnknownName { kind, given: name.chars().take(QUOTED).collect(), known }),
    }
}
