//! This module exports a course's road, structures and land as a glTF scene. The scene lacks what
//! the game's shaders paint, such as lane lines and lit windows.

use std::{collections::BTreeSet, sync::Arc};

use bevy::math::{Vec3, Vec3Swizzles};
use course::{
    Course, Piece,
    mesh::{Layer, Model, Surface, TILE_SIZE, Tile, piece_model, plain_ground, tile_model},
};
use glb::{Material, Paint, Scene};
use road::Vertex;

use super::output;
use crate::{
    failure::Failure,
    render::vertex::{self, TerrainVertex},
};

/// One file holds at most this many metres of freeway.
const LONGEST: f64 = 100_000.0;
/// The scene has at least this many metres of land on each side of a road.
const MARGIN: f64 = 400.0;
const WATER: Vec3 = Vec3::new(0.02, 0.07, 0.13);
const WALL: Vec3 = Vec3::splat(0.25);

pub fn build(course: &Course, metres: f64) -> Result<Scene, Failure> {
    if metres > LONGEST && course.race().is_none() {
        return Err(Failure::new(format_args!(
            "a .glb holds at most {} km; give a smaller --km",
            LONGEST / 1000.0
        )));
    }
    let whole = course.race().is_some_and(|race| metres >= race.length());
    let all = course.stretches(0.0..metres).flat_map(|stretch| stretch.pieces.clone());
    let wanted = |piece: &Arc<Piece>| {
        let half = piece.segment.length / 2.0;
        whole || (-half..metres + half).contains(&piece.along)
    };
    let pieces: Vec<Arc<Piece>> = all.filter(wanted).collect();
    let tiles = tiles(course, &pieces);

    let mut scene = Scene::new(&course.id().to_string());
    let bar = output::progress((pieces.len() + tiles.len()) as u64);
    for piece in bar.wrap_iter(pieces.iter()) {
        let (role, kind, id) =
            (format!("{:?}", piece.role).to_lowercase(), piece.segment.kind.name(), piece.id);
        let name = format!("{role} {kind} {}.{}.{}", id.stretch, id.way, id.segment);
        add(&mut scene, &name, &piece_model(course, piece))?;
    }
    for &(x, z) in bar.wrap_iter(tiles.iter()) {
        let (tile, name) = (Tile { level: 0, at: (x, z).into() }, format!("tile {x},{z}"));
        add(&mut scene, &name, &plain_ground(course, tile))?;
        for layer in [Layer::Props, Layer::Landmarks] {
            add(&mut scene, &name, &tile_model(course, layer, tile))?;
        }
    }
    Ok(scene)
}

/// Returns the x and z of each tile that is near a road, or inside the course's region.
fn tiles(course: &Course, pieces: &[Arc<Piece>]) -> BTreeSet<(i64, i64)> {
    let roadside = pieces.iter().map(|piece| (piece.segment.curve().start.xz(), MARGIN));
    let map = course.region().map(|region| (Default::default(), region.config().extent_m / 2.0));
    let square = |(centre, reach): (bevy::math::DVec2, f64)| {
        let [least, most] =
            [-reach, reach].map(|reach| ((centre + reach) / TILE_SIZE).floor().as_i64vec2());
        (least.x..=most.x).flat_map(move |x| (least.y..=most.y).map(move |z| (x, z)))
    };
    roadside.chain(map).flat_map(square).collect()
}

fn add(scene: &mut Scene, name: &str, model: &Model) -> Result<(), Failure> {
    for (surface, mesh) in &model.meshes {
        let material = material(*surface);
        let name = format!("{name} {}", material.name);
        scene
            .add(&name, mesh, &material, |vertex| paint(*surface, vertex))
            .map_err(Failure::new)?;
    }
    Ok(())
}

fn material(surface: Surface) -> Material {
    match surface {
        Surface::Asphalt | Surface::Circuit => {
            Material { roughness: 0.45, ..Material::matte("asphalt", [1.0; 3]) }
        }
        Surface::Lining => Material::matte("lining", [0.62, 0.55, 0.42]),
        Surface::Concrete => Material::matte("concrete", [1.0; 3]),
        Surface::Terrain => Material::matte("land", [1.0; 3]),
        Surface::Props | Surface::Landmarks => Material::matte("scenery", [1.0; 3]),
        _ => Material::matte("structure", [1.0; 3]),
    }
}

/// Gives a vertex the colour that its shader would. Texture coordinates are in metres.
fn paint(surface: Surface, vertex: &Vertex) -> Paint {
    let tinted = |colour: Vec3| Paint { colour: colour.into(), ..Paint::plain(vertex) };
    match surface {
        Surface::Circuit if vertex::is_kerb(vertex) => tinted(Vec3::new(0.6, 0.05, 0.04)),
        Surface::Circuit if vertex::is_chequered_line(vertex) => tinted(Vec3::splat(0.7)),
        Surface::Asphalt | Surface::Circuit => tinted(Vec3::splat(0.05)),
        Surface::Lining => Paint::plain(vertex),
        Surface::Terrain if TerrainVertex::of(vertex).water_depth > 0.0 => tinted(WATER),
        Surface::Props | Surface::Landmarks if vertex::is_wall_with_windows(vertex) => tinted(WALL),
        _ => Paint::finished(vertex),
    }
}
