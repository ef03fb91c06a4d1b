//! Finds where rain runs, and erodes the valleys that it cuts on its way.

use content::steps::{Budget, pause};
use land::Seed;

use crate::grid::{Frontier, Grid};

const EROSION_PASSES: i64 = 2;
/// A step floods this many points.
const POINTS_PER_STEP: usize = 10_000;

/// The paths of water over the grid, as trees whose roots are in the sea.
pub(super) struct Drainage {
    /// Every dry point. Each comes after the point that it drains to.
    pub order: Vec<usize>,
    /// The point that each drains to. An outlet drains to itself.
    pub below: Grid<usize>,
    /// The area that drains through each point, in square metres.
    pub catchment: Grid<f64>,
}

impl Drainage {
    /// Floods the land from the sea, always at the lowest point that is not yet flooded. A hollow
    /// therefore drains over its lowest pass. A map with no sea drains at its edges.
    pub(super) async fn new(elevation: &Grid<f64>, seed: Seed) -> Drainage {
        let lattice = elevation.lattice;
        // Only water that joins the deep sea counts, so that no river ends in a puddle behind a
        // beach.
        let sea = lattice.flood(lattice.indices().filter(|&i| elevation[i] < -0.4), |_, to| {
            elevation[to] < -0.05
        });
        let has_sea = sea.values.contains(&true);
        let is_outlet = |i: usize| if has_sea { sea[i] } else { lattice.neighbours(i).count() < 8 };
        let mut below = Grid::from_fn(lattice, |i| if is_outlet(i) { i } else { usize::MAX });
        let mut frontier = Frontier::default();
        for i in lattice.indices().filter(|&i| below[i] == i) {
            if lattice.neighbours(i).any(|next| below[next] != next) {
                frontier.push(elevation[i], i);
            }
        }
        pause().await;
        let (mut order, mut budget) = (Vec::new(), Budget::new(POINTS_PER_STEP));
        while let Some((_, from)) = frontier.pop() {
            budget.spend(1).await;
            for to in lattice.neighbours(from) {
                if below[to] == usize::MAX {
                    below[to] = from;
                    order.push(to);
                    // Without the jitter, streams on an even slope run straight along the grid.
                    frontier
                        .push(elevation[to] + 0.012 * lattice.cell * seed.at(to as i64).unit(), to);
                }
            }
        }
        let mut catchment = Grid::filled(lattice, lattice.cell * lattice.cell);
        for &i in order.iter().rev() {
            catchment[below[i]] += catchment[i];
        }
        Drainage { order, below, catchment }
    }
}

/// Erodes the land by the stream power law `dh/dt = -K·√A·slope`, in implicit steps from the sea
/// upward. The same steps fill hollows with silt.
pub(super) async fn erode(elevation: &mut Grid<f64>, strength: f64, seed: Seed) {
    if strength == 0.0 {
        return;
    }
    let lattice = elevation.lattice;
    for pass in 0..EROSION_PASSES {
        let Drainage { order, below, catchment } = Drainage::new(elevation, seed.at(pass)).await;
        pause().await;
        let mut worn = elevation.clone();
        for i in order {
            let run = lattice.place(i).distance(lattice.place(below[i]));
            let power = 0.32 * strength * catchment[i].sqrt().min(500.0) / run;
            let base = worn[below[i]].max(0.08_f64.min(elevation[i]));
            worn[i] = (elevation[i] + power * base) / (1.0 + power);
        }
        // Banks slump into the cut, which leaves ridges sharp and valleys wider than a cell.
        let mut cut = Grid::from_fn(lattice, |i| elevation[i] - worn[i]);
        cut.blur();
        for i in lattice.indices() {
            elevation[i] = (elevation[i] - cut[i]).max(elevation[i].min(0.08));
        }
        pause().await;
    }
}
