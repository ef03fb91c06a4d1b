//! The outlines of an area of a grid, by marching squares.

use std::collections::BTreeMap;

use glam::DVec2;

use crate::grid::Grid;

/// A column and a row, which may be one step outside the grid.
type Point = (i32, i32);

/// Returns closed rings round every area where `inside` is positive. An outer ring has a positive
/// [`area`](crate::geometry::area), and a hole has a negative one.
pub(crate) fn rings(grid: &Grid<f64>, inside: impl Fn(f64) -> f64) -> Vec<Vec<DVec2>> {
    let side = grid.lattice.side as i32;
    let on_grid = |(x, z): Point| grid.lattice.step(0, (x, z));
    let value = |point: Point| on_grid(point).map_or(-1.0, |i| inside(grid[i]));
    let place =
        |(x, z): Point| DVec2::new(x.into(), z.into()) * grid.lattice.cell + grid.lattice.metres(0);

    // A ring passes between a point inside and one outside, and goes on to the next such pair.
    let mut next: BTreeMap<[Point; 2], [Point; 2]> = BTreeMap::new();
    for (x, z) in (-1..side).flat_map(|z| (-1..side).map(move |x| (x, z))) {
        let corners = [(x, z), (x + 1, z), (x + 1, z + 1), (x, z + 1)];
        let within = corners.map(|corner| value(corner) > 0.0);
        for leaves in (0..4).filter(|&i| within[i] && !within[(i + 1) % 4]) {
            let enters = (1..4).map(|on| (leaves + on) % 4).find(|&i| within[(i + 1) % 4]);
            if let Some(enters) = enters {
                let from = [corners[leaves], corners[(leaves + 1) % 4]];
                next.insert(from, [corners[(enters + 1) % 4], corners[enters]]);
            }
        }
    }

    let mut rings = Vec::new();
    while let Some((&first, _)) = next.first_key_value() {
        let (mut ring, mut pair) = (Vec::new(), first);
        while let Some(following) = next.remove(&pair) {
            let [a, b] = pair;
            let share = on_grid(b).map_or(1.0, |_| value(a) / (value(a) - value(b)));
            ring.push(place(a).lerp(place(b), share));
            pair = following;
        }
        rings.push(ring);
    }
    rings
}
