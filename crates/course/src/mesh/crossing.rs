//! The mesh of a region's crossing. It has its own pavement, barriers along its kerbs, and lit
//! blocks across the exits that the tour does not take.

use glam::{DVec2, DVec3, Vec3};
use region::Crossing;
use road::{BARRIER_HEIGHT, BARRIER_WIDTH, Frame, Mesh, Ring, Side, sweep};

use super::{
    Glow, SLAB_DEPTH,
    deck::{CONCRETE, JERSEY},
    faceted,
    fittings::glowing,
};
use crate::{Course, Piece, Role, furnish::Fixture};

/// The blocks that close an exit are this many metres apart.
const BLOCK: f64 = 2.0;
const BLOCKS: [Vec3; 2] = [Vec3::new(1.0, 0.08, 0.05), Vec3::new(0.9, 0.85, 0.8)];

/// Returns the crossing that a piece runs through, if any.
pub(super) fn of<'a>(course: &'a Course, piece: &Piece) -> Option<&'a Crossing> {
    piece.fixtures.iter().find_map(|fixture| match fixture {
        Fixture::Junction { place } => course.region()?.crossings().get(*place),
        _ => None,
    })
}

pub(super) fn pave(mesh: &mut Mesh, crossing: &Crossing) {
    /// The `coords` say that every wall and the racing line are this many metres away, so that
    /// nothing is painted.
    const FAR: f32 = 110.0;
    let first = mesh.vertices.len() as u32;
    for vertex in &crossing.mesh.vertices {
        let [east, south, ..] = vertex.coords;
        let coords = [east + FAR, south, FAR, FAR];
        mesh.vertex(crossing.mesh.world(vertex), DVec3::Y, coords, [0.0; 4]);
    }
    mesh.indices.extend(crossing.mesh.indices.iter().map(|index| first + index));
}

pub(super) fn barriers(mut mesh: Mesh, crossing: &Crossing) -> Mesh {
    let size = DVec2::new(BARRIER_WIDTH, BARRIER_HEIGHT);
    let mut corners = JERSEY.map(|share| DVec2::from(share) * size).to_vec();
    corners.extend([DVec2::X * size.x, DVec2::new(size.x, -SLAB_DEPTH)]);
    for kerb in &crossing.kerbs {
        // The kerb is reversed so that the pavement is on its left.
        let points: Vec<DVec3> = kerb.iter().rev().copied().collect();
        let mut along = 0.0;
        let ring = |i: usize| {
            let [before, after] =
                [i.saturating_sub(1), (i + 1).min(points.len() - 1)].map(|i| points[i]);
            along += points[i].distance(before) as f32;
            let profile =
                faceted(&corners, |at, face| [at.y as f32, along, f32::from(face < 2), 0.0]);
            Ring { frame: Frame::facing(points[i], after - before, DVec3::Y), profile }
        };
        sweep(&mut mesh, (0..points.len()).map(ring), CONCRETE);
    }
    mesh
}

/// Lines the tour's way through a crossing with lit blocks, wherever there is no kerb.
pub(super) fn close_off(
    mesh: &mut Mesh,
    glows: &mut Vec<Glow>,
    crossing: &Crossing,
    piece: &Piece,
) {
    let segment = &piece.segment;
    let count = if piece.role == Role::Main { (segment.length / BLOCK) as usize } else { 0 };
    let from_kerbs = |point: DVec3| {
        let to_leg = |leg: &[DVec3]| {
            let share = (point - leg[0]).dot(leg[1] - leg[0]) / leg[0].distance_squared(leg[1]);
            point.distance(leg[0].lerp(leg[1], share.clamp(0.0, 1.0)))
        };
        crossing.kerbs.iter().flat_map(|kerb| kerb.windows(2)).map(to_leg).fold(f64::MAX, f64::min)
    };
    for (block, side) in (0..count).flat_map(|block| Side::BOTH.map(|side| (block, side))) {
        let at = |share: f64, height: f64| {
            let s = segment.start + segment.length * (block as f64 + share) / count as f64;
            segment.frame(s).point(side.pick(segment.edges(s).walls) + side.sign() * 0.25, height)
        };
        if from_kerbs(at(0.5, 0.0)) > 0.5 {
            let colour = BLOCKS[block % 2];
            mesh.bar([at(0.06, 0.35), at(0.94, 0.35)], DVec3::Y, [0.7, 0.5], glowing(colour, 0.75));
            if block % 2 == 0 {
                glows.push(Glow {
                    position: at(0.5, 0.5),
                    foot: Some(at(0.5, 0.0)),
                    colour: colour * 0.2,
                    radius: 1.6,
                });
            }
        }
    }
}
