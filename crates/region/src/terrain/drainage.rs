//! Where rain runs, and the valleys that it cuts on its way.

use land::Seed;

use crate::grid::{Frontier, Grid};

const EROSION_PASSES: i64 = 2;

/// A tree over the grid, whose roots are the sea.
pub(super) struct Drainage {
    /// Every dry point, after the one that it drains to.
    pub order: Vec<usize>,
    /// The point that each drains to. An outlet drains to itself.
    pub below: Grid<usize>,
    /// Square metres that drain through each.
    pub catchment: Grid<f64>,
}

impl Drainage {
    /// Floods the land from the sea, always at its lowest open point, so that a hollow drains
    /// over its lowest pass. With no sea, it drains at the map's edges.
    pub(super) fn new(lie: &Grid<f64>, seed: Seed) -> Drainage {
        let lattice = lie.lattice;
        // A puddle behind a beach is no place for a river to end.
        let sea =
            lattice.flood(lattice.indices().filter(|&i| lie[i] < -0.4), |_, to| lie[to] < -0.05);
        let has_sea = sea.values.contains(&true);
        let is_outlet = |i: usize| if has_sea { sea[i] } else { lattice.neighbours(i).count() < 8 };
        let mut below = Grid::from_fn(lattice, |i| if is_outlet(i) { i } else { usize::MAX });
        let mut frontier = Frontier::default();
        for i in lattice.indices().filter(|&i| below[i] == i) {
            if lattice.neighbours(i).any(|next| below[next] != next) {
                frontier.push(lie[i], i);
            }
        }
        let mut order = Vec::new();
        while let Some((_, from)) = frontier.pop() {
            for to in lattice.neighbours(from) {
                if below[to] == usize::MAX {
                    below[to] = from;
                    order.push(to);
                    // Without the jitter, streams on an even slope run straight along the grid.
                    frontier.push(lie[to] + 0.012 * lattice.cell * seed.at(to as i64).unit(), to);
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

/// The stream power law `dh/dt = -K·√A·slope`, stepped implicitly from the sea upward. Hollows
/// silt up by the same step.
pub(super) fn erode(lie: &mut Grid<f64>, strength: f64, seed: Seed) {
    if strength == 0.0 {
        return;
    }
    let lattice = lie.lattice;
    for pass in 0..EROSION_PASSES {
        let Drainage { order, below, catchment } = Drainage::new(lie, seed.at(pass));
        let mut worn = lie.clone();
        for i in order {
            let run = lattice.place(i).distance(lattice.place(below[i]));
            let power = 0.32 * strength * catchment[i].sqrt().min(500.0) / run;
            let base = worn[below[i]].max(0.08_f64.min(lie[i]));
            worn[i] = (lie[i] + power * base) / (1.0 + power);
        }
        // Banks slump into the cut, which leaves ridges sharp and valleys wider than a cell.
        let mut cut = Grid::from_fn(lattice, |i| lie[i] - worn[i]);
        cut.blur();
        for i in lattice.indices() {
            lie[i] = (lie[i] - cut[i]).max(lie[i].min(0.08));
        }
    }
}
