//! The body of a run file, which is also how serde sees a [`Run`].
//!
//! Its fields and their order are frozen. It begins with the number of its rules, and that decides
//! its format: runs of rules 2 stay in format 1, so that the game that had only those opens them.

use std::fmt;

use course::Rules;
use serde::{
    Deserialize, Deserializer, Serialize,
    de::{Error, MapAccess, SeqAccess, Visitor, value::MapAccessDeserializer},
};
use sim::Setup;

use super::{
    format2::Extras,
    stored::{StoredCourse, StoredDriver, StoredOutcome, StoredSetup, StoredTerms},
};
use crate::{Run, bounded::at_most, minute::PackedMinute, record::MOST_MINUTES, trace::Sample};

pub(super) const NEWEST_FORMAT: u16 = 2;

/// The version of the format that holds the runs of a version of the rules.
pub(super) fn format_for(rules: u16) -> u16 {
    if rules <= Rules::V2.number() { 1 } else { 2 }
}

/// Read it with [`Body::read`]. The derived reader suits only a source that names its fields.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Run")]
pub(super) struct Body {
    rules: u16,
    setup: StoredSetup,
    driver: StoredDriver,
    outcome: StoredOutcome,
    start: Sample,
    minutes: Minutes,
    #[serde(default, skip_serializing_if = "Extras::is_empty")]
    extras: Extras,
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Minutes(#[serde(deserialize_with = "at_most::<MOST_MINUTES, _, _>")] Vec<PackedMinute>);

impl Body {
    /// Gives `None` for a run with a course, terms or an ending that its format has no room for.
    pub(super) fn of(run: &Run) -> Option<Body> {
        let (terms, has_extras) = (run.setup.terms, format_for(run.rules_version) > 1);
        let body = Body {
            rules: run.rules_version,
            setup: StoredSetup {
                course: StoredCourse::of(&run.setup.course)?,
                terms: StoredTerms::of(terms)?,
            },
            driver: StoredDriver::of(&run.driver),
            outcome: StoredOutcome::of(&run.outcome)?,
            start: run.start,
            minutes: Minutes(run.minutes.clone()),
            extras: if has_extras { Extras::of(terms) } else { Extras::default() },
        };
        // A term that is not stored must have its default value, or the file would lose it.
        (body.terms() == Ok(terms)).then_some(body)
    }

    pub(super) fn read<'de, D: Deserializer<'de>>(source: D) -> Result<Body, D::Error> {
        const FIELDS: &[&str] =
            &["rules", "setup", "driver", "outcome", "start", "minutes", "extras"];
        source.deserialize_struct("Run", FIELDS, BodyVisitor)
    }

    /// The run has yet to be checked.
    pub(super) fn into_run(self) -> Result<Run, &'static str> {
        let rules = match Rules::try_from(self.rules) {
            Ok(rules) => rules,
            // A run under rules that were never released is watched and raced under the oldest.
            Err(_) if format_for(self.rules) == 1 => Rules::V2,
            Err(_) => return Err("its rules are newer than this game's"),
        };
        let terms = self.terms()?;
        let mut setup = Setup::new(self.setup.course.into_id(), terms).with_rules(rules);
        // `Setup` mends terms that do not suit the course or the rules, but the reader must
        // refuse them.
        setup.terms = terms;
        Ok(Run {
            rules_version: self.rules,
            setup,
            driver: self.driver.into_driver()?,
            outcome: self.outcome.into_outcome(),
            start: self.start,
            minutes: self.minutes.0,
        })
    }

    fn terms(&self) -> Result<sim::Terms, &'static str> {
        let terms = self.setup.terms.into_terms();
        if format_for(self.rules) == 1 && self.extras.is_empty() {
            Ok(terms)
        } else {
            self.extras.add_to(terms)
        }
    }
}

/// A source that does not name its fields cannot show that one is left out, so the rules say.
struct BodyVisitor;

impl<'de> Visitor<'de> for BodyVisitor {
    type Value = Body;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a run")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Body, A::Error> {
        let rules = next(&mut fields)?;
        Ok(Body {
            rules,
            setup: next(&mut fields)?,
            driver: next(&mut fields)?,
            outcome: next(&mut fields)?,
            start: next(&mut fields)?,
            minutes: next(&mut fields)?,
            extras: if format_for(rules) == 1 { Extras::default() } else { next(&mut fields)? },
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Body, A::Error> {
        Body::deserialize(MapAccessDeserializer::new(fields))
    }
}

fn next<'de, T: Deserialize<'de>, A: SeqAccess<'de>>(fields: &mut A) -> Result<T, A::Error> {
    fields.next_element()?.ok_or_else(|| Error::custom("the run lacks a field"))
}
