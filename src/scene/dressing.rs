//! A course's model as meshes, each with its look.

use bevy::{math::DVec3, prelude::*};
use course::mesh::{Glow, Model, Surface};

use crate::render::{Graded, Look};

/// A model in the renderer's form.
pub struct Dressing {
    pub anchor: DVec3,
    pub parts: Vec<(Look, Graded)>,
}

impl Dressing {
    pub fn new(model: &Model) -> Dressing {
        let anchor = model.meshes.first().map_or(DVec3::ZERO, |(_, mesh)| mesh.anchor);
        let mut dressing = Dressing { anchor, parts: Vec::new() };
        for (surface, mesh) in &model.meshes {
            // Ground blends toward its parent, and blades turn.
            let margin =
                if matches!(surface, Surface::Terrain | Surface::Landmarks) { 30.0 } else { 0.0 };
            dressing.add(Look::of(*surface, mesh), mesh, margin);
        }
        let [mut halos, mut streaks] = [(); 2].map(|()| road::Mesh::near(anchor));
        for glow in &model.glows {
            add_sprite(&mut halos, glow, Vec3::ZERO);
            if glow.foot.is_some() {
                add_sprite(&mut streaks, glow, Vec3::ZERO);
            }
        }
        // Sprites grow from their points in the shader.
        let far = model.meshes.iter().any(|(surface, _)| *surface == Surface::Landmarks);
        dressing.add(if far { Look::Beacon } else { Look::Halo }, &halos, 12.0);
        dressing.add(Look::Streak, &streaks, 40.0);
        dressing
    }

    /// Adds a mesh with the same anchor, which may draw `margin` metres beyond its vertices.
    pub fn add(&mut self, look: Look, mesh: &road::Mesh, margin: f32) {
        if !mesh.vertices.is_empty() {
            let mut graded = Graded::new(look, mesh);
            graded.bounds.half_extents += margin;
            self.parts.push((look, graded));
        }
    }
}

/// Adds a glow as `glow.wgsl` reads it. `facing` is zero for a light that is seen from all round.
pub fn add_sprite(mesh: &mut road::Mesh, glow: &Glow, facing: Vec3) {
    let drop = glow.foot.map_or(DVec3::NEG_Y, |foot| foot - glow.position);
    let finish = glow.colour.extend(0.0).to_array();
    let [a, b, c, d] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[x, y]| {
        let index = mesh.vertex(glow.position, drop, [x, y, glow.radius as f32, 0.0], finish);
        mesh.vertices[index as usize].light = facing.extend(0.0).to_array();
        index
    });
    mesh.indices.extend([a, b, c, a, c, d]);
}
