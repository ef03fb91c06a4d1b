//! The land as a route search sees it.

use glam::DVec2;
use land::SEA_LEVEL;

use crate::{
    Config,
    boundary::{Fence, shut_out},
    grid::{Grid, Lattice},
    terrain::Terrain,
};

/// Metres between nodes. With at most 45° of turn at each, it sets the tightest bend.
const CELL: f64 = 32.0;
/// Metres from water up to a bridge's pavement, at least.
pub(super) const CLEARANCE: f64 = 4.5;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// Of the ground, or of a low bridge.
    pub height: f64,
    pub level: i8,
    /// In water, or too near it for a river to slip between two nodes.
    pub wet: bool,
    /// On a peak, or beside something that a boundary or a zone shuts out.
    pub closed: bool,
}

pub(crate) struct Survey {
    pub nodes: Grid<Node>,
}

impl Survey {
    pub(crate) fn new(config: &Config, terrain: &Terrain, fences: &[Fence]) -> Survey {
        let lattice = Lattice::spaced(config.extent_m, CELL);
        let mut shut = shut_out(lattice, fences);
        // A fence thinner than a cell may hold no node.
        for ring in fences.iter().flat_map(|fence| &fence.rings) {
            for side in crate::plane::sides(ring) {
                for point in crate::plane::resample(&side, CELL / 2.0) {
                    shut[lattice.nearest(point)] = true;
                }
            }
        }
        let node = |i: usize| {
            let land = terrain.at(lattice.place(i));
            let level = terrain.ladder.level(land.lie);
            Node {
                height: if land.is_wet() {
                    land.water_line() + CLEARANCE
                } else {
                    land.height.max(SEA_LEVEL + CLEARANCE)
                },
                level: level.max(0),
                wet: land.water_within(0.6 * CELL).is_some(),
                closed: level == terrain.ladder.peaks()
                    || shut[i]
                    || lattice.neighbours(i).any(|next| shut[next]),
            }
        };
        Survey { nodes: Grid::from_fn(lattice, node) }
    }

    pub(crate) fn lattice(&self) -> Lattice {
        self.nodes.lattice
    }

    pub(crate) fn at(&self, place: DVec2) -> Node {
        self.nodes[self.lattice().nearest(place)]
    }
}
