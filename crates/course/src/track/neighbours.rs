//! Finds the places that are near each other, in time that grows with their number.

use content::steps::{Budget, finish, pause};
use glam::DVec2;

/// The most places that are compared in one row of three cells. Only a tangle that is no track has
/// more.
const MOST_COMPARED: usize = 400;
/// A step compares about this many pairs.
const PAIRS_PER_STEP: usize = 200_000;

/// Calls `visit` once with each pair of places within `reach` of each other, the earlier first.
pub(crate) fn pairs(places: &[DVec2], reach: f64, visit: impl FnMut(usize, usize)) {
    finish(pairs_in_steps(places, reach, visit));
}

pub(crate) async fn pairs_in_steps(
    places: &[DVec2],
    reach: f64,
    mut visit: impl FnMut(usize, usize),
) {
    let cell = |place: &DVec2| ((place.x / reach).floor() as i32, (place.y / reach).floor() as i32);
    let mut sorted: Vec<((i32, i32), usize)> = places.iter().map(cell).zip(0..).collect();
    sorted.sort_unstable();
    pause().await;
    let cells: Vec<_> = sorted.chunk_by(|a, b| a.0 == b.0).collect();
    let mut budget = Budget::new(PAIRS_PER_STEP);
    for together in cells {
        let (x, y) = together[0].0;
        for x in x - 1..=x + 1 {
            let row = &sorted[sorted.partition_point(|(cell, _)| *cell < (x, y - 1))..];
            let row =
                &row[..row.partition_point(|(cell, _)| *cell <= (x, y + 1)).min(MOST_COMPARED)];
            for &(_, i) in together {
                let near =
                    |j: &usize| i < *j && places[i].distance_squared(places[*j]) < reach * reach;
                for j in row.iter().map(|(_, j)| *j).filter(near) {
                    visit(i, j);
                }
                budget.spend(row.len() + 1).await;
            }
        }
    }
}

/// Lowers values until none is more than `rise(i)` above its neighbour across the gap after `i`.
pub(super) fn limit_rise(values: &mut [f64], closed: bool, rise: impl Fn(usize) -> f64) {
    let count = values.len();
    // Twice round carries a low value over the join.
    let gaps =
        (0..if closed { 2 * count } else { count - 1 }).map(|i| (i % count, (i + 1) % count));
    for (i, next) in gaps.clone() {
        values[next] = values[next].min(values[i] + rise(i));
    }
    for (i, next) in gaps.rev() {
        values[i] = values[i].min(values[next] + rise(i));
    }
}
