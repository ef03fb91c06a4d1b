//! The meter times each frame, and counts what is in it.

use std::time::Instant;

use bevy::{
    app::MainScheduleOrder,
    ecs::{entity::Entities, schedule::ScheduleLabel},
    prelude::*,
};

use crate::render::{DrawCount, RenderScale};

#[derive(Resource, Default)]
pub struct FrameMeter {
    pub running: bool,
    pub frames: Vec<FrameSample>,
    /// The current frame passed each [`Checkpoint`] at these times.
    marks: Vec<Instant>,
}

pub struct FrameSample {
    pub whole_ms: f64,
    /// The main thread's schedules took this long.
    pub main_thread_ms: f64,
    /// The schedules that hold the game's own systems took this long.
    pub game_systems_ms: f64,
    pub draws: usize,
    pub entities: u32,
    pub bytes: usize,
    pub pixels: UVec2,
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Checkpoint {
    Begun,
    GameBegun,
    GameDone,
    Done,
}

pub fn install(app: &mut App) {
    let mut order = app.world_mut().resource_mut::<MainScheduleOrder>();
    order.insert_before(First, Checkpoint::Begun);
    order.insert_after(PreUpdate, Checkpoint::GameBegun);
    order.insert_after(Update, Checkpoint::GameDone);
    order.insert_after(Last, Checkpoint::Done);
    let mark = |mut meter: ResMut<FrameMeter>| meter.marks.push(Instant::now());
    app.init_resource::<FrameMeter>().add_systems(Checkpoint::Begun, close_frame);
    for label in [Checkpoint::GameBegun, Checkpoint::GameDone, Checkpoint::Done] {
        app.add_systems(label, mark);
    }
}

fn close_frame(
    mut meter: ResMut<FrameMeter>,
    draws: Res<DrawCount>,
    camera: Single<(&Camera, &RenderScale)>,
    entities: &Entities,
) {
    let now = Instant::now();
    let (camera, scale) = *camera;
    let marks = std::mem::replace(&mut meter.marks, vec![now]);
    let (true, &[begun, game_begun, game_done, done]) = (meter.running, &marks[..]) else { return };
    let span = |from: Instant, to: Instant| 1000.0 * (to - from).as_secs_f64();
    meter.frames.push(FrameSample {
        whole_ms: span(begun, now),
        main_thread_ms: span(begun, done),
        game_systems_ms: span(game_begun, game_done),
        draws: draws.0,
        entities: entities.count_spawned(),
        bytes: memory_stats::memory_stats().map_or(0, |used| used.physical_mem),
        pixels: scale.of(camera.physical_viewport_size().unwrap_or_default()),
    });
}
