//! This module prepares a course's models for the renderer: each mesh gets a look and its levels of
//! detail.

use bevy::{math::DVec3, prelude::*};
use course::mesh::{Model, Surface};

use super::sprites::add_sprite;
use crate::render::{LodMesh, Look};

/// All the parts of a model share one anchor, which is a position in the world.
pub struct RenderModel {
    pub anchor: DVec3,
    pub parts: Vec<(Look, LodMesh)>,
}

impl RenderModel {
    pub fn new(model: &Model) -> RenderModel {
        let anchor = model.meshes.first().map_or(DVec3::ZERO, |(_, mesh)| mesh.anchor);
        let mut prepared = RenderModel { anchor, parts: Vec::new() };
        for (surface, mesh) in &model.meshes {
            // Shaders move these vertices: the ground blends into its parent, and turbines turn.
            let margin =
                if matches!(surface, Surface::Terrain | Surface::Landmarks) { 30.0 } else { 0.0 };
            prepared.add(Look::of(*surface, mesh), mesh, margin);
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
        prepared.add(if far { Look::FarHalo } else { Look::Halo }, &halos, 12.0);
        prepared.add(Look::Streak, &streaks, 40.0);
        prepared
    }

    /// Adds a mesh that has the model's anchor. Its shader may draw `margin` metres beyond its
    /// vertices.
    pub fn add(&mut self, look: Look, mesh: &road::Mesh, margin: f32) {
        if !mesh.vertices.is_empty() {
            let mut graded = LodMesh::new(look, mesh);
            graded.bounds.half_extents += margin;
            self.parts.push((look, graded));
        }
    }
}
