//! OpenStreetMap's JSON, as its own API and the Overpass API give it.

use std::{borrow::Cow, fmt, marker::PhantomData};

use glam::DVec2;
use serde::{
    Deserialize, Deserializer,
    de::{Error, IgnoredAny, SeqAccess, Visitor},
};

use super::{
    json_mistake,
    osm::{Map, MapWay, Member, NodeRef},
    properties::Properties,
};
use crate::track::{
    TrackError,
    import::{
        Format,
        survey::{Fix, MOST_POINTS_IN_FILE, MOST_WAYS, Survey, excerpt, too_much},
    },
};

#[derive(Deserialize)]
struct Document<T> {
    elements: T,
}

/// Whether the outermost object has the list that marks this format.
pub(super) fn has_elements(text: &str) -> bool {
    // The second test is for a file that is cut off, which should be refused as what it is.
    text.contains("\"elements\"")
        && (!text.contains("\"coordinates\"")
            || serde_json::from_str::<Document<IgnoredAny>>(text).is_ok())
}

pub(super) fn read(text: &str) -> Result<Survey, TrackError> {
    // A list's items are all held until its element ends, so their number is limited first.
    let items = text.bytes().filter(|byte| *byte == b'{').count() + text.matches("null").count();
    if items > 2 * MOST_POINTS_IN_FILE {
        return Err(TrackError::mistake(&too_much()));
    }
    let document: Document<Map> =
        serde_json::from_str(text).map_err(|error| json_mistake(Format::OsmJson, &error))?;
    document.elements.survey(Format::OsmJson)
}

/// A node, a way or a relation.
#[derive(Deserialize)]
struct Element<'a> {
    #[serde(rename = "type", borrow)]
    kind: Cow<'a, str>,
    #[serde(default)]
    id: i64,
    lat: Option<f64>,
    lon: Option<f64>,
    #[serde(default)]
    nodes: List<i64, MOST_POINTS_IN_FILE>,
    #[serde(default)]
    geometry: List<Option<Place>, MOST_POINTS_IN_FILE>,
    #[serde(default, borrow)]
    members: List<RelationMember<'a>, MOST_WAYS>,
    #[serde(default)]
    tags: Properties,
}

#[derive(Deserialize)]
struct RelationMember<'a> {
    #[serde(rename = "type", borrow)]
    kind: Cow<'a, str>,
    #[serde(default, rename = "ref")]
    id: i64,
    #[serde(default, borrow)]
    role: Cow<'a, str>,
    #[serde(default)]
    geometry: List<Option<Place>, MOST_POINTS_IN_FILE>,
}

#[derive(Deserialize)]
struct Place {
    lat: f64,
    lon: f64,
}

impl Place {
    fn fix(&self) -> Fix {
        Fix::new(0, DVec2::new(self.lon, self.lat), None)
    }
}

fn placed(geometry: &[Option<Place>]) -> Vec<NodeRef> {
    let node = |place: &Option<Place>| {
        place.as_ref().map_or(NodeRef::Missing, |at| NodeRef::Place(at.fix()))
    };
    geometry.iter().map(node).collect()
}

impl Element<'_> {
    fn add_to(self, map: &mut Map) -> Result<(), String> {
        let (id, tags) = (self.id, self.tags.tags);
        // Only a way has points of its own, whatever its type is called.
        let has_points = !(self.nodes.0.is_empty() && self.geometry.0.is_empty());
        match (if has_points { "way" } else { self.kind.as_ref() }, self.lat.zip(self.lon)) {
            ("node", Some((lat, lon))) => map.add_node(id, Place { lat, lon }.fix()),
            ("way", _) if self.geometry.0.is_empty() => {
                let nodes = self.nodes.0.into_iter().map(NodeRef::Id).collect();
                map.add_way(MapWay { id, nodes, tags })
            }
            ("way", _) => map.add_way(MapWay { id, nodes: placed(&self.geometry.0), tags }),
            ("relation", _) => {
                let member = |member: &RelationMember| Member {
                    way: MapWay {
                        id: member.id,
                        nodes: placed(&member.geometry.0),
                        ..MapWay::default()
                    },
                    role: excerpt(&member.role),
                };
                let ways = self.members.0.iter().filter(|member| member.kind == "way");
                map.add_relation(id, ways.map(member).collect(), tags)
            }
            _ => Ok(()),
        }
    }
}

impl<'de> Deserialize<'de> for Map {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let mut map = Map::default();
        source.deserialize_seq(EachItem::new(|element: Element| element.add_to(&mut map)))?;
        Ok(map)
    }
}

/// A list that is refused as soon as it has over `MOST` items.
struct List<T, const MOST: usize>(Vec<T>);

impl<T, const MOST: usize> Default for List<T, MOST> {
    fn default() -> Self {
        List(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for List<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let mut items = Vec::new();
        source.deserialize_seq(EachItem::new(|item: T| {
            items.push(item);
            if items.len() > MOST { Err(too_much()) } else { Ok(()) }
        }))?;
        Ok(List(items))
    }
}

/// Hands each item of a list to a function as soon as it has been read.
struct EachItem<T, F> {
    take: F,
    item: PhantomData<T>,
}

impl<T, F: FnMut(T) -> Result<(), String>> EachItem<T, F> {
    fn new(take: F) -> Self {
        EachItem { take, item: PhantomData }
    }
}

impl<'de, T: Deserialize<'de>, F: FnMut(T) -> Result<(), String>> Visitor<'de> for EachItem<T, F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            (self.take)(item).map_err(|what| Error::custom(format_args!("it {what}")))?;
        }
        Ok(())
    }
}
