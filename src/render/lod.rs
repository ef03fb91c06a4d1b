//! Levels of detail are simpler versions of a mesh, which are drawn when it is far away.
//!
//! Each level is another list of triangles over the same vertices, so a mesh is uploaded only once.

use std::{ops::Range, sync::Arc};

use bevy::{camera::primitives::Aabb, prelude::*};
use meshopt::SimplifyOptions;
use road::Vertex;

use super::{
    Look,
    mesh::with_indices,
    vertex::{self, TerrainVertex},
};

/// Each level may have this many times the error of the level before it.
const STEP: f32 = 2.0;
const LEVELS: i32 = 6;
/// A face that gives off light is as easy to see as a dark face that is this many times wider.
const GLARE: f32 = 4.0;

/// This component lists a mesh's levels, from the finest to the simplest.
#[derive(Component, Clone)]
pub struct LodLevels(Arc<[LodLevel]>);

struct LodLevel {
    /// The level is at most this many metres from the true shape.
    error: f32,
    indices: Range<u32>,
}

impl LodLevels {
    /// Returns the indices of the simplest level whose error is at most `metres`.
    pub(super) fn within(&self, metres: f32) -> Range<u32> {
        let good_enough = self.0.partition_point(|level| level.error <= metres);
        self.0[good_enough.saturating_sub(1)].indices.clone()
    }
}

/// An entity with this bundle and a [`Look`] is drawn with less detail as it gets further away.
#[derive(Bundle, Clone)]
pub struct LodBundle {
    pub mesh: Mesh3d,
    levels: LodLevels,
    bounds: Aabb,
}

/// This is a mesh with its levels, ready for upload. Any thread can make one.
pub struct LodMesh {
    mesh: Mesh,
    levels: LodLevels,
    pub bounds: Aabb,
}

impl LodMesh {
    pub fn new(look: Look, plain: &road::Mesh) -> LodMesh {
        let mut all = plain.indices.clone();
        // When the near end is drawn first, the depth test skips more of the far end.
        if look.is_built_far_to_near() {
            all.as_chunks_mut::<3>().0.reverse();
        }
        let mut levels = vec![LodLevel { error: 0.0, indices: 0..all.len() as u32 }];
        if let Some(Simplifier { first_error, method }) = Simplifier::of(look)
            && !all.is_empty()
        {
            let mut last_start = 0;
            for error in (0..LEVELS).map(|level| first_error * STEP.powi(level)) {
                let last = &all[last_start..];
                let simpler = method.simplify(&plain.vertices, last, error);
                // A level that saves less than a tenth is not worth its memory.
                if simpler.len() < last.len() * 9 / 10 {
                    last_start = all.len();
                    all.extend(simpler);
                    levels.push(LodLevel { error, indices: last_start as u32..all.len() as u32 });
                }
            }
        }
        let bounds = Aabb::enclosing(plain.vertices.iter().map(|vertex| vertex.position));
        LodMesh {
            mesh: with_indices(plain, all),
            levels: LodLevels(levels.into()),
            bounds: bounds.unwrap_or_default(),
        }
    }

    pub fn add_to(self, meshes: &mut Assets<Mesh>) -> LodBundle {
        LodBundle { mesh: Mesh3d(meshes.add(self.mesh)), levels: self.levels, bounds: self.bounds }
    }
}

/// This function gives the values of a vertex that merging must preserve, besides its position.
/// Each is scaled so that an error of 1 over a square metre is as bad as a metre of error in the
/// shape.
type Attributes = fn(&Vertex) -> [f32; 5];

enum Method {
    /// Neighbouring triangles become one. This suits smooth surfaces.
    Merge { attributes: Attributes, options: SimplifyOptions },
    /// Triangles merge, but the border of a square grid still meets the neighbouring grids.
    MergeWithinBorder { attributes: Attributes },
    /// Small faces are left out. This suits things that are made of flat faces.
    DropSmallFaces { shines: fn(&Vertex) -> bool },
}

struct Simplifier {
    /// The first simpler level may be this many metres from the true shape.
    first_error: f32,
    method: Method,
}

impl Simplifier {
    fn of(look: Look) -> Option<Simplifier> {
        let vehicle =
            Method::Merge { attributes: vehicle_attributes, options: SimplifyOptions::Prune };
        let road = Method::Merge { attributes: road_attributes, options: SimplifyOptions::None };
        let terrain = Method::MergeWithinBorder { attributes: terrain_attributes };
        let fittings = Method::DropSmallFaces { shines: vertex::is_shining_fitting };
        let scenery = Method::DropSmallFaces { shines: vertex::is_shining_scenery };
        let (first_error, method) = match look {
            Look::Vehicle => (0.002, vehicle),
            Look::Traffic => (0.01, vehicle),
            Look::Concrete | Look::Asphalt | Look::Gore | Look::Lining => (0.06, road),
            Look::Terrain | Look::TunnelTerrain => (0.15, terrain),
            Look::Fittings => (0.06, fittings),
            Look::Props => (0.1, scenery),
            Look::Landmarks => (0.3, scenery),
            _ => return None,
        };
        Some(Simplifier { first_error, method })
    }
}

/// A road keeps its pools of lamp light and its shade.
fn road_attributes(vertex: &Vertex) -> [f32; 5] {
    let [red, _, _, sky] = vertex.light;
    [0.1 * red, 0.2 * sky, 0.0, 0.0, 0.0]
}

/// The ground keeps its lamp light, its towns, its colour, the shore and the hole at a tunnel's
/// mouth.
fn terrain_attributes(vertex: &Vertex) -> [f32; 5] {
    let ground = TerrainVertex::of(vertex);
    let shore = ground.water_depth.clamp(-1.0, 1.0);
    let hole = f32::from(ground.is_near_a_tunnel())
        * (1.0 + (ground.across_tunnel + ground.above_tunnel_road));
    [0.05 * ground.lamp_light, 0.02 * ground.town, 0.1 * ground.colour.y, 0.02 * shore, hole]
}

/// A vehicle keeps the curve of its panels, and the edges of its glass and trim.
fn vehicle_attributes(vertex: &Vertex) -> [f32; 5] {
    let [to_glass, to_trim, ..] = vertex.coords.map(|metres| 1.5 * metres.clamp(-0.15, 0.15));
    let normal = 0.15 * vertex.normal;
    [normal.x, normal.y, normal.z, to_glass, to_trim]
}

impl Method {
    fn simplify(&self, vertices: &[Vertex], indices: &[u32], error: f32) -> Vec<u32> {
        let merge = |attributes: Attributes, fixed: &[bool], options: SimplifyOptions| {
            let places: Vec<[f32; 3]> = vertices.iter().map(|it| it.position.into()).collect();
            let attributes: Vec<[f32; 5]> = vertices.iter().map(attributes).collect();
            meshopt::simplify_with_attributes_and_locks_decoder(
                indices,
                &places,
                attributes.as_flattened(),
                &[1.0; 5],
                size_of::<[f32; 5]>(),
                fixed,
                0,
                error,
                options | SimplifyOptions::ErrorAbsolute,
                None,
            )
        };
        match self {
            Method::Merge { attributes, options } => {
                merge(*attributes, &vec![false; vertices.len()], *options)
            }
            Method::MergeWithinBorder { attributes } => {
                merge(*attributes, &border(vertices), SimplifyOptions::None)
            }
            Method::DropSmallFaces { shines } => {
                let is_seen = |corners: &&[u32; 3]| {
                    let [a, b, c] = corners.map(|index| vertices[index as usize].position);
                    let longest = a.distance(b).max(b.distance(c)).max(c.distance(a));
                    let area = (b - a).cross(c - a).length();
                    // A dot is harder to see than a line of the same width.
                    let size = (area / longest).min(0.35 * area.sqrt());
                    size * if shines(&vertices[corners[0] as usize]) { GLARE } else { 1.0 } > error
                };
                let triangles = indices.as_chunks::<3>().0.iter().filter(is_seen);
                triangles.copied().collect::<Vec<_>>().into_flattened()
            }
        }
    }
}

/// Marks the vertices of a square grid that must stay, which are those on its border. Where a run
/// of the border is straight, both as it is and in the shape of its parent tile, only its ends
/// stay.
fn border(vertices: &[Vertex]) -> Vec<bool> {
    const CELLS_PER_RUN: usize = 4;
    /// A run counts as straight if it bends by less than this share of its length.
    const MOST_BEND: f32 = 0.0005;
    let side = vertices.len().isqrt();
    let heights = |i: usize| {
        vertices[i].position.y + Vec2::new(0.0, TerrainVertex::of(&vertices[i]).rise_to_parent)
    };
    let mut fixed = vec![false; vertices.len()];
    for (corner, stride) in [(0, 1), (0, side), (side - 1, side), (side * (side - 1), 1)] {
        for first in (0..side - 1).step_by(CELLS_PER_RUN).map(|cell| corner + cell * stride) {
            let last = first + CELLS_PER_RUN * stride;
            let slack = MOST_BEND * vertices[first].position.distance(vertices[last].position);
            let is_straight = (0..=CELLS_PER_RUN).all(|cell| {
                let on_line =
                    heights(first).lerp(heights(last), cell as f32 / CELLS_PER_RUN as f32);
                on_line.abs_diff_eq(heights(first + cell * stride), slack)
            });
            for cell in 0..=CELLS_PER_RUN {
                fixed[first + cell * stride] |= !is_straight || cell % CELLS_PER_RUN == 0;
            }
        }
    }
    fixed
}

#[cfg(test)]
mod tests {
    use course::{
        Course, CourseId,
        mesh::{Layer, Tile, tile_model},
    };

    use super::*;

    #[test]
    fn simpler_ground_covers_its_whole_tile_and_keeps_its_edges() {
        let course = Course::new(CourseId::Freeway("detail".parse().unwrap()));
        let (mut full_count, mut simpler_count) = (0, 0);
        for step in 0..60 {
            let tile =
                Tile { level: step % 3, at: (i64::from(step % 5), -3 * i64::from(step)).into() };
            let (_, plain) = &tile_model(&course, Layer::Ground, tile).meshes[0];
            let LodMesh { mesh, levels, .. } = LodMesh::new(Look::Terrain, plain);
            let all: Vec<usize> = mesh.indices().unwrap().iter().collect();
            assert_eq!(levels.within(0.0).len(), plain.indices.len());

            let Range { start, end } = levels.within(2.0);
            let simpler = &all[start as usize..end as usize];
            let area = |corners: &[usize; 3]| {
                let [a, b, c] = corners.map(|index| plain.vertices[index].position);
                f64::from((b - a).cross(c - a).y) / 2.0
            };
            let covered: f64 = simpler.as_chunks().0.iter().map(area).sum();
            assert!((covered / tile.size().powi(2) - 1.0).abs() < 1e-4, "{tile:?}");

            // Along its first edge, whatever is left out was on the line between those that stay.
            let kept: Vec<usize> = (0..17).filter(|index| simpler.contains(index)).collect();
            for (from, to) in kept.iter().zip(&kept[1..]) {
                let height = |index: usize| plain.vertices[index].position.y;
                for index in *from..*to {
                    let share = (index - from) as f32 / (to - from) as f32;
                    let gap = height(*from).lerp(height(*to), share) - height(index);
                    assert!(f64::from(gap.abs()) < tile.size() / 3000.0, "{tile:?}: {gap}");
                }
            }
            full_count += plain.indices.len();
            simpler_count += simpler.len();
        }
        assert!(simpler_count < full_count * 2 / 3, "{simpler_count} of {full_count}");
    }
}
