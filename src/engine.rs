//! Bevy's own plugins as the game sets them up.

use bevy::{
    app::PluginGroupBuilder,
    ecs::schedule::SingleThreadedExecutor,
    log::{Level, LogPlugin},
    prelude::*,
    render::{
        RenderPlugin,
        settings::{MemoryHints, WgpuSettings},
    },
};

use crate::platform;

/// GPU memory is shared out from blocks of this many bytes. A texture as large as the window then has
/// a block to itself, which is given back as soon as the window is resized.
const GPU_BLOCK: u64 = 4 << 20;

pub fn plugins() -> PluginGroupBuilder {
    // naga logs some mistakes in a shader itself, and the game already reports those in a sentence.
    let log = LogPlugin {
        level: Level::ERROR,
        filter: "wgpu_hal=off,rfd=off,naga=off".into(),
        ..default()
    };
    let memory_hints =
        MemoryHints::Manual { suballocated_device_memory_block_size: GPU_BLOCK..GPU_BLOCK };
    let frugal = WgpuSettings { memory_hints, ..default() };
    platform::engine_plugins()
        .set(log)
        // Every pipeline is first used behind the loading screen, so waiting for it shows no hitch.
        .set(RenderPlugin {
            synchronous_pipeline_compilation: true,
            render_creation: frugal.into(),
            ..default()
        })
        .add(SingleThreadedSchedules)
}

/// A system here takes microseconds, which is less than waking a thread for it does. The game and
/// the renderer still have a thread each, and meshes are built on others.
struct SingleThreadedSchedules;

impl Plugin for SingleThreadedSchedules {
    fn build(&self, _: &mut App) {}

    fn finish(&self, app: &mut App) {
        for part in app.sub_apps_mut().iter_mut() {
            let schedules = part.world_mut().resource_mut::<Schedules>().into_inner();
            for (_, schedule) in schedules.iter_mut() {
                schedule.set_executor(SingleThreadedExecutor::new());
            }
        }
    }
}
