//! The game's own renderer with no window, for pictures, video and the benchmark.

use std::{sync::mpsc, time::Duration};

use bevy::{
    camera::RenderTarget,
    prelude::*,
    render::{
        pipelined_rendering::PipelinedRenderingPlugin,
        render_resource::{PollType, TextureFormat},
        renderer::RenderDevice,
        view::screenshot::{Screenshot, ScreenshotCaptured},
    },
    time::TimeUpdateStrategy,
    window::ExitCondition,
    winit::WinitPlugin,
};

use crate::{
    engine,
    failure::Failure,
    physics, platform,
    play::{self, CarPlaced, Plan, Preparing, ViewReady, Viewpoint},
    save::{self, Quality},
    scene::{self, Canvas, ForcedQuality},
    ui,
};

/// New meshes, glyphs and pipelines take this many frames to reach the GPU.
const SETTLING: u32 = 4;

/// How the picture is to be drawn.
#[derive(Clone, Copy)]
pub struct Framing {
    pub size: Option<UVec2>,
    pub quality: Option<Quality>,
    pub viewpoint: Viewpoint,
    pub hud: bool,
}

/// The game, drawing into an image. Its time stands still between calls to [`Offscreen::advance`].
pub struct Offscreen {
    pub app: App,
    target: Handle<Image>,
}

impl Offscreen {
    /// Begins a plan, at another moment than its start if one is given.
    pub fn open(
        plan: Plan,
        moment: Option<(sim::State, sim::Command)>,
        framing: Framing,
    ) -> Result<Offscreen, Failure> {
        platform::check_for_graphics()?;
        let no_window = WindowPlugin {
            primary_window: None,
            exit_condition: ExitCondition::DontExit,
            ..default()
        };
        let mut app = App::new();
        app.add_plugins(
            engine::plugins()
                .set(no_window)
                .disable::<WinitPlugin>()
                .disable::<PipelinedRenderingPlugin>(),
        );
        let size = framing.size.unwrap_or(ui::DESIGN_SIZE);
        let target = Image::new_target_texture(size.x, size.y, TextureFormat::Rgba8UnormSrgb, None);
        let target = app.world_mut().resource_mut::<Assets<Image>>().add(target);
        app.insert_resource(Canvas(RenderTarget::from(target.clone())))
            .insert_resource(ForcedQuality(framing.quality))
            .add_plugins((
                platform::plugin,
                save::plugin,
                play::plugin,
                physics::plugin,
                scene::plugin,
            ));
        if framing.hud {
            app.add_plugins(ui::plugin);
        }
        app.add_systems(PostStartup, move |world: &mut World| {
            play::begin(world, plan.clone());
            world.insert_resource(framing.viewpoint);
            world.insert_resource(sim::RearView(framing.viewpoint == Viewpoint::Roadside));
            let (state, command) =
                moment.clone().unwrap_or((world.resource::<sim::State>().clone(), default()));
            sim::restore(world, state);
            world.insert_resource(command);
            world.trigger(CarPlaced);
        });
        app.finish();
        app.cleanup();

        let mut offscreen = Offscreen { app, target };
        offscreen.advance(Duration::ZERO);
        let is_ready = |world: &World| {
            world.resource::<ViewReady>().0 && world.resource::<Preparing>().activity().is_none()
        };
        while !is_ready(offscreen.app.world()) {
            offscreen.advance(Duration::ZERO);
        }
        for _ in 0..SETTLING {
            offscreen.advance(Duration::ZERO);
        }
        Ok(offscreen)
    }

    /// Runs one frame.
    pub fn advance(&mut self, by: Duration) {
        self.app.insert_resource(TimeUpdateStrategy::ManualDuration(by));
        self.app.update();
    }

    /// Waits until the adapter has drawn all that it was given.
    pub fn finish_drawing(&self) {
        self.app.world().resource::<RenderDevice>().poll(PollType::wait_indefinitely()).ok();
    }

    /// Has the next frame's picture sent, which happens a few frames after it has run.
    pub fn expose(&mut self, developed: mpsc::Sender<Image>) {
        let shot = Screenshot::image(self.target.clone());
        self.app.world_mut().spawn(shot).observe(move |shot: On<ScreenshotCaptured>| {
            developed.send(shot.image.clone()).ok();
        });
    }

    /// Takes a picture of things as they stand.
    pub fn photograph(&mut self) -> Result<Image, Failure> {
        let (sender, developed) = mpsc::channel();
        self.expose(sender);
        self.wait_for(&developed)
    }

    pub fn wait_for(&mut self, developed: &mpsc::Receiver<Image>) -> Result<Image, Failure> {
        while self.app.should_exit().is_none() {
            if let Ok(image) = developed.try_recv() {
                return Ok(image);
            }
            self.advance(Duration::ZERO);
        }
        Err(Failure::new(
            "the graphics adapter failed to draw the picture; try a smaller --size or a lower --quality",
        ))
    }
}
