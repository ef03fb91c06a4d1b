//! Bevy's own plugins as the game sets them up.

use bevy::{
    a11y::AccessibilityPlugin,
    app::{PanicHandlerPlugin, PluginGroupBuilder},
    camera::CameraPlugin,
    core_pipeline::CorePipelinePlugin,
    diagnostic::FrameCountPlugin,
    ecs::schedule::SingleThreadedExecutor,
    image::TextureAtlasPlugin,
    input::InputPlugin,
    log::{Level, LogPlugin},
    mesh::MeshPlugin,
    post_process::bloom::BloomPlugin,
    prelude::*,
    render::{
        RenderApp, RenderPlugin,
        settings::{MemoryHints, WgpuSettings},
    },
    sprite_render::{SpriteAssetEvents, extract_sprite_events},
    state::app::StatesPlugin,
    text::TextPlugin,
    time::TimePlugin,
    ui::UiPlugin,
    ui_render::UiRenderPlugin,
    winit::WinitPlugin,
};

use crate::platform;

/// GPU memory is shared out from blocks of this many bytes. A texture as large as the window then has
/// a block to itself, which is given back as soon as the window is resized.
const GPU_BLOCK: u64 = 4 << 20;

/// These are Bevy's default plugins without its sprites, lights, pads and most effects. Disabling a
/// plugin would leave its code in a browser's download.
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
    // Every pipeline is first used behind the loading screen, so waiting for it shows no hitch.
    let render = RenderPlugin {
        synchronous_pipeline_compilation: true,
        render_creation: frugal.into(),
        ..default()
    };
    let core = PluginGroupBuilder::start::<DefaultPlugins>()
        .add(PanicHandlerPlugin)
        .add(log)
        .add(TaskPoolPlugin::default())
        .add(FrameCountPlugin)
        .add(TimePlugin)
        .add(TransformPlugin)
        .add(InputPlugin)
        .add(WindowPlugin::default())
        .add(AccessibilityPlugin)
        .add(AssetPlugin::default())
        .add(WinitPlugin::default())
        .add(render)
        .add(ImagePlugin::default())
        .add(TextureAtlasPlugin)
        .add(MeshPlugin)
        .add(CameraPlugin);
    platform::add_engine_plugins(core)
        .add(CorePipelinePlugin)
        .add(BloomPlugin)
        .add(TextPlugin)
        .add(UiPlugin)
        .add(UiRenderPlugin)
        .add(UiImageEvents)
        .add(StatesPlugin)
        .add(SingleThreadedSchedules)
}

/// Bevy's interface learns of changed images from this one part of the sprite renderer.
struct UiImageEvents;

impl Plugin for UiImageEvents {
    fn build(&self, app: &mut App) {
        app.sub_app_mut(RenderApp)
            .init_resource::<SpriteAssetEvents>()
            .add_systems(ExtractSchedule, extract_sprite_events);
    }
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
