//! Bevy's own plugins as the game sets them up, and the graphics adapter that they will use.

use bevy::{
    app::PluginGroupBuilder,
    ecs::schedule::SingleThreadedExecutor,
    gilrs::GilrsPlugin,
    log::{Level, LogPlugin},
    prelude::*,
    render::{
        RenderPlugin,
        settings::{MemoryHints, WgpuSettings},
    },
};

use crate::{failure::Failure, platform::desktop, save::Quality, scene::Graphics};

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
    DefaultPlugins
        .set(log)
        // Every pipeline is first used behind the loading screen, so waiting for it shows no hitch.
        .set(RenderPlugin {
            synchronous_pipeline_compilation: true,
            render_creation: frugal.into(),
            ..default()
        })
        // `platform::pads` takes its place.
        .disable::<GilrsPlugin>()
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

/// Asks for an adapter before Bevy does, because Bevy panics when there is none.
pub fn graphics(forced: Option<Quality>) -> Result<Graphics, Failure> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let options = wgpu::RequestAdapterOptions {
        power_preference: wgpu::PowerPreference::HighPerformance,
        ..default()
    };
    let adapter = bevy::tasks::block_on(instance.request_adapter(&options))
        .map_err(|_| desktop::no_graphics_adapter())?;
    let kind = adapter.get_info().device_type;
    let suited = match kind {
        wgpu::DeviceType::Cpu => Quality::Low,
        wgpu::DeviceType::DiscreteGpu => Quality::High,
        _ => Quality::Medium,
    };
    Ok(Graphics { forced, suited, software: kind == wgpu::DeviceType::Cpu })
}
