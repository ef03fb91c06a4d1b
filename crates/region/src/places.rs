//! Points of interest: where they are and what they are called.

use glam::DVec2;
use land::Dice;
use serde::{Deserialize, Serialize};

use crate::{Config, roads::RouteGrid};

/// The least distance between places, in metres. If they were closer, their roads' straight
/// approaches would overlap.
pub(crate) const LEAST_SPACING: f64 = 320.0;

const STEMS: &[&str] = &[
    "Alder", "Ash", "Birch", "Black", "Bracken", "Bright", "Cold", "Crow", "Dun", "Elder", "Elm",
    "Fallow", "Fern", "Flint", "Fox", "Glen", "Gorse", "Grey", "Hart", "Hawk", "Hazel", "Heather",
    "High", "Holly", "Kestrel", "Lark", "Linden", "Marl", "Mill", "Moss", "Nether", "Oak", "Otter",
    "Pine", "Red", "Rook", "Rowan", "Rush", "Salt", "Sedge", "Silver", "Slate", "Stone", "Swan",
    "Thorn", "Whin", "Winter", "Yew",
];

/// What a place is. The kind decides where a generated place is put and how it is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PlaceKind {
    /// A town prefers to be away from the map's edge.
    #[serde(alias = "Town")]
    Town,
    /// A dungeon prefers high ground, far from other places.
    #[serde(alias = "Dungeon")]
    Dungeon,
    /// An exit is a way off the map, so it prefers the map's edge.
    #[serde(alias = "Exit")]
    Exit,
    /// A portal prefers to be away from other places and from the map's edge.
    #[serde(alias = "Portal")]
    Portal,
}

impl PlaceKind {
    fn endings(self) -> &'static [&'static str] {
        match self {
            PlaceKind::Town => &["ford", "wick", "by", "mere", "stead", "bury", "field", "combe"],
            PlaceKind::Dungeon => &[" Mine", " Keep", " Caves", " Barrow"],
            PlaceKind::Exit => &[" Gate", " Frontier", " Toll"],
            PlaceKind::Portal => &[" Arch", " Ring", " Beacon"],
        }
    }
}

/// A town or another point of interest. Its roads meet at a [`Crossing`](crate::Crossing).
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Place {
    /// The name on signs and in the exported files. No two places share one.
    pub name: String,
    /// What kind of place it is.
    pub kind: PlaceKind,
    /// The centre of the place's crossing, on the pavement.
    pub position: glam::DVec3,
    /// The level of the ground there, where 0 is the lowland.
    pub level: i8,
}

/// A grid node with enough level ground for a crossing.
struct Candidate {
    node: usize,
    /// The greatest difference in height to the nodes around it, in metres.
    uneven: f64,
    /// A random number from 0 to 1, which varies the choice between similar nodes.
    jitter: f64,
    /// The distance to the nearest place that is chosen so far, in metres.
    room: f64,
}

/// Returns the places that are given by hand, followed by as many more as there is room for. Each
/// new one takes the best candidate that is left.
pub(crate) fn choose(config: &Config, route_grid: &RouteGrid, mut dice: Dice) -> Vec<Place> {
    let settings = &config.places;
    let place = |name: String, kind: PlaceKind, at: DVec2| {
        let node = route_grid.at(at);
        Place { name, kind, position: glam::DVec3::new(at.x, node.height, at.y), level: node.level }
    };
    let mut places: Vec<Place> =
        settings.by_hand.iter().map(|site| place(site.name.clone(), site.kind, site.at)).collect();
    let mut candidates = candidates(config, route_grid, &mut dice);
    let crowd = |candidates: &mut Vec<Candidate>, at: DVec2| {
        candidates.retain_mut(|candidate| {
            candidate.room =
                candidate.room.min(route_grid.lattice().place(candidate.node).distance(at));
            candidate.room >= settings.spacing_m
        });
    };
    for site in &settings.by_hand {
        crowd(&mut candidates, site.at);
    }
    let mut stems = STEMS.to_vec();
    dice.shuffle(&mut stems);

    for (kind, most) in [
        (PlaceKind::Exit, settings.exits),
        (PlaceKind::Dungeon, settings.dungeons),
        (PlaceKind::Town, settings.towns),
        (PlaceKind::Portal, settings.portals),
    ] {
        let given = places.iter().filter(|place| place.kind == kind).count();
        for _ in given..most.into() {
            let score = |candidate: &Candidate| score(config, route_grid, kind, candidate);
            let Some(best) = candidates.iter().max_by(|a, b| score(a).total_cmp(&score(b))) else {
                return places;
            };
            let at = route_grid.lattice().place(best.node);
            let name = loop {
                stems.rotate_left(1);
                let name = format!("{}{}", stems[0], dice.pick(kind.endings()));
                if places.iter().all(|place| place.name != name) {
                    break name;
                }
            };
            places.push(place(name, kind, at));
            crowd(&mut candidates, at);
        }
    }
    places
}

fn candidates(config: &Config, route_grid: &RouteGrid, dice: &mut Dice) -> Vec<Candidate> {
    let lattice = route_grid.lattice();
    let candidate = |node: usize| {
        let mut uneven = 0.0_f64;
        for step in [(0, 0), (2, 0), (0, 2), (-2, 0), (0, -2), (1, 1), (-1, 1), (1, -1), (-1, -1)] {
            let near = route_grid.nodes[lattice.step(node, step)?];
            if near.wet || near.closed || near.level > config.levels.plateaus as i8 {
                return None;
            }
            uneven = uneven.max((near.height - route_grid.nodes[node].height).abs());
        }
        let jitter = dice.between(0.0, 1.0);
        (uneven < 12.0).then_some(Candidate { node, uneven, jitter, room: f64::MAX })
    };
    lattice.indices().filter_map(candidate).collect()
}

/// Scores a candidate for a kind of place. The highest score wins.
fn score(config: &Config, route_grid: &RouteGrid, kind: PlaceKind, candidate: &Candidate) -> f64 {
    let from_edge = config.half() - route_grid.lattice().place(candidate.node).abs().max_element();
    let inside = (from_edge / 450.0).min(1.0);
    let high =
        f64::from(route_grid.nodes[candidate.node].level) / f64::from(config.levels.plateaus);
    let room = |enough: f64| (candidate.room / (enough * config.places.spacing_m)).min(1.0);
    let preference = match kind {
        PlaceKind::Town => 3.0 * room(1.6) + 3.0 * inside,
        PlaceKind::Dungeon => 4.0 * room(2.4) + 2.0 * inside + 3.0 * high,
        PlaceKind::Exit => 4.0 * room(6.0) - from_edge / 40.0,
        PlaceKind::Portal => 4.0 * room(2.0) + 2.0 * inside,
    };
    preference + 0.8 * candidate.jitter - candidate.uneven / 5.0
}
