//! Format 2, which holds every run from rules 3 on. Its body is that of format 1, and then a list
//! of named values.
//!
//! The list is the room to grow. A reader passes over a name that it does not know, which is safe
//! because whatever changes a result comes with a new version of the rules.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use sim::Terms;

use crate::bounded::at_most;

const MOST_EXTRAS: usize = 64;

/// The terms that format 1 has no room for. Only a body of format 1 has an empty list.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Extras(
    #[serde(deserialize_with = "at_most::<MOST_EXTRAS, _, _>")] Vec<(String, String)>,
);

impl Extras {
    pub(super) fn of(terms: Terms) -> Extras {
        let values = [
            ("level", terms.level.to_string()),
            ("car", terms.car.to_string()),
            ("event", terms.event.to_string()),
        ];
        Extras(values.map(|(name, value)| (name.to_owned(), value)).into())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Completes the terms that the rest of the body gave.
    pub(super) fn add_to(&self, mut terms: Terms) -> Result<Terms, &'static str> {
        terms.level = self.value("level").ok_or("it names no known level of traffic")?;
        terms.car = self.value("car").ok_or("it names no known car")?;
        terms.event = self.value("event").ok_or("it names no known event")?;
        Ok(terms)
    }

    fn value<T: FromStr>(&self, wanted: &str) -> Option<T> {
        self.0.iter().find(|(name, _)| name == wanted)?.1.parse().ok()
    }
}
