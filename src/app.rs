//! Puts the plugins together, for a window or for one photograph.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::mpsc,
    time::Duration,
};

use bevy::{
    app::PluginGroupBuilder,
    camera::RenderTarget,
    log::{Level, LogPlugin},
    pbr::PbrPlugin,
    prelude::*,
    render::{
        RenderPlugin,
        pipelined_rendering::PipelinedRenderingPlugin,
        render_resource::TextureFormat,
        view::screenshot::{Screenshot, ScreenshotCaptured},
    },
    time::TimeUpdateStrategy,
    window::{ExitCondition, WindowResolution},
    winit::WinitPlugin,
};

use crate::{
    audio,
    failure::Failure,
    hud, physics,
    play::{self, Phase, Placed, Plan, ViewReady, Viewpoint},
    profile::{self, Home, Quality},
    scene::{self, Canvas, Graphics},
    shell, window,
};

const DEFAULT_SIZE: UVec2 = UVec2::new(1280, 720);
const NO_DISPLAY: &str = "there is no display to open a window on; run this in a desktop session, or use `drive`, `verify` or `shot`, which need none";

/// With no plan it opens on the title screen.
pub fn open_window(
    plan: Option<Plan>,
    size: Option<UVec2>,
    quality: Option<Quality>,
) -> Result<(), Failure> {
    let home = Home::find()?;
    let named = |variable: &str| std::env::var_os(variable).is_some_and(|value| !value.is_empty());
    if cfg!(target_os = "linux")
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(named)
    {
        return Err(Failure::new(NO_DISPLAY));
    }
    let graphics = Graphics { forced: quality, suited: quality_for_adapter()? };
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
        engine().set(WindowPlugin { primary_window: Some(window), ..default() }),
    )?;
    app.insert_resource(home).insert_resource(graphics);
    app.add_plugins((profile::plugin, play::plugin, physics::plugin, shell::plugin));
    app.add_plugins((
        scene::plugin,
        hud::plugin,
        hud::window_plugin,
        window::plugin,
        audio::plugin,
    ));
    app.add_systems(PostStartup, move |world: &mut World| match plan.clone() {
        Some(plan) => play::begin(world, plan),
        None => shell::show_title(world),
    });
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(Failure::new(
            "the game stopped on the error above; updating the graphics driver may cure it",
        )),
    }
}

/// One moment, to be drawn with no window.
pub struct Still {
    pub state: sim::State,
    pub command: sim::Command,
    pub size: Option<UVec2>,
    pub quality: Option<Quality>,
    pub hud: bool,
    pub viewpoint: Viewpoint,
}

/// The bytes of a PNG.
pub fn photograph(plan: Plan, still: Still) -> Result<Vec<u8>, Failure> {
    /// Frames for new meshes, glyphs and pipelines to reach the GPU.
    const SETTLING: u32 = 4;
    let graphics = Graphics { forced: still.quality, suited: quality_for_adapter()? };
    let no_window =
        WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() };
    let mut app = App::new();
    app.add_plugins(
        engine()
            .set(no_window)
            .disable::<WinitPlugin>()
            .disable::<PipelinedRenderingPlugin>()
            .disable::<GilrsPlugin>(),
    );
    let size = still.size.unwrap_or(DEFAULT_SIZE);
    let film = Image::new_target_texture(size.x, size.y, TextureFormat::Rgba8UnormSrgb, None);
    let film = app.world_mut().resource_mut::<Assets<Image>>().add(film);
    app.insert_resource(Canvas(RenderTarget::from(film.clone())))
        .insert_resource(graphics)
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO))
        .add_plugins((profile::plugin, play::plugin, scene::plugin));
    if still.hud {
        app.add_plugins(hud::plugin);
    }
    app.add_systems(PostStartup, move |world: &mut World| {
        play::begin(world, plan.clone());
        world.insert_resource(sim::RearView(still.viewpoint == Viewpoint::Roadside));
        sim::restore(world, still.state.clone());
        world.insert_resource(still.command);
        world.insert_resource(still.viewpoint);
        world.trigger(Placed);
    });
    app.finish();
    app.cleanup();

    app.update();
    while !app.world().resource::<ViewReady>().0
        || *app.world().resource::<State<Phase>>() == Phase::Loading
    {
        app.update();
    }
    (0..SETTLING).for_each(|_| app.update());
    let (sender, developed) = mpsc::channel();
    app.world_mut().spawn(Screenshot::image(film)).observe(move |shot: On<ScreenshotCaptured>| {
        sender.send(shot.image.clone()).ok();
    });
    while app.should_exit().is_none() {
        app.update();
        if let Ok(image) = developed.try_recv() {
            return window::encode(image);
        }
    }
    Err(Failure::new(
        "the graphics adapter failed to draw the picture; try a smaller --size or a lower --quality",
    ))
}

fn engine() -> PluginGroupBuilder {
    let log = LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off".into(), ..default() };
    DefaultPlugins
        .set(log)
        // Every pipeline is first used behind the loading veil, so waiting for it shows no hitch.
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        .set(PbrPlugin { add_default_deferred_lighting_plugin: false, ..default() })
}

/// Bevy panics without an adapter, so ask first.
fn quality_for_adapter() -> Result<Quality, Failure> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let options = wgpu::RequestAdapterOptions {
        power_preference: wgpu::PowerPreference::HighPerformance,
        ..default()
    };
    let adapter = bevy::tasks::block_on(instance.request_adapter(&options)).map_err(|_| {
        Failure::new("no graphics adapter was found; install a Vulkan driver (mesa-vulkan-drivers on Debian and Ubuntu, which works even without a GPU)")
    })?;
    Ok(if adapter.get_info().device_type == wgpu::DeviceType::Cpu {
        Quality::Low
    } else {
        Quality::High
    })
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
