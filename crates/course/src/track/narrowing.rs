//! Draws the walls in, so that none lies across the road in a tight corner or across a neighbour.

use content::steps::pause;
use glam::{DVec2, Vec3Swizzles};
use road::{BARRIER_WIDTH, Side, Station};

use super::{
    Point,
    neighbours::{limit_rise, pairs_in_steps},
};

/// Metres from one surface to another above it: headroom and the slab.
pub(super) const CLEARANCE: f64 = 5.1 + crate::mesh::SLAB_DEPTH;
/// Metres of room that a wall needs behind its face.
const BEHIND_WALL: f64 = BARRIER_WIDTH + 0.1;
/// Metres from the line to a wall at the narrowest.
const NARROWEST: f64 = *Point::WIDTH.start() / 2.0;
/// Metres by which a wall may close in for each metre of road.
const TAPER: f64 = 0.12;

/// Gives the stations that are too near another, however narrow both are made. If the road is
/// closed, `lap` is its length.
pub(super) async fn narrow(stations: &mut [Station], lap: Option<f64>) -> Vec<usize> {
    let mut room = Side::BOTH.map(|side| -> Vec<f64> {
        let inside = |station: &Station| (station.frame.curvature * side.sign()).max(1e-9);
        stations.iter().map(|station| 1.0 / inside(station) - 2.0 * BEHIND_WALL).collect()
    });
    let places: Vec<DVec2> = stations.iter().map(|station| station.frame.position.xz()).collect();
    let widest = stations.iter().map(|station| station.walls[1]).fold(0.0, f64::max);
    let mut crowded = vec![false; stations.len()];
    pause().await;
    pairs_in_steps(&places, 2.0 * (widest + BEHIND_WALL), |i, j| {
        let (a, b) = (&stations[i], &stations[j]);
        let (offset, along) = (b.frame.position - a.frame.position, b.s - a.s);
        let along = lap.map_or(along, |lap| along.min(lap - along));
        let doubles_back = along > 1.3 * offset.length() + 2.0;
        // A banked road's edges reach above and below its line.
        let lean = |station: &Station| station.walls[1] * station.frame.right.y.abs();
        if doubles_back && offset.y.abs() < CLEARANCE + lean(a) + lean(b) {
            // A wall that keeps to its own half of the gap cannot meet the other.
            let half = offset.xz().length() / 2.0 - BEHIND_WALL;
            for (index, toward) in [(i, offset.dot(a.frame.right)), (j, -offset.dot(b.frame.right))]
            {
                let room = &mut room[Side::of(toward) as usize][index];
                *room = room.min(half);
                crowded[index] |= half < NARROWEST;
            }
        }
    })
    .await;
    for (side, room) in Side::BOTH.into_iter().zip(&mut room) {
        pause().await;
        for room in room.iter_mut() {
            *room = room.max(NARROWEST);
        }
        let gap = |i: usize| stations.get(i + 1).map_or(0.0, |next| next.s - stations[i].s);
        limit_rise(room, lap.is_some(), |i| TAPER * gap(i));
        for (station, room) in stations.iter_mut().zip(room) {
            station.walls[side as usize] = side.sign() * side.pick(station.walls).abs().min(*room);
        }
    }
    (0..stations.len()).filter(|index| crowded[*index]).collect()
}
