//! `bench` draws a fixed drive through downtown traffic as fast as it can, and reports the figures.

mod meter;
mod report;

use std::time::{Duration, Instant};

use bevy::{prelude::*, window::WindowFocused};
use course::{CourseId, Rules};
use run::{Pilot, Script};
use sim::{Mode, Setup, Terms};

use super::{args::Bench, output, window};
use crate::{
    failure::Failure,
    offscreen::{Framing, Offscreen},
    platform::Storage,
    play::{self, Phase, Plan, Seat, Session, ViewReady, Viewpoint},
    save::{Ranged, Settings},
};
use meter::FrameMeter;
use report::BenchReport;

const SEED: &str = "tokyo rain";
/// With no window each frame moves the race on by this much, so every machine draws the same
/// frames.
const STEP: Duration = Duration::from_millis(50);
const SECONDS: f64 = 20.0;
/// After `--km`, this script drives straight on until the car is wrecked.
const FULL_THROTTLE: &[u8] = b"seconds,steer,throttle,brake,handbrake\n0,0,1,0,0";

/// The benchmark has three parts: it launches, it drives, and it restarts.
#[derive(Resource)]
struct Benchmark {
    metres: Option<f64>,
    json: bool,
    /// The launch or the restart began at this time. It is `None` once the start line is in view.
    waiting_since: Option<Instant>,
    launch: Option<Duration>,
    bar: indicatif::ProgressBar,
}

pub fn bench(args: Bench) -> Result<(), Failure> {
    let rules = args.rules.asked_for(None)?.unwrap_or(Rules::V2);
    let terms = Terms::from(Mode::Endless).with_level(args.rules.traffic.unwrap_or_default());
    let course = CourseId::Freeway(SEED.parse().map_err(Failure::new)?);
    let setup = Setup::new(course, terms).with_rules(rules);
    let benchmark = Benchmark {
        metres: args.km.map(|km| 1000.0 * km),
        json: args.json,
        waiting_since: Some(Instant::now()),
        launch: None,
        bar: output::progress(1000),
    };
    let plan = Plan { seat: Seat::Autopilot, ..Plan::drive(setup, Vec::new()) };
    let prepare = |app: &mut App| {
        meter::install(app);
        app.insert_resource(benchmark).add_systems(First, advance_benchmark);
    };

    if args.window {
        let mut app = window::build(Storage::temporary()?, &args.view)?;
        let mut settings = app.world_mut().resource_mut::<Settings>();
        settings.vsync = false;
        settings.render_scale_percent = (!args.auto_scale).then(|| Ranged::of(100));
        app.add_systems(First, ignore_focus);
        prepare(&mut app);
        return window::run(app, |world| play::begin(world, plan));
    }
    let framing = Framing {
        size: args.view.size,
        quality: args.view.quality,
        viewpoint: Viewpoint::Chase,
        hud: true,
    };
    let mut offscreen = Offscreen::open(plan, None, framing)?;
    prepare(&mut offscreen.app);
    while offscreen.app.should_exit().is_none() {
        offscreen.finish_drawing();
        offscreen.advance(STEP);
    }
    Ok(())
}

/// The benchmark runs as if its window had the focus. Otherwise a click on another window would
/// stop the automatic render scale from counting frames.
fn ignore_focus(mut changes: ResMut<Messages<WindowFocused>>) {
    changes.clear();
}

fn advance_benchmark(world: &mut World) {
    let phase = *world.resource::<State<Phase>>().get();
    let (state, in_view) = (world.resource::<sim::State>(), world.resource::<ViewReady>().0);
    let (seconds, furthest) = (state.seconds(), state.furthest);
    let mut benchmark = world.resource_mut::<Benchmark>();
    if let Some(waited) = benchmark.waiting_since.take_if(|_| in_view).map(|since| since.elapsed())
    {
        let Some(launch) = benchmark.launch.replace(waited) else {
            world.resource_mut::<FrameMeter>().running = true;
            return;
        };
        benchmark.bar.finish_and_clear();
        let json = benchmark.json;
        BenchReport::of(world, launch, waited).print(json);
        world.write_message(AppExit::Success);
        return;
    }

    let done = benchmark.metres.map_or(seconds / SECONDS, |metres| furthest / metres);
    benchmark.bar.set_position((1000.0 * done) as u64);
    if phase == Phase::Over || (done >= 1.0 && benchmark.metres.is_none()) {
        benchmark.waiting_since = Some(Instant::now());
        world.resource_mut::<FrameMeter>().running = false;
        let plan = world.resource::<Session>().plan.clone();
        play::begin(world, plan);
    } else if done >= 1.0 {
        world.resource_mut::<Session>().pilot =
            Script::parse(FULL_THROTTLE).ok().map(Pilot::Script);
    }
}
