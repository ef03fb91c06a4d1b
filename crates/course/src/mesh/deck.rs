//! The pavement, its barriers and the slab under them: together one closed tube.

use glam::DVec2;
use road::{BARRIER_HEIGHT, BARRIER_WIDTH, LANE_WIDTH, Mesh, ProfilePoint, Side, sweep};

use super::{Station, faceted};

/// Metres from a road's surface to its underside.
pub const SLAB_DEPTH: f64 = 1.3;
pub(super) const CONCRETE: [f32; 4] = [0.40, 0.37, 0.35, 0.0];
/// The Jersey profile from the pavement outward, as shares of the barrier's width and height.
pub(super) const JERSEY: [[f64; 2]; 4] = [[0.0, 0.0], [0.33, 0.38], [0.45, 1.0], [0.9, 1.0]];

/// Columns lie on the lane lines, and fall together at the walls where there are fewer lanes.
/// So segments of any widths, and a trunk and its two branches, meet vertex to vertex.
pub(super) fn asphalt(mut mesh: Mesh, stations: &[Station]) -> Mesh {
    let ring = |station: &Station| {
        let ([left, right], lines) = (station.edges.walls, station.edges.lanes);
        let lane_lines = (-3..=3).map(|line| (f64::from(line) * LANE_WIDTH).clamp(left, right));
        let point = |x: f64| ProfilePoint {
            at: DVec2::new(x, 0.0),
            normal: DVec2::Y,
            coords: [x as f32, station.pattern, lines[0] as f32, lines[1] as f32],
        };
        station.ring([left].into_iter().chain(lane_lines).chain([right]).map(point).collect())
    };
    let hatched = stations[0].seam.map_or(0.0, |(open, _)| open.sign());
    sweep(&mut mesh, stations.iter().map(ring), [hatched as f32, 0.0, 0.0, 0.0]);
    mesh
}

pub(super) fn concrete(mut mesh: Mesh, stations: &[Station]) -> Mesh {
    for side in Side::BOTH {
        let ring = |station: &Station| {
            let mut corners = flank(station, side);
            let faces = corners.len() - 1;
            if side == Side::Left {
                corners.reverse();
            }
            station.ring(faceted(&corners, |at, face| {
                let from_pavement = side.pick([faces - 1 - face, face]);
                let inner = if from_pavement < 2 { side.sign() } else { 0.0 };
                [at.y as f32, station.pattern, inner as f32, 0.0]
            }))
        };
        sweep(&mut mesh, stations.iter().map(ring), CONCRETE);
    }
    underside(&mut mesh, stations);
    mesh
}

pub(super) fn underside(mesh: &mut Mesh, stations: &[Station]) {
    let ring = |station: &Station| {
        let corners = [back(station, Side::Right), 0.0, back(station, Side::Left)]
            .map(|x| DVec2::new(x, -SLAB_DEPTH));
        station.ring(faceted(&corners, |at, _| [at.y as f32, station.pattern, 0.0, at.x as f32]))
    };
    sweep(mesh, stations.iter().map(ring), CONCRETE);
}

/// The lateral offset of the slab's edge.
fn back(station: &Station, side: Side) -> f64 {
    side.pick(station.edges.walls) + side.sign() * BARRIER_WIDTH * side.pick(station.edges.barriers)
}

/// Gives the corners from the pavement, over the barrier and down the slab's edge. On a gore's open
/// side they stop at the seam, where the other branch's half takes over.
fn flank(station: &Station, side: Side) -> Vec<DVec2> {
    let (wall, size) = (side.pick(station.edges.walls), side.pick(station.edges.barriers));
    let corner = |[out, up]: [f64; 2]| {
        DVec2::new(wall + side.sign() * out * BARRIER_WIDTH * size, up * BARRIER_HEIGHT * size)
    };
    let mut corners = JERSEY.map(corner).to_vec();
    corners.push(DVec2::new(back(station, side), 0.0));
    if station.seam.is_none_or(|(open, _)| open != side) {
        corners.push(DVec2::new(back(station, side), -SLAB_DEPTH));
    }
    corners
}
