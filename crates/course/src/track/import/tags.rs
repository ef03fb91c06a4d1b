//! What a line is, by its OpenStreetMap tags or by its name.

use super::survey::excerpt;

/// The most relations that are kept for one way.
const MOST_RELATIONS: usize = 8;
/// Words for a pit lane, in the languages of the countries that have the most circuits.
const PIT_WORDS: [&str; 13] = [
    "pit",
    "pits",
    "pitlane",
    "pitroad",
    "pitstraat",
    "boxengasse",
    "box",
    "boxes",
    "boxen",
    "stands",
    "boxutca",
    "depå",
    "ピットレーン",
];
/// A name with one of these and a pit word is the part of the lap that passes the pits.
const LAP_WORDS: [&str; 9] =
    ["straight", "corner", "bend", "hill", "curve", "recta", "reta", "rettilineo", "droite"];
const DETOUR_WORDS: [&str; 7] =
    ["escape", "penalty", "joker", "runoff", "access", "service", "longlap"];
/// A way that has one of these keys and no `highway` is not a road.
const SCENERY_KEYS: [&str; 12] = [
    "building",
    "barrier",
    "waterway",
    "railway",
    "landuse",
    "natural",
    "amenity",
    "boundary",
    "power",
    "aerialway",
    "man_made",
    "leisure",
];

/// How likely a way is to be the road that the user wants, from most to least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Class {
    Raceway,
    /// A main road, or a line that has no tags.
    Road,
    Street,
    /// A service road, a farm track or a path.
    Service,
    PitLane,
    Scenery,
}

#[derive(Clone, Default)]
pub(super) struct Tags {
    pub name: Option<String>,
    /// The road's number, such as "SS38".
    pub reference: Option<String>,
    /// Whether it may only be driven from its first point to its last.
    pub one_way: bool,
    /// Whether that rule is the other way round. `cleaning` turns such a way about.
    pub reversed: bool,
    pub relations: Vec<Relation>,
    highway: Option<Class>,
    pit_lane: bool,
    area: bool,
    scenery: bool,
    circuit: bool,
    route: bool,
}

/// A circuit or a numbered road that a map makes from several ways.
#[derive(Clone)]
pub(super) struct Relation {
    pub id: i64,
    pub name: Option<String>,
    pub is_circuit: bool,
}

impl Tags {
    /// Takes note of one tag. Keys that say nothing about the road are ignored.
    pub(super) fn set(&mut self, key: &str, value: &str) {
        let value = value.trim();
        match (key.to_ascii_lowercase().as_str(), value) {
            (_, "") => {}
            ("name", _) => self.name = Some(excerpt(value)),
            ("ref", _) => self.reference = Some(excerpt(value)),
            ("highway", _) => self.highway = Some(highway_class(value)),
            ("oneway", "yes" | "true" | "1") | ("junction", "roundabout") => self.one_way = true,
            ("oneway", "-1" | "reverse") => (self.one_way, self.reversed) = (true, true),
            ("raceway" | "service", _) => self.pit_lane |= names_pit_lane(value),
            ("area", "yes") => self.area = true,
            ("type", "circuit") | ("route", "raceway") => self.circuit = true,
            ("route", "road") => self.route = true,
            (key, _) => self.scenery |= SCENERY_KEYS.contains(&key),
        }
    }

    /// Makes the way a member of the relation that has these tags.
    pub(super) fn join(&mut self, id: i64, relation: &Tags, role: &str) {
        let is_circuit = relation.is_circuit_relation();
        if is_circuit && names_pit_lane(role) {
            self.pit_lane = true;
        } else if relation.is_road_relation() && self.relations.len() < MOST_RELATIONS {
            let name = relation.name.clone().or_else(|| relation.reference.clone());
            self.relations.push(Relation { id, name, is_circuit });
        }
    }

    /// Takes over the memberships that were read into other tags.
    pub(super) fn take_relations(&mut self, other: Tags) {
        self.pit_lane |= other.pit_lane;
        self.relations.extend(other.relations);
        self.relations.truncate(MOST_RELATIONS);
    }

    fn is_circuit_relation(&self) -> bool {
        self.circuit || self.highway == Some(Class::Raceway)
    }

    /// Whether a relation with these tags is a circuit or a numbered road.
    pub(super) fn is_road_relation(&self) -> bool {
        self.route || self.is_circuit_relation()
    }

    /// Whether it comes from a map, where roads that meet share a point exactly.
    pub(super) fn is_mapped(&self) -> bool {
        self.highway.is_some() || !self.relations.is_empty()
    }

    /// What tells the ways of one road from those of another.
    pub(super) fn road(&self) -> Option<&str> {
        self.reference.as_deref().or(self.name.as_deref())
    }

    pub(super) fn class(&self) -> Class {
        let name = self.name.as_deref().unwrap_or_default();
        let on_circuit = self.circuit || self.relations.iter().any(|of| of.is_circuit);
        match self.highway {
            _ if self.area => Class::Scenery,
            _ if self.pit_lane => Class::PitLane,
            // A public road may be called "Pit Road".
            None | Some(Class::Raceway | Class::Service) if names_pit_lane(name) => Class::PitLane,
            _ if on_circuit => Class::Raceway,
            None | Some(Class::Raceway) if names_detour(name) => Class::Service,
            Some(class) => class,
            None if self.scenery => Class::Scenery,
            None => Class::Road,
        }
    }
}

fn highway_class(value: &str) -> Class {
    match value {
        "raceway" => Class::Raceway,
        "motorway" | "trunk" | "primary" | "secondary" | "tertiary" => Class::Road,
        "unclassified" | "residential" | "living_street" | "road" => Class::Street,
        _ if value.ends_with("_link") => Class::Street,
        _ => Class::Service,
    }
}

/// Whether a name has any of these lower-case words.
pub(super) fn has_word(name: &str, wanted: &[&str]) -> bool {
    let name = name.to_lowercase().replace("long lap", "longlap");
    name.split(|letter: char| !letter.is_alphabetic()).any(|word| wanted.contains(&word))
}

fn names_pit_lane(name: &str) -> bool {
    has_word(name, &PIT_WORDS) && !has_word(name, &LAP_WORDS)
}

fn names_detour(name: &str) -> bool {
    has_word(name, &DETOUR_WORDS)
}
