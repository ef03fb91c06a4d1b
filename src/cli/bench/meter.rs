//! Times each frame, and counts what is in it.

use std::time::Instant;

use bevy::{
    app::MainScheduleOrder,
    ecs::{entity::Entities, schedule::ScheduleLabel},
    prelude::*,
};

use crate::render::{RenderScale, Tally};

#[derive(Resource, Default)]
pub struct Meter {
    pub running: bool,
    pub frames: Vec<Frame>,
    /// When this frame passed each [`Mark`].
    marks: Vec<Instant>,
}

/// Times are milliseconds.
pub struct Frame {
    pub whole: f64,
    /// All the main thread's schedules, and those that hold the game's own systems.
    pub main: f64,
    pub ours: f64,
    pub draws: usize,
    pub entities: u32,
    pub bytes: usize,
    pub pixels: UVec2,
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Mark {
    Begun,
    OursBegun,
    OursDone,
    Done,
}

pub fn fit(app: &mut App) {
    let mut order = app.world_mut().resource_mut::<MainScheduleOrder>();
    order.insert_before(First, Mark::Begun);
    order.insert_after(PreUpdate, Mark::OursBegun);
    order.insert_after(Update, Mark::OursDone);
    order.insert_after(Last, Mark::Done);
    let mark = |mut meter: ResMut<Meter>| meter.marks.push(Instant::now());
    app.init_resource::<Meter>().add_systems(Mark::Begun, close_frame);
    for label in [Mark::OursBegun, Mark::OursDone, Mark::Done] {
        app.add_systems(label, mark);
    }
}

fn close_frame(
    mut meter: ResMut<Meter>,
    draws: Res<Tally>,
    camera: Single<(&Camera, &RenderScale)>,
    entities: &Entities,
) {
    let now = Instant::now();
    let marks = std::mem::replace(&mut meter.marks, vec![now]);
    let (true, &[begun, ours_begun, ours_done, done]) = (meter.running, &marks[..]) else { return };
    let span = |from: Instant, to: Instant| 1000.0 * (to - from).as_secs_f64();
    meter.frames.push(Frame {
        whole: span(begun, now),
        main: span(begun, done),
        ours: span(ours_begun, ours_done),
        draws: draws.0,
        entities: entities.count_spawned(),
        bytes: memory_stats::memory_stats().map_or(0, |used| used.physical_mem),
        pixels: camera.1.of(camera.0.physical_viewport_size().unwrap_or_default()),
    });
}
