//! A JSON value of any shape, of which only the tags that describe a road are kept.

use std::fmt;

use serde::{
    Deserialize, Deserializer,
    de::{DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor},
};

use crate::track::import::{survey::excerpt, tags::Tags};

/// Tags lie no deeper than this. Whatever is deeper is stepped over, at any depth.
const DEEPEST: u8 = 4;

#[derive(Default)]
pub(super) struct Properties {
    /// The value as text, if it is neither an object nor a list.
    pub text: Option<String>,
    pub tags: Tags,
}

impl<'de> Deserialize<'de> for Properties {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        AtDepth(0).deserialize(source)
    }
}

/// Reads a value that lies within so many objects and lists.
#[derive(Clone, Copy)]
struct AtDepth(u8);

impl<'de> DeserializeSeed<'de> for AtDepth {
    type Value = Properties;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Properties, D::Error> {
        if self.0 > DEEPEST {
            return IgnoredAny::deserialize(source).map(|_| Properties::default());
        }
        source.deserialize_any(self)
    }
}

fn text<E>(value: impl ToString) -> Result<Properties, E> {
    Ok(Properties { text: Some(value.to_string()), ..Properties::default() })
}

impl<'de> Visitor<'de> for AtDepth {
    type Value = Properties;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E>(self) -> Result<Properties, E> {
        Ok(Properties::default())
    }

    fn visit_bool<E>(self, value: bool) -> Result<Properties, E> {
        text(value)
    }

    fn visit_i64<E>(self, value: i64) -> Result<Properties, E> {
        text(value)
    }

    fn visit_u64<E>(self, value: u64) -> Result<Properties, E> {
        text(value)
    }

    fn visit_f64<E>(self, value: f64) -> Result<Properties, E> {
        text(format_args!("{value:?}"))
    }

    fn visit_str<E>(self, value: &str) -> Result<Properties, E> {
        text(excerpt(value.trim()))
    }

    /// The only list that matters is that of a way's relations.
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Properties, A::Error> {
        let mut list = Properties::default();
        while let Some(item) = items.next_element_seed(AtDepth(self.0 + 1))? {
            list.tags.take_relations(item.tags);
        }
        Ok(list)
    }

    /// Overpass Turbo gives each relation of a way as an object with `rel`, `role` and `reltags`.
    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Properties, A::Error> {
        let mut tags = Tags::default();
        let (mut id, mut role, mut relation) = (0, String::new(), None);
        while let Some(key) = members.next_key::<String>()? {
            let value = members.next_value_seed(AtDepth(self.0 + 1))?;
            match (key.as_str(), value.text) {
                ("rel", Some(text)) => id = text.parse().unwrap_or(0),
                ("role", Some(text)) => role = text,
                (key, Some(text)) => tags.set(key, &text),
                ("reltags", None) => relation = Some(value.tags),
                ("@relations" | "relations", None) => tags.take_relations(value.tags),
                ("tags", None) if value.tags.is_mapped() => {
                    let earlier = std::mem::replace(&mut tags, value.tags);
                    tags.take_relations(earlier);
                }
                _ => {}
            }
        }
        if let Some(relation) = relation {
            tags.join(id, &relation, &role);
        }
        Ok(Properties { text: None, tags })
    }
}
