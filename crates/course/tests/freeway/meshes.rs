//! The meshes have no cracks, and leave room for the driver.

use std::collections::{HashMap, HashSet};

use glam::{DVec3, I64Vec3, Vec3Swizzles};
use nightlane_course::{
    Course, Piece, Role,
    mesh::{Layer, Model, Surface, Tile, piece_model, tile_model},
};

use crate::{course, route};

fn triangles(model: &Model) -> impl Iterator<Item = (Surface, [DVec3; 3])> {
    model.meshes.iter().flat_map(|(surface, mesh)| {
        let corner = |i: u32| mesh.world(&mesh.vertices[i as usize]);
        mesh.indices.chunks(3).map(move |t| (*surface, [corner(t[0]), corner(t[1]), corner(t[2])]))
    })
}

/// Returns a point on each open edge of the pavement, the barriers and the slab. An edge is open if
/// no other triangle runs back along it.
fn open_edges<'a>(course: &Course, pieces: impl Iterator<Item = &'a Piece>) -> Vec<DVec3> {
    let mut uses: HashMap<[I64Vec3; 2], u32> = HashMap::new();
    for piece in pieces {
        for (surface, corners) in triangles(&piece_model(course, piece)) {
            if matches!(surface, Surface::Asphalt | Surface::Concrete) {
                let [a, b, c] = corners.map(|corner| (corner * 1024.0).as_i64vec3());
                for edge in [[a, b], [b, c], [c, a]] {
                    *uses.entry(edge).or_default() += 1;
                }
            }
        }
    }
    let open = uses.iter().filter(|([a, b], count)| uses.get(&[*b, *a]) != Some(count));
    open.map(|([a, _], _)| a.as_dvec3() / 1024.0).collect()
}

#[test]
fn the_road_is_one_closed_tube_through_every_join_fork_and_merge() {
    for (seed, from) in (0..12).map(|seed| (seed, if seed < 10 { 0.0 } else { 1_000_000.0 })) {
        let course = course(seed);
        let stretches: Vec<_> = course.stretches(from..from + 12_000.0).collect();
        let main: Vec<&Piece> = (stretches.iter().flat_map(|stretch| &stretch.pieces))
            .filter(|piece| piece.role == Role::Main)
            .map(|piece| &**piece)
            .collect();
        let ends = [main[0].segment.curve().start, main[main.len() - 1].segment.curve().end];
        let open = open_edges(&course, main.into_iter());
        assert!(!open.is_empty());
        for point in open {
            assert!(
                ends.iter().any(|end| end.distance(point) < 16.0),
                "seed {seed}: a crack at {point}"
            );
        }
    }
}

#[test]
fn side_roads_are_closed_but_for_their_ends() {
    for seed in 0..4 {
        let course = course(seed);
        let stretch = course.stretches(0.0..1.0).next().unwrap();
        for way in stretch.pieces.chunk_by(|a, b| a.id.way == b.id.way).skip(1) {
            let ends = [way[0].segment.curve().start, way[way.len() - 1].segment.curve().end];
            for point in open_edges(&course, way.iter().map(|piece| &**piece)) {
                assert!(
                    ends.iter().any(|end| end.distance(point) < 16.0),
                    "seed {seed}: a crack at {point}"
                );
            }
        }
    }
}

#[test]
fn asphalt_faces_up_and_a_gores_halves_do_not_overlap() {
    let course = course("gore");
    for piece in course.stretches(0.0..9_000.0).flat_map(|stretch| stretch.pieces.clone()) {
        for (_, [a, b, c]) in triangles(&piece_model(&course, &piece))
            .filter(|(surface, _)| *surface == Surface::Asphalt)
        {
            assert!((b - a).cross(c - a).y >= 0.0);
            if let Some(gore) = piece.segment.gore {
                assert!((a - gore.origin).dot(gore.normal) * gore.open.sign() < 1e-3);
            }
        }
    }
}

#[test]
fn nothing_stands_on_the_road_or_hangs_within_5_1_m_of_it() {
    for seed in 0..8 {
        let course = course(seed);
        let driven = route(&course, if seed % 2 == 0 { "L" } else { "R" }, 12_000.0);
        let tiles_of = |piece: &std::sync::Arc<Piece>| {
            let frame = piece.segment.frame(piece.segment.start);
            let beside = [-60.0, 0.0, 60.0].map(|lateral| frame.point(lateral, 0.0).xz());
            let layers =
                [(Layer::Ground, 0), (Layer::Props, 0), (Layer::Landmarks, Tile::COARSEST)];
            beside.into_iter().flat_map(move |place| {
                layers.map(|(layer, level)| (layer, Tile::holding(level, place)))
            })
        };
        let tiles: HashSet<_> = driven.iter().flat_map(tiles_of).collect();
        let pieces = course.stretches(0.0..12_000.0).flat_map(|stretch| stretch.pieces.clone());
        let models = pieces
            .map(|piece| piece_model(&course, &piece))
            .chain(tiles.into_iter().map(|(layer, tile)| tile_model(&course, layer, tile)));
        for model in models {
            let anchor = model.meshes[0].1.anchor;
            let near: Vec<_> =
                driven.iter().filter(|piece| piece.segment.may_reach(anchor, 1600.0)).collect();
            for (surface, [a, b, c]) in
                triangles(&model).filter(|(surface, _)| *surface != Surface::Asphalt)
            {
                for point in [a, (a + b) / 2.0, (a + b + c) / 3.0] {
                    for piece in near.iter().filter(|piece| piece.segment.may_reach(point, 0.0)) {
                        let at = piece.segment.nearest(point);
                        let height = point.y - at.height;
                        // The shader cuts the ground out of a tunnel's bore.
                        let cut_away =
                            surface == Surface::Terrain && piece.segment.kind == road::Kind::Tunnel;
                        let ceiling = if surface == Surface::Terrain { f64::MAX } else { 5.1 };
                        let intrudes =
                            at.outside < -0.5 && (0.05..ceiling).contains(&height) && !cut_away;
                        assert!(
                            !intrudes,
                            "seed {seed}: {surface:?} is {height} over the road at {}",
                            at.s
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn neighbouring_tiles_share_their_edge() {
    let course = course("tiles");
    for row in -24..0 {
        let edge = |column: i64| -> Vec<_> {
            let model =
                tile_model(&course, Layer::Ground, Tile { level: 0, at: [column, row].into() });
            let ground = &model.meshes[0].1;
            ground
                .vertices
                .iter()
                .filter(|v| ground.world(v).x == 0.0)
                .map(|v| (ground.world(v), v.normal))
                .collect()
        };
        assert_eq!(edge(0).len(), 17);
        assert_eq!(edge(-1), edge(0));
    }
}

#[test]
fn a_tile_has_become_its_parent_by_the_time_that_it_is_swapped_for_it() {
    let course = course("tiles");
    for (piece, level) in
        route(&course, "L", 30_000.0).iter().step_by(19).zip([1, 2].into_iter().cycle())
    {
        let parent = Tile::holding(level, piece.segment.curve().start.xz());
        let coarse: Vec<_> = triangles(&tile_model(&course, Layer::Ground, parent))
            .map(|(_, corners)| corners)
            .collect();
        for child in parent.children() {
            let mesh = &tile_model(&course, Layer::Ground, child).meshes[0].1;
            for vertex in &mesh.vertices {
                let blended = mesh.world(vertex) + DVec3::Y * f64::from(vertex.normal.y);
                let on_it = |[a, b, c]: &[DVec3; 3]| {
                    [*a, *b, *c, (a + b) / 2.0, (b + c) / 2.0, (c + a) / 2.0]
                        .iter()
                        .any(|point| point.distance(blended) < 0.01)
                };
                assert!(coarse.iter().any(on_it), "{blended} of {child:?}");
            }
        }
    }
}
