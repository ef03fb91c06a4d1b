//! The coarse grid of the land that places are chosen on and routes are searched over.

use glam::DVec2;
use land::SEA_LEVEL;

use crate::{
    Config,
    boundary::{Fence, shut_out},
    grid::{Grid, Lattice},
    terrain::Terrain,
};

/// Nodes are this many metres apart. A route turns at most 45° at each, so this sets the tightest
/// bend.
const CELL: f64 = 32.0;
/// A bridge's pavement is at least this many metres above the water.
pub(super) const CLEARANCE: f64 = 4.5;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// The height of the ground, or of a low bridge over water, in metres.
    pub height: f64,
    pub level: i8,
    /// Whether the node is in water or near it. The margin stops a river from slipping between two
    /// nodes.
    pub wet: bool,
    /// Whether the node is on a peak, or in or beside an area that a boundary or a zone closes.
    pub closed: bool,
}

pub(crate) struct RouteGrid {
    pub nodes: Grid<Node>,
}

impl RouteGrid {
    pub(crate) async fn new(config: &Config, terrain: &Terrain, fences: &[Fence]) -> RouteGrid {
        let lattice = Lattice::spaced(config.extent_m, CELL);
        let mut shut = shut_out(lattice, fences);
        // A fence thinner than a cell may hold no node.
        for ring in fences.iter().flat_map(|fence| &fence.rings) {
            for side in crate::geometry::sides(ring) {
                for point in crate::geometry::resample(&side, CELL / 2.0) {
                    shut[lattice.nearest(point)] = true;
                }
            }
        }
        let node = |i: usize| {
            let land = terrain.at(lattice.place(i));
            let level = terrain.level_scale.level(land.elevation);
            Node {
                height: if land.is_wet() {
                    land.water_line() + CLEARANCE
                } else {
                    land.height.max(SEA_LEVEL + CLEARANCE)
                },
                level: level.max(0),
                wet: land.water_within(0.6 * CELL).is_some(),
                closed: level == terrain.level_scale.peaks()
                    || shut[i]
                    || lattice.neighbours(i).any(|next| shut[next]),
            }
        };
        RouteGrid { nodes: Grid::in_steps(lattice, node).await }
    }

    pub(crate) fn lattice(&self) -> Lattice {
        self.nodes.lattice
    }

    pub(crate) fn at(&self, place: DVec2) -> Node {
        self.nodes[self.lattice().nearest(place)]
    }
}
