//! Points of interest: where they are and what they are called.

use glam::DVec2;
use land::Dice;
use serde::{Deserialize, Serialize};

use crate::{Config, roads::Survey};

/// Metres. Any closer, and two places' straight approaches would overlap.
pub(crate) const LEAST_SPACING: f64 = 320.0;

const STEMS: &[&str] = &[
    "Alder", "Ash", "Birch", "Black", "Bracken", "Bright", "Cold", "Crow", "Dun", "Elder", "Elm",
    "Fallow", "Fern", "Flint", "Fox", "Glen", "Gorse", "Grey", "Hart", "Hawk", "Hazel", "Heather",
    "High", "Holly", "Kestrel", "Lark", "Linden", "Marl", "Mill", "Moss", "Nether", "Oak", "Otter",
    "Pine", "Red", "Rook", "Rowan", "Rush", "Salt", "Sedge", "Silver", "Slate", "Stone", "Swan",
    "Thorn", "Whin", "Winter", "Yew",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PlaceKind {
    #[serde(alias = "Town")]
    Town,
    #[serde(alias = "Dungeon")]
    Dungeon,
    #[serde(alias = "Exit")]
    Exit,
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

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Place {
    pub name: String,
    pub kind: PlaceKind,
    /// The centre of its crossing, on the pavement.
    pub position: glam::DVec3,
    pub level: i8,
}

/// Level ground with room for a crossing.
struct Plot {
    node: usize,
    /// Metres of rise and fall around it.
    uneven: f64,
    whim: f64,
    /// Metres to the nearest place so far.
    room: f64,
}

/// Those given by hand, then as many more as there is room for, each on the best plot left.
pub(crate) fn choose(config: &Config, survey: &Survey, mut dice: Dice) -> Vec<Place> {
    let settings = &config.places;
    let place = |name: String, kind: PlaceKind, at: DVec2| {
        let node = survey.at(at);
        Place { name, kind, position: glam::DVec3::new(at.x, node.height, at.y), level: node.level }
    };
    let mut places: Vec<Place> =
        settings.by_hand.iter().map(|site| place(site.name.clone(), site.kind, site.at)).collect();
    let mut plots = plots(config, survey, &mut dice);
    let crowd = |plots: &mut Vec<Plot>, at: DVec2| {
        plots.retain_mut(|plot| {
            plot.room = plot.room.min(survey.lattice().place(plot.node).distance(at));
            plot.room >= settings.spacing_m
        });
    };
    settings.by_hand.iter().for_each(|site| crowd(&mut plots, site.at));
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
            let appeal = |plot: &Plot| appeal(config, survey, kind, plot);
            let Some(best) = plots.iter().max_by(|a, b| appeal(a).total_cmp(&appeal(b))) else {
                return places;
            };
            let at = survey.lattice().place(best.node);
            let name = loop {
                stems.rotate_left(1);
                let name = format!("{}{}", stems[0], dice.pick(kind.endings()));
                if places.iter().all(|place| place.name != name) {
                    break name;
                }
            };
            places.push(place(name, kind, at));
            crowd(&mut plots, at);
        }
    }
    places
}

fn plots(config: &Config, survey: &Survey, dice: &mut Dice) -> Vec<Plot> {
    let lattice = survey.lattice();
    let plot = |node: usize| {
        let mut uneven = 0.0_f64;
        for step in [(0, 0), (2, 0), (0, 2), (-2, 0), (0, -2), (1, 1), (-1, 1), (1, -1), (-1, -1)] {
            let near = survey.nodes[lattice.step(node, step)?];
            if near.wet || near.closed || near.level > config.levels.plateaus as i8 {
                return None;
            }
            uneven = uneven.max((near.height - survey.nodes[node].height).abs());
        }
        let whim = dice.between(0.0, 1.0);
        (uneven < 12.0).then_some(Plot { node, uneven, whim, room: f64::MAX })
    };
    lattice.indices().filter_map(plot).collect()
}

fn appeal(config: &Config, survey: &Survey, kind: PlaceKind, plot: &Plot) -> f64 {
    let from_edge = config.half() - survey.lattice().place(plot.node).abs().max_element();
    let inside = (from_edge / 450.0).min(1.0);
    let high = f64::from(survey.nodes[plot.node].level) / f64::from(config.levels.plateaus);
    let room = |enough: f64| (plot.room / (enough * config.places.spacing_m)).min(1.0);
    let liking = match kind {
        PlaceKind::Town => 3.0 * room(1.6) + 3.0 * inside,
        PlaceKind::Dungeon => 4.0 * room(2.4) + 2.0 * inside + 3.0 * high,
        PlaceKind::Exit => 4.0 * room(6.0) - from_edge / 40.0,
        PlaceKind::Portal => 4.0 * room(2.0) + 2.0 * inside,
    };
    liking + 0.8 * plot.whim - plot.uneven / 5.0
}
