//! The benchmark ends with this report. Its fields are the keys of `bench --json`.

use std::time::Duration;

use bevy::{prelude::*, render::renderer::RenderAdapterInfo};
use serde::Serialize;

use super::meter::{FrameMeter, FrameSample};
use crate::{cli::output::say, scene::Graphics};

#[derive(Serialize)]
pub struct BenchReport {
    adapter: String,
    quality: String,
    /// The scene was drawn at this size in the last frame.
    width: u32,
    height: u32,
    /// The scene had this many pixels in an average frame.
    mean_pixels: f64,
    frames: usize,
    fps: f64,
    mean_ms: f64,
    median_ms: f64,
    p99_ms: f64,
    worst_ms: f64,
    main_thread_ms: f64,
    game_systems_ms: f64,
    draw_calls: f64,
    entities: u32,
    /// Memory is the process's resident size.
    peak_memory_mb: f64,
    /// The memory was this large at the end of each quarter of the drive.
    memory_mb: Vec<f64>,
    launch_ms: f64,
    restart_ms: f64,
    rules: u16,
    traffic_level: sim::TrafficLevel,
}

impl BenchReport {
    pub fn of(world: &World, launch: Duration, restart: Duration) -> BenchReport {
        let frames = &world.resource::<FrameMeter>().frames;
        let mean = |field: fn(&FrameSample) -> f64| {
            frames.iter().map(field).sum::<f64>() / frames.len() as f64
        };
        let mut times: Vec<f64> = frames.iter().map(|frame| frame.whole_ms).collect();
        times.sort_by(f64::total_cmp);
        let percentile = |percent: usize| {
            times.get(times.len().saturating_sub(1) * percent / 100).copied().unwrap_or(0.0)
        };
        let megabytes = |frame: &FrameSample| frame.bytes as f64 / 1e6;
        let pixels = frames.last().map_or(UVec2::ZERO, |frame| frame.pixels);
        BenchReport {
            adapter: world.resource::<RenderAdapterInfo>().name.clone(),
            quality: format!("{:?}", world.resource::<Graphics>().quality(world.resource()))
                .to_lowercase(),
            width: pixels.x,
            height: pixels.y,
            mean_pixels: mean(|frame| frame.pixels.element_product().into()),
            frames: frames.len(),
            fps: 1000.0 / mean(|frame| frame.whole_ms),
            mean_ms: mean(|frame| frame.whole_ms),
            median_ms: percentile(50),
            p99_ms: percentile(99),
            worst_ms: percentile(100),
            main_thread_ms: mean(|frame| frame.main_thread_ms),
            game_systems_ms: mean(|frame| frame.game_systems_ms),
            draw_calls: mean(|frame| frame.draws as f64),
            entities: frames.iter().map(|frame| frame.entities).max().unwrap_or(0),
            peak_memory_mb: frames.iter().map(megabytes).fold(0.0, f64::max),
            memory_mb: frames
                .chunks(frames.len().div_ceil(4).max(1))
                .filter_map(<[FrameSample]>::last)
                .map(megabytes)
                .collect(),
            launch_ms: 1000.0 * launch.as_secs_f64(),
            restart_ms: 1000.0 * restart.as_secs_f64(),
            rules: world.resource::<sim::State>().rules().number(),
            traffic_level: world.resource::<sim::State>().terms.level,
        }
    }

    pub fn print(&self, json: bool) {
        if json {
            return say(serde_json::to_string(self).expect("figures are plain values"));
        }
        let BenchReport {
            adapter,
            quality,
            width,
            height,
            fps,
            mean_ms,
            median_ms,
            p99_ms,
            worst_ms,
            ..
        } = self;
        say(format_args!("{fps:.1} frames a second at {quality}, {width}x{height}, on {adapter}"));
        say(format_args!(
            "frame: mean {mean_ms:.1} ms, median {median_ms:.1}, 99th percentile {p99_ms:.1}, worst {worst_ms:.1}"
        ));
        let BenchReport {
            main_thread_ms,
            game_systems_ms,
            draw_calls,
            entities,
            peak_memory_mb,
            launch_ms,
            restart_ms,
            ..
        } = self;
        say(format_args!(
            "main thread: {main_thread_ms:.1} ms, of which the game's systems {game_systems_ms:.1}"
        ));
        say(format_args!(
            "{draw_calls:.0} draw calls, {entities} entities, {peak_memory_mb:.0} MB at most"
        ));
        say(format_args!("launch {launch_ms:.0} ms, restart {restart_ms:.0} ms"));
    }
}
