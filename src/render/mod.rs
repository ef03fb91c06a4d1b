//! The renderer draws every entity that has a `Mesh3d` and a [`Look`].
//!
//! It uses Bevy's cameras, culling, mesh buffers and pipeline cache, but not Bevy's lights or
//! materials. Pools of lamp light are baked into the meshes, and halos and reflections are sprites.
//! So a frame costs the same with five lamps in view or five hundred. One pass draws the scene with
//! one bind group, and a second pass draws the HUD over it.

mod bind_group;
mod draws;
mod lod;
mod look;
mod mesh;
mod pipelines;
mod present;
mod scene_pass;
mod shader_reload;
mod shaders;
mod software_flush;
pub mod textures;
pub mod vertex;

use bevy::{
    core_pipeline::tonemapping::Tonemapping,
    ecs::schedule::ScheduleLabel,
    post_process::bloom::bloom,
    prelude::*,
    render::{RenderApp, camera::CameraRenderGraph, view::NoIndirectDrawing},
};

pub use bind_group::{NEAR_LAMPS, Night};
pub use draws::DrawCount;
pub use lod::{LodBundle, LodLevels, LodMesh};
pub use look::Look;
pub use mesh::upload;
pub use present::RenderScale;
pub use shader_reload::ShaderReloader;
pub use shaders::embedded_shaders;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        bind_group::plugin,
        shaders::plugin,
        mesh::plugin,
        pipelines::plugin,
        draws::plugin,
        software_flush::plugin,
        scene_pass::plugin,
        present::plugin,
    ));
    app.sub_app_mut(RenderApp)
        .add_systems(Passes, (scene_pass::draw_scene, bloom, present::present).chain());
}

/// The camera runs this schedule in place of Bevy's `Core3d`.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Passes;

/// Returns a camera that this renderer draws for. There may be only one such camera.
pub fn camera() -> impl Bundle {
    (
        Camera3d::default(),
        CameraRenderGraph::new(Passes),
        RenderScale::FULL,
        // The shaders do their own tone mapping.
        Tonemapping::None,
        // Without this, Bevy would prepare to cull on the GPU.
        NoIndirectDrawing,
    )
}
