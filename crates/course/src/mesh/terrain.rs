//! A tile of ground.

use glam::{DVec3, Vec3};
use road::{BARRIER_WIDTH, Kind, Mesh};

use super::tunnel::SHELL;
use crate::{Ground, LampKind};

/// Metres along a tile's side.
pub const TILE_SIZE: f64 = 256.0;
/// Metres between the ground's vertices.
pub(crate) const GROUND_CELL: f64 = 16.0;
const CELLS: usize = (TILE_SIZE / GROUND_CELL) as usize;
/// So far below any bore that no triangle with this corner is cut.
const NO_BORE: [f32; 2] = [0.0, -1000.0];

pub(super) fn build(ground: &Ground, corner: DVec3) -> Mesh {
    // One more vertex all round gives normals that agree with the next tile's.
    const SIDE: usize = CELLS + 3;
    let points: Vec<DVec3> = (0..SIDE * SIDE)
        .map(|i| {
            corner + DVec3::new((i % SIDE) as f64 - 1.0, 0.0, (i / SIDE) as f64 - 1.0) * GROUND_CELL
        })
        .map(|point| point.with_y(ground.height(point)))
        .collect();

    let mut mesh = Mesh::near(corner);
    for i in (1..=CELLS + 1).flat_map(|row| (1..=CELLS + 1).map(move |column| row * SIDE + column))
    {
        let point = points[i];
        let normal =
            (points[i + SIDE] - points[i - SIDE]).cross(points[i + 1] - points[i - 1]).normalize();
        let ([across, above], local) = (bore(ground, point), point - corner);
        let index =
            mesh.vertex(point, normal, [local.x as f32, local.z as f32, across, above], [0.0; 4]);
        mesh.vertices[index as usize].light = lamp_light(ground, point).extend(1.0).to_array();
    }
    let width = CELLS as u32 + 1;
    for i in (0..width - 1).flat_map(|row| (0..width - 1).map(move |column| row * width + column)) {
        mesh.quad([i, i + width, i + width + 1, i + 1]);
    }
    mesh
}

/// Where a vertex is against the nearest tunnel. The shader cuts away the ground inside the
/// tunnel's shell, which makes an exact hole at a portal from a coarse grid.
fn bore(ground: &Ground, point: DVec3) -> [f32; 2] {
    let tunnels = ground
        .roads_within(point, 3.0 * GROUND_CELL)
        .filter(|(piece, _)| piece.segment.kind == Kind::Tunnel);
    tunnels.min_by(|a, b| a.1.outside.total_cmp(&b.1.outside)).map_or(NO_BORE, |(piece, near)| {
        let edges = piece.segment.edges(near.s);
        let across =
            (near.lateral - edges.middle()) / (edges.half_width() + BARRIER_WIDTH + SHELL / 2.0);
        [across as f32, (point.y - piece.segment.frame(near.s).point(near.lateral, 0.0).y) as f32]
    })
}

fn lamp_light(ground: &Ground, point: DVec3) -> Vec3 {
    let near = ground
        .pieces
        .iter()
        .filter(|piece| piece.segment.may_reach(point, LampKind::Street.reach()));
    let lamps = near.flat_map(|piece| &piece.lamps).filter(|lamp| lamp.kind == LampKind::Street);
    lamps.map(|lamp| lamp.light_at(point)).sum()
}
