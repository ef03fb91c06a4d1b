//! Puts the plugins together in a window.

use std::panic::{self, AssertUnwindSafe};

use bevy::{
    app::PluginGroupBuilder,
    ecs::schedule::SingleThreadedExecutor,
    log::{Level, LogPlugin},
    prelude::*,
    render::{
        RenderPlugin,
        settings::{MemoryHints, WgpuSettings},
    },
    window::WindowResolution,
};

use crate::{
    audio, diagnostics, editor,
    failure::Failure,
    hud, physics, play,
    save::{self, Home, Quality},
    scene::{self, Graphics},
    menus, window,
};

pub const DEFAULT_SIZE: UVec2 = UVec2::new(1280, 720);
const NO_DISPLAY: &str = "there is no display to open a window on; run this in a desktop session, or use `drive`, `verify` or `shot`, which need none";

/// `opening` puts the first thing on the screen.
pub fn open_window(
    opening: impl FnOnce(&mut World) + Send + Sync + 'static,
    size: Option<UVec2>,
    quality: Option<Quality>,
) -> Result<(), Failure> {
    run(windowed(Home::find()?, size, quality)?, opening)
}

pub fn windowed(home: Home, size: Option<UVec2>, quality: Option<Quality>) -> Result<App, Failure> {
    let named = |variable: &str| std::env::var_os(variable).is_some_and(|value| !value.is_empty());
    if cfg!(target_os = "linux")
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(named)
    {
        return Err(Failure::new(NO_DISPLAY));
    }
    let graphics = graphics(quality)?;
    let size = size.unwrap_or(DEFAULT_SIZE);
    let window = Window {
        title: "Nightlane".into(),
        name: Some("nightlane".into()),
        resolution: WindowResolution::new(size.x, size.y),
        ..default()
    };
    let mut app = App::new();
    add_catching_a_dead_display(
        &mut app,
        // The editor may have something to ask before the window closes.
        engine().set(WindowPlugin {
            primary_window: Some(window),
            close_when_requested: false,
            ..default()
        }),
    )?;
    app.insert_resource(home).insert_resource(graphics);
    app.add_plugins((
        save::plugin,
        play::plugin,
        physics::plugin,
        menus::plugin,
        editor::plugin,
    ));
    app.add_plugins((
        scene::plugin,
        hud::plugin,
        hud::window_plugin,
        window::plugin,
        scene::window_plugin,
        audio::plugin,
        editor::window_plugin,
        diagnostics::plugin,
    ));
    Ok(app)
}

pub fn run(
    mut app: App,
    opening: impl FnOnce(&mut World) + Send + Sync + 'static,
) -> Result<(), Failure> {
    let mut opening = Some(opening);
    app.add_systems(PostStartup, move |world: &mut World| {
        opening.take().into_iter().for_each(|opening| opening(world));
    });

    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(Failure::new(
            "the game stopped on the error above; updating the graphics driver may cure it",
        )),
    }
}

pub fn engine() -> PluginGroupBuilder {
    let log = LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off".into(), ..default() };
    let frugal = WgpuSettings { memory_hints: MemoryHints::MemoryUsage, ..default() };
    DefaultPlugins
        .set(log)
        // Every pipeline is first used behind the loading veil, so waiting for it shows no hitch.
        .set(RenderPlugin {
            synchronous_pipeline_compilation: true,
            render_creation: frugal.into(),
            ..default()
        })
        .add(OneThreadAWorld)
}

/// A system here takes microseconds, which is less than waking a thread for it does. The game and
/// the renderer still have a thread each, and meshes are built on others.
struct OneThreadAWorld;

impl Plugin for OneThreadAWorld {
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

/// Bevy panics without an adapter, so ask first.
pub fn graphics(forced: Option<Quality>) -> Result<Graphics, Failure> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let options = wgpu::RequestAdapterOptions {
        power_preference: wgpu::PowerPreference::HighPerformance,
        ..default()
    };
    let adapter = bevy::tasks::block_on(instance.request_adapter(&options)).map_err(|_| {
        Failure::new("no graphics adapter was found; install a Vulkan driver (mesa-vulkan-drivers on Debian and Ubuntu, which works even without a GPU)")
    })?;
    // Once glibc has freed a block this large it stops handing memory back to the system, which
    // Mesa's software driver would otherwise fault in again on every frame.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(16 << 20)));
    let kind = adapter.get_info().device_type;
    let suited = match kind {
        wgpu::DeviceType::Cpu => Quality::Low,
        wgpu::DeviceType::DiscreteGpu => Quality::High,
        _ => Quality::Medium,
    };
    Ok(Graphics { forced, suited, software: kind == wgpu::DeviceType::Cpu })
}

/// winit allows one attempt to reach the display, and Bevy makes it and panics if it fails.
fn add_catching_a_dead_display(app: &mut App, plugins: PluginGroupBuilder) -> Result<(), Failure> {
    const SYMPTOM: &str = "event loop";
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !panic.payload_as_str().is_some_and(|message| message.contains(SYMPTOM)) {
            usual(panic);
        }
    }));
    match panic::catch_unwind(AssertUnwindSafe(|| _ = app.add_plugins(plugins))) {
        Ok(()) => Ok(()),
        Err(panic)
            if panic.downcast_ref::<String>().is_some_and(|message| message.contains(SYMPTOM)) =>
        {
            Err(Failure::new(NO_DISPLAY))
        }
        Err(panic) => panic::resume_unwind(panic),
    }
}
