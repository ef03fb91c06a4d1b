//! The renderer: an entity with a `Mesh3d` and a [`Look`] is drawn.
//!
//! It stands on Bevy's cameras, culling, mesh buffers and pipeline cache, and leaves out its
//! lights and materials. Lamp pools are baked into the meshes, and halos and reflections are
//! sprites, so a frame costs the same with five lamps in view or five hundred. That is one pass
//! with one bind group for the scene, and one that lays the HUD over it.

mod bindings;
mod detail;
mod draws;
mod look;
mod mesh;
mod pipelines;
mod present;
mod scene_pass;
mod software_flush;
pub mod textures;

use bevy::{
    core_pipeline::tonemapping::Tonemapping,
    ecs::schedule::ScheduleLabel,
    post_process::bloom::bloom,
    prelude::*,
    render::{RenderApp, camera::CameraRenderGraph, view::NoIndirectDrawing},
};

pub use bindings::{NEAR_LAMPS, Night};
pub use detail::{Detailed, Graded, Levels};
pub use draws::Tally;
pub use look::Look;
pub use mesh::upload;
pub use present::RenderScale;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        bindings::plugin,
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

/// What is run for the camera, in place of Bevy's `Core3d`.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Passes;

/// A camera that this renderer draws for. There may be only one.
pub fn camera() -> impl Bundle {
    (
        Camera3d::default(),
        CameraRenderGraph::new(Passes),
        RenderScale::FULL,
        // The shaders do their own.
        Tonemapping::None,
        // Or Bevy would prepare to cull on the GPU.
        NoIndirectDrawing,
    )
}
