//! `bench`: a fixed drive through downtown traffic, drawn as fast as it can be.

use std::time::{Duration, Instant};

use bevy::render::renderer::RenderAdapterInfo;
use course::CourseId;
use serde::Serialize;

use super::{args::Bench, output};
use crate::{
    failure::Failure,
    play::{Plan, Seat, Viewpoint},
    scene::Graphics,
    studio::{Framing, Studio},
};

const SEED: &str = "tokyo rain";
/// Each frame moves the race on by this much, so every machine draws the same frames.
const STEP: Duration = Duration::from_millis(50);
const FRAMES: usize = 400;

#[derive(Serialize)]
struct Figures {
    adapter: String,
    quality: String,
    width: u32,
    height: u32,
    frames: usize,
    fps: f64,
    mean_ms: f64,
    median_ms: f64,
    p99_ms: f64,
    worst_ms: f64,
    entities: u32,
}

pub fn bench(args: Bench) -> Result<(), Failure> {
    let course = CourseId::Freeway(SEED.parse().map_err(Failure::new)?);
    let plan = Plan {
        seat: Seat::Autopilot,
        ..Plan::drive(sim::Setup::new(course, sim::Mode::Endless), Vec::new())
    };
    let framing = Framing {
        size: args.view.size,
        quality: args.view.quality,
        viewpoint: Viewpoint::Chase,
        hud: true,
    };
    let mut studio = Studio::open(plan, None, framing)?;

    let bar = output::progress(FRAMES as u64);
    studio.finish_drawing();
    let mut times: Vec<f64> = (0..FRAMES)
        .map(|_| {
            let began = Instant::now();
            studio.advance(STEP);
            studio.finish_drawing();
            bar.inc(1);
            1000.0 * began.elapsed().as_secs_f64()
        })
        .collect();
    drop(bar);
    times.sort_by(f64::total_cmp);

    let (world, mean_ms) = (studio.app.world(), times.iter().sum::<f64>() / FRAMES as f64);
    let figures = Figures {
        adapter: world.resource::<RenderAdapterInfo>().name.clone(),
        quality: format!("{:?}", world.resource::<Graphics>().quality(world.resource()))
            .to_lowercase(),
        width: studio.size.x,
        height: studio.size.y,
        frames: FRAMES,
        fps: 1000.0 / mean_ms,
        mean_ms,
        median_ms: times[FRAMES / 2],
        p99_ms: times[FRAMES * 99 / 100],
        worst_ms: times[FRAMES - 1],
        entities: world.entities().count_spawned(),
    };
    if args.json {
        output::say(serde_json::to_string(&figures).expect("figures are plain values"));
    } else {
        let Figures {
            adapter,
            quality,
            width,
            height,
            fps,
            median_ms,
            p99_ms,
            worst_ms,
            entities,
            ..
        } = figures;
        output::say(format_args!(
            "{fps:.1} frames a second at {quality}, {width}x{height}, on {adapter}"
        ));
        output::say(format_args!(
            "frame time: mean {mean_ms:.1} ms, median {median_ms:.1}, 99th percentile {p99_ms:.1}, worst {worst_ms:.1}; {entities} entities"
        ));
    }
    Ok(())
}
