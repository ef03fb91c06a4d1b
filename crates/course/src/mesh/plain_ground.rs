//! Ground for a renderer that has none of our shaders: true normals, and real holes at portals.

use glam::{DVec3, Vec3, Vec4};
use road::{Mesh, Vertex};

use super::{GROUND_CELL, Model, Surface, Tile, terrain};
use crate::Course;

/// On the ground, this one of the `coords` is the position across a tunnel's bore.
const ACROSS_BORE: usize = 2;
/// This one is the height above the tunnel's road, in metres.
const ABOVE_ROAD: usize = 3;

/// One face of the box that is cut out of the ground for a tunnel.
struct BoreFace {
    /// The index of the coord that is constant on the face.
    coord: usize,
    /// That coord's value on the face.
    value: f32,
    /// This is 1 if greater values are outside the bore, and -1 if lesser ones are.
    outward: f32,
}

/// `terrain.wgsl` cuts out the same box, so the two must agree.
const BORE: [BoreFace; 4] = [
    BoreFace { coord: ACROSS_BORE, value: -1.0, outward: -1.0 },
    BoreFace { coord: ACROSS_BORE, value: 1.0, outward: 1.0 },
    BoreFace { coord: ABOVE_ROAD, value: -0.5, outward: -1.0 },
    BoreFace { coord: ABOVE_ROAD, value: 8.5, outward: 1.0 },
];

/// Builds a tile's ground for a renderer that lacks the game's shaders. It has true normals, and
/// real holes where tunnels enter it.
pub fn plain_ground(course: &Course, tile: Tile) -> Model {
    let (mut mesh, ground) =
        (terrain::build(course, tile), course.ground(tile.centre(), tile.size()));
    for index in 0..mesh.vertices.len() {
        let at = mesh.world(&mesh.vertices[index]);
        let slope = |way: DVec3| {
            ground.height(at - way * GROUND_CELL) - ground.height(at + way * GROUND_CELL)
        };
        let vertex = &mut mesh.vertices[index];
        let dry = DVec3::new(slope(DVec3::X), 2.0 * GROUND_CELL, slope(DVec3::Z)).normalize();
        let [.., water_depth] = vertex.finish;
        vertex.normal = if water_depth > 0.0 { Vec3::Y } else { dry.as_vec3() };
    }
    cut_bores(&mut mesh);
    Model { meshes: vec![(Surface::Terrain, mesh)], glows: Vec::new() }
}

/// Slices each triangle by the bore's faces in turn, and keeps the slices that are outside.
fn cut_bores(mesh: &mut Mesh) {
    for triangle in std::mem::take(&mut mesh.indices).as_chunks::<3>().0 {
        let mut inside = triangle.map(|index| mesh.vertices[index as usize]).to_vec();
        let mut kept = Vec::new();
        for BoreFace { coord, value, outward } in BORE {
            kept.push(clip(&inside, |vertex| (vertex.coords[coord] - value) * outward));
            inside = clip(&inside, |vertex| (value - vertex.coords[coord]) * outward);
        }
        if inside.len() < 3 {
            mesh.indices.extend(triangle);
            continue;
        }
        for slice in kept {
            let first = mesh.vertices.len() as u32;
            mesh.indices
                .extend((2..slice.len() as u32).flat_map(|i| [first, first + i - 1, first + i]));
            mesh.vertices.extend(slice);
        }
    }
}

/// Returns the part of a convex polygon where `height` is above zero.
fn clip(polygon: &[Vertex], height: impl Fn(&Vertex) -> f32) -> Vec<Vertex> {
    let mut part = Vec::new();
    for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (a, b) = (height(from), height(to));
        if a > 0.0 {
            part.push(*from);
        }
        if (a > 0.0) != (b > 0.0) {
            let t = a / (a - b);
            let coords = Vec4::from(from.coords).lerp(to.coords.into(), t).into();
            part.push(Vertex {
                position: from.position.lerp(to.position, t),
                normal: from.normal.lerp(to.normal, t),
                coords,
                ..*from
            });
        }
    }
    part
}
