//! `bench`: a fixed drive through downtown traffic, drawn as fast as it can be.

mod figures;
mod meter;

use std::time::{Duration, Instant};

use bevy::prelude::*;
use course::CourseId;
use run::{Pilot, Script};

use super::{args::Bench, output};
use crate::{
    app,
    failure::Failure,
    offscreen::{Framing, Offscreen},
    platform::Storage,
    play::{self, Phase, Plan, Seat, Session, ViewReady, Viewpoint},
    save::{Ranged, Settings},
};
use figures::Figures;
use meter::Meter;

const SEED: &str = "tokyo rain";
/// With no window each frame moves the race on by this much, so every machine draws the same frames.
const STEP: Duration = Duration::from_millis(50);
const SECONDS: f64 = 20.0;
const FULL_THROTTLE: &[u8] = b"seconds,steer,throttle,brake,handbrake\n0,0,1,0,0";

/// It launches, drives, and restarts.
#[derive(Resource)]
struct Programme {
    metres: Option<f64>,
    json: bool,
    /// When the launch or the restart began, until a frame has shown the start line.
    waiting_since: Option<Instant>,
    launch: Option<Duration>,
    bar: indicatif::ProgressBar,
}

pub fn bench(args: Bench) -> Result<(), Failure> {
    let programme = Programme {
        metres: args.km.map(|km| 1000.0 * km),
        json: args.json,
        waiting_since: Some(Instant::now()),
        launch: None,
        bar: output::progress(1000),
    };
    let setup =
        sim::Setup::new(CourseId::Freeway(SEED.parse().map_err(Failure::new)?), sim::Mode::Endless);
    let plan = Plan { seat: Seat::Autopilot, ..Plan::drive(setup, Vec::new()) };
    let prepare = |app: &mut App| _ = app.insert_resource(programme).add_systems(First, conduct);

    if args.window {
        let mut app = app::windowed(Storage::temporary()?, args.view.size, args.view.quality)?;
        let mut settings = app.world_mut().resource_mut::<Settings>();
        (settings.vsync, settings.render_scale_percent) =
            (false, (!args.auto_scale).then(|| Ranged::of(100)));
        meter::fit(&mut app);
        prepare(&mut app);
        return app::run(app, |world| play::begin(world, plan));
    }
    let framing = Framing {
        size: args.view.size,
        quality: args.view.quality,
        viewpoint: Viewpoint::Chase,
        hud: true,
    };
    let mut offscreen = Offscreen::open(plan, None, framing)?;
    meter::fit(&mut offscreen.app);
    prepare(&mut offscreen.app);
    while offscreen.app.should_exit().is_none() {
        offscreen.finish_drawing();
        offscreen.advance(STEP);
    }
    Ok(())
}

fn conduct(world: &mut World) {
    let phase = *world.resource::<State<Phase>>().get();
    let (state, in_view) = (world.resource::<sim::State>(), world.resource::<ViewReady>().0);
    let (seconds, furthest) = (state.seconds(), state.furthest);
    let mut programme = world.resource_mut::<Programme>();
    if let Some(waited) = programme.waiting_since.take_if(|_| in_view).map(|since| since.elapsed())
    {
        let Some(launch) = programme.launch.replace(waited) else {
            return world.resource_mut::<Meter>().running = true;
        };
        programme.bar.finish_and_clear();
        let json = programme.json;
        Figures::of(world, launch, waited).print(json);
        world.write_message(AppExit::Success);
        return;
    }

    let done = programme.metres.map_or(seconds / SECONDS, |metres| furthest / metres);
    programme.bar.set_position((1000.0 * done) as u64);
    if phase == Phase::Over || (done >= 1.0 && programme.metres.is_none()) {
        programme.waiting_since = Some(Instant::now());
        world.resource_mut::<Meter>().running = false;
        let plan = world.resource::<Session>().plan.clone();
        play::begin(world, plan);
    } else if done >= 1.0 {
        world.resource_mut::<Session>().pilot =
            Script::parse(FULL_THROTTLE).ok().map(Pilot::Script);
    }
}
