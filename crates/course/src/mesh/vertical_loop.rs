//! The fittings of a vertical loop: a neon tube along each edge, and the truss and legs that hold
//! it up.

use glam::{DVec2, DVec3, Vec3};
use road::{BARRIER_HEIGHT, BARRIER_WIDTH, Mesh, Segment, Side, sweep};

use super::{
    Glow, SLAB_DEPTH, Station, faceted,
    fittings::{STEEL, glowing},
};

const TUBES: [Vec3; 2] = [Vec3::new(1.0, 0.08, 0.6), Vec3::new(0.05, 0.7, 1.0)];
/// The truss reaches this many metres out from the slab.
const TRUSS_DEPTH: f64 = 2.4;
/// Legs hold the loop at these shares of the way round. No road lies under it there.
const LEGS: [f64; 2] = [0.3, 0.7];

pub(super) fn fit_out(
    segment: &Segment,
    stations: &[Station],
    mesh: &mut Mesh,
    glows: &mut Vec<Glow>,
) {
    let floor = segment.curve().start.y - 4.0;
    for side in Side::BOTH {
        let colour = side.pick(TUBES);
        let rim = |station: &Station| {
            let size = side.pick(station.edges.barriers);
            let wall = side.pick(station.edges.walls);
            DVec2::new(wall + side.sign() * BARRIER_WIDTH * size, BARRIER_HEIGHT * size)
        };
        let tube = |station: &Station| {
            let corners = [DVec2::NEG_X, DVec2::Y, DVec2::X, DVec2::NEG_Y, DVec2::NEG_X];
            station.ring(faceted(&corners.map(|out| rim(station) + out * 0.24), |_, _| [0.0; 4]))
        };
        sweep(mesh, stations.iter().map(tube), glowing(colour, 3.2));

        let panels: Vec<&Station> = stations.iter().step_by(3).collect();
        let chord = |station: &Station, depth: f64| {
            station.frame.point(rim(station).x, -SLAB_DEPTH - depth)
        };
        for pair in panels.windows(2) {
            let (from, to, across) = (pair[0], pair[1], pair[0].frame.right);
            mesh.bar([from, to].map(|end| chord(end, TRUSS_DEPTH)), across, [0.35; 2], STEEL);
            mesh.bar([chord(from, TRUSS_DEPTH), chord(to, 0.0)], across, [0.2; 2], STEEL);
            mesh.bar([chord(to, 0.0), chord(to, TRUSS_DEPTH)], across, [0.2; 2], STEEL);
            let position = from.frame.point(rim(from).x, rim(from).y);
            glows.push(Glow { position, foot: None, colour: colour * 0.1, radius: 4.5 });
        }
    }

    // The way up stands left of the way down, so each has its legs on its own outer side.
    for (share, side) in LEGS.into_iter().zip(Side::BOTH) {
        let s = segment.start + share * segment.length;
        let frame = segment.frame(s);
        let top = frame.point(side.pick(segment.edges(s).walls), -SLAB_DEPTH - TRUSS_DEPTH);
        let aside = frame.right.with_y(0.0) * side.sign();
        for spread in [aside * 9.0, aside * 1.5 - frame.up.with_y(0.0) * 9.0] {
            mesh.bar([(top + spread).with_y(floor), top], DVec3::X, [0.8; 2], STEEL);
        }
    }
}
