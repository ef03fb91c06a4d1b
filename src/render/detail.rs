//! Simpler versions of a mesh, for when it is too far off for the difference to be seen.
//!
//! Each is another list of triangles over the same vertices, so a mesh is still uploaded once.

use std::{ops::Range, sync::Arc};

use bevy::{camera::primitives::Aabb, prelude::*};
use meshopt::SimplifyOptions;
use road::Vertex;

use super::{Look, look::is_near_a_bore, mesh::with_indices};

/// Each level may stray this many times further from the true shape than the last.
const STEP: f32 = 2.0;
const LEVELS: i32 = 6;
/// A face that shines is noticed when it is this many times narrower than one that does not.
const GLARE: f32 = 4.0;

/// A mesh's levels from the finest: the metres by which each strays, and its indices.
#[derive(Component, Clone)]
pub struct Levels(Arc<[(f32, Range<u32>)]>);

impl Levels {
    /// The simplest that strays by no more than so many metres.
    pub(super) fn within(&self, metres: f32) -> Range<u32> {
        self.0[self.0[1..].partition_point(|(error, _)| *error <= metres)].1.clone()
    }
}

/// All that an entity needs to be drawn with less detail as it recedes, but for its look.
pub type Detailed = (Mesh3d, Levels, Aabb);

/// A plain mesh in the renderer's form, with the levels that suit its look. Any thread can make one.
pub struct Graded {
    mesh: Mesh,
    levels: Levels,
    pub bounds: Aabb,
}

impl Graded {
    pub fn new(look: Look, plain: &road::Mesh) -> Graded {
        let mut all = plain.indices.clone();
        // Drawn from its near end, it hides more of itself.
        if look.is_built_from_afar() {
            all.as_chunks_mut::<3>().0.reverse();
        }
        let mut levels = vec![(0.0, 0..all.len() as u32)];
        if let Some((finest, method)) = method(look) {
            for error in (0..LEVELS).map(|level| finest * STEP.powi(level)) {
                let last = &all[levels[levels.len() - 1].1.start as usize..];
                let simpler = method.simplify(&plain.vertices, last, error);
                if simpler.len() < last.len() * 9 / 10 {
                    levels.push((error, all.len() as u32..(all.len() + simpler.len()) as u32));
                    all.extend(simpler);
                }
            }
        }
        let bounds = Aabb::enclosing(plain.vertices.iter().map(|vertex| vertex.position));
        let (levels, bounds) = (Levels(levels.into()), bounds.unwrap_or_default());
        Graded { mesh: with_indices(plain, all), levels, bounds }
    }

    pub fn add_to(self, meshes: &mut Assets<Mesh>) -> Detailed {
        (Mesh3d(meshes.add(self.mesh)), self.levels, self.bounds)
    }
}

enum Method {
    /// For smooth surfaces: neighbouring triangles become one. The function gives what else must
    /// not change much, each scaled so that 1 over a square metre is as bad as a metre of shape.
    Merge(fn(&Vertex) -> [f32; 5], SimplifyOptions),
    /// The same for a square grid, which must go on meeting its neighbours.
    MergeWithinBorder(fn(&Vertex) -> [f32; 5]),
    /// For things made of flat faces: the small ones are left out. The function says which shine.
    Thin(fn(&Vertex) -> bool),
}

/// With the metres by which its first level strays.
fn method(look: Look) -> Option<(f32, Method)> {
    let road = |vertex: &Vertex| {
        let [red, _, _, sky] = vertex.light;
        [0.1 * red, 0.2 * sky, 0.0, 0.0, 0.0]
    };
    // Lamps, towns, the shore, and the hole at a tunnel's mouth.
    let land = |vertex: &Vertex| {
        let ([lamps, town, ..], [_, green, _, depth]) = (vertex.light, vertex.finish);
        let near_a_bore = f32::from(is_near_a_bore(vertex));
        let (shore, bore) = (depth.clamp(-1.0, 1.0), vertex.coords[2] + vertex.coords[3]);
        [0.05 * lamps, 0.02 * town, 0.1 * green, 0.02 * shore, near_a_bore * (1.0 + bore)]
    };
    // The curve of its panels, and the edges of its glass and trim.
    let body = |vertex: &Vertex| {
        let [glass, trim] = [0, 1].map(|edge| 1.5 * vertex.coords[edge].clamp(-0.15, 0.15));
        let [x, y, z] = (0.15 * vertex.normal).to_array();
        [x, y, z, glass, trim]
    };
    Some(match look {
        Look::Vehicle => (0.002, Method::Merge(body, SimplifyOptions::Prune)),
        Look::Traffic => (0.01, Method::Merge(body, SimplifyOptions::Prune)),
        Look::Concrete | Look::Asphalt | Look::Gore | Look::Lining => {
            (0.06, Method::Merge(road, SimplifyOptions::None))
        }
        Look::Terrain | Look::Bored => (0.15, Method::MergeWithinBorder(land)),
        Look::Fittings => (0.06, Method::Thin(|vertex| vertex.finish[3] > 0.0)),
        Look::Props => (0.1, Method::Thin(|vertex| vertex.finish[3] < 0.0)),
        Look::Landmarks => (0.3, Method::Thin(|vertex| vertex.finish[3] < 0.0)),
        _ => return None,
    })
}

impl Method {
    fn simplify(&self, vertices: &[Vertex], indices: &[u32], error: f32) -> Vec<u32> {
        let merge = |kept: fn(&Vertex) -> [f32; 5], fixed: &[bool], options: SimplifyOptions| {
            let places: Vec<[f32; 3]> = vertices.iter().map(|it| it.position.into()).collect();
            let kept: Vec<[f32; 5]> = vertices.iter().map(kept).collect();
            meshopt::simplify_with_attributes_and_locks_decoder(
                indices,
                &places,
                kept.as_flattened(),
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
            Method::Merge(kept, options) => merge(*kept, &vec![false; vertices.len()], *options),
            Method::MergeWithinBorder(kept) => {
                merge(*kept, &border(vertices), SimplifyOptions::None)
            }
            Method::Thin(shines) => {
                let is_seen = |corners: &&[u32; 3]| {
                    let [a, b, c] = corners.map(|index| vertices[index as usize].position);
                    let longest = a.distance(b).max(b.distance(c)).max(c.distance(a));
                    let area = (b - a).cross(c - a).length();
                    // A speck is missed even less than a line that is as wide.
                    let size = (area / longest).min(0.35 * area.sqrt());
                    size * if shines(&vertices[corners[0] as usize]) { GLARE } else { 1.0 } > error
                };
                indices.as_chunks::<3>().0.iter().filter(is_seen).flatten().copied().collect()
            }
        }
    }
}

/// The vertices of a square grid that must stay: all round its edge, but for runs that are as good
/// as straight, both as they are and as they blend into their parent.
fn border(vertices: &[Vertex]) -> Vec<bool> {
    /// Cells to a run, and the share of its length by which a straight one may bend.
    const RUN: (usize, f32) = (4, 0.0005);
    let side = vertices.len().isqrt();
    let heights = |i: usize| vertices[i].position.y + Vec2::new(0.0, vertices[i].normal.y);
    let mut fixed = vec![false; vertices.len()];
    for (corner, stride) in [(0, 1), (0, side), (side - 1, side), (side * (side - 1), 1)] {
        for first in (0..side - 1).step_by(RUN.0).map(|cell| corner + cell * stride) {
            let (last, run) =
                (first + RUN.0 * stride, (0..=RUN.0).map(|n| (n, first + n * stride)));
            let slack = RUN.1 * vertices[first].position.distance(vertices[last].position);
            let is_straight = run.clone().all(|(n, i)| {
                heights(first)
                    .lerp(heights(last), n as f32 / RUN.0 as f32)
                    .abs_diff_eq(heights(i), slack)
            });
            run.for_each(|(n, i)| fixed[i] |= !is_straight || n % RUN.0 == 0);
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
        let mut counts = [0, 0];
        for step in 0..60 {
            let tile =
                Tile { level: step % 3, at: (i64::from(step % 5), -3 * i64::from(step)).into() };
            let (_, plain) = &tile_model(&course, Layer::Ground, tile).meshes[0];
            let Graded { mesh, levels, .. } = Graded::new(Look::Terrain, plain);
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
            counts = [counts[0] + plain.indices.len(), counts[1] + simpler.len()];
        }
        assert!(counts[1] < counts[0] * 2 / 3, "{counts:?}");
    }
}
