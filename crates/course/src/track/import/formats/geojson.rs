//! GeoJSON: every line anywhere in the file, each with the tags of its feature.

use std::fmt;

use glam::DVec2;
use serde::{
    Deserializer,
    de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Unexpected, Visitor},
};

use super::{is_missing, json_mistake, only_points, properties::Properties};
use crate::track::{
    TrackError,
    import::{
        Format,
        survey::{Fix, MOST_POINTS_IN_FILE, Survey, Way, excerpt},
    },
};

/// Each level of nesting may hold a whole line while it is read, so the total has a limit too.
const MOST_LISTS: usize = MOST_POINTS_IN_FILE;

pub(super) fn read(text: &str) -> Result<Survey, TrackError> {
    if text.bytes().filter(|byte| *byte == b'[').count() > MOST_LISTS {
        return Err(TrackError::mistake(&format!(
            "has over {MOST_LISTS} lists; give one lap, with fewer points"
        )));
    }
    let mut survey = Survey::new(Format::GeoJson);
    let mut source = serde_json::Deserializer::from_str(text);
    let read = Object { survey: &mut survey, is_root: true }.deserialize(&mut source);
    read.and_then(|()| source.end()).map_err(|error| json_mistake(Format::GeoJson, &error))?;
    match survey.ways.len() {
        0 if text.contains("\"Point\"") => Err(only_points()),
        0 => Err(TrackError::Foreign),
        _ => Ok(survey),
    }
}

fn refusal<E: Error>(what: String) -> E {
    Error::custom(format_args!("it {what}"))
}

/// Reads a collection, a feature, a geometry or a list of them, and adds its lines to the survey.
struct Object<'a> {
    survey: &'a mut Survey,
    is_root: bool,
}

impl Object<'_> {
    fn inner(&mut self) -> Object<'_> {
        Object { survey: self.survey, is_root: false }
    }
}

impl<'de> DeserializeSeed<'de> for Object<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        source.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Object<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object or a list")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        Ok(())
    }

    fn visit_str<E>(self, _: &str) -> Result<(), E> {
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(self.inner())?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<(), A::Error> {
        let first_way = self.survey.ways.len();
        let (mut tags, mut name, mut is_collection) = (None, None, false);
        while let Some(key) = members.next_key::<String>()? {
            match key.to_ascii_lowercase().as_str() {
                key @ ("features" | "geometries" | "geometry") => {
                    is_collection |= key == "features";
                    members.next_value_seed(self.inner())?;
                }
                "properties" => tags = Some(members.next_value::<Properties>()?.tags),
                "name" => name = members.next_value::<Properties>()?.text,
                "coordinates" => {
                    if let Nested::Line(way) = members.next_value_seed(Coordinates(self.survey))? {
                        self.survey.add(*way).map_err(refusal)?;
                    }
                }
                _ => _ = members.next_value::<IgnoredAny>()?,
            }
        }
        let name = tags.as_ref().and_then(|tags| tags.name.clone()).or(name);
        if is_collection {
            self.survey.name = self.survey.name.take().filter(|_| !self.is_root).or(name);
            return Ok(());
        }
        if tags.is_some() || name.is_some() {
            for way in &mut self.survey.ways[first_way..] {
                let own_name = way.tags.name.take();
                if let Some(tags) = &tags {
                    way.tags = tags.clone();
                }
                way.tags.name = own_name.or_else(|| name.clone());
            }
        }
        Ok(())
    }
}

/// Coordinates of any depth. They are checked as they are read, so that a mistake has its line.
enum Nested {
    Number(f64),
    Position(Fix),
    /// The last line within. Any earlier ones are in the survey already.
    Line(Box<Way>),
}

struct Coordinates<'a>(&'a mut Survey);

impl<'de> DeserializeSeed<'de> for Coordinates<'_> {
    type Value = Nested;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Nested, D::Error> {
        source.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Coordinates<'_> {
    type Value = Nested;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number")
    }

    fn visit_unit<E>(self) -> Result<Nested, E> {
        Ok(Nested::Number(f64::NAN))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Nested, E> {
        Ok(Nested::Number(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Nested, E> {
        Ok(Nested::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Nested, E> {
        Ok(Nested::Number(number as f64))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Nested, E> {
        let number = content::table::number(text).or(is_missing(text).then_some(f64::NAN));
        let wrong = || Error::invalid_value(Unexpected::Str(&excerpt(text)), &self);
        number.map(Nested::Number).ok_or_else(wrong)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Nested, A::Error> {
        let (mut numbers, mut line) = (Vec::new(), Way::default());
        while let Some(item) = items.next_element_seed(Coordinates(self.0))? {
            match item {
                Nested::Number(number) => numbers.extend((numbers.len() < 3).then_some(number)),
                Nested::Position(fix) => line.push(fix).map_err(refusal)?,
                // Parts that meet end to end are one line.
                Nested::Line(part) if meet(&line, &part) => {
                    part.fixes.iter().try_for_each(|fix| line.push(*fix)).map_err(refusal)?;
                }
                Nested::Line(part) => {
                    self.0.add(std::mem::replace(&mut line, *part)).map_err(refusal)?;
                }
            }
        }
        match numbers[..] {
            _ if numbers.is_empty() || !line.fixes.is_empty() => Ok(Nested::Line(line.into())),
            [x, y, ..] => {
                let fix = Fix::new(0, DVec2::new(x, y), numbers.get(2).copied());
                fix.checked(true).map(Nested::Position).map_err(refusal)
            }
            _ => Err(Error::custom("a position needs a longitude and a latitude")),
        }
    }
}

fn meet(line: &Way, part: &Way) -> bool {
    line.fixes.last().zip(part.fixes.first()).is_some_and(|(end, start)| end.place == start.place)
}
