//! Composes each district's music, and sets the level of each layer from the driving.

use std::sync::Arc;

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};
use course::District;
use kira::{Decibels, sound::static_sound::StaticSoundData};
use land::Seed;
use sim::{ActiveCourse, Footing};
use sound::music::{self, LAYERS, Style};

use super::{Mix, decibels, has_device, jukebox::Piece};
use crate::{
    play::{Phase, Stage},
    save::Settings,
};

/// One piece takes this long to give way to the next.
pub const CROSSFADE_SECONDS: f32 = 2.5;
/// A layer takes this long to reach a new level.
pub const SWELL_SECONDS: f32 = 1.5;

pub fn plugin(app: &mut App) {
    // Composing takes time and memory, so it waits until there is a device to play on.
    let systems = (choose_piece.run_if(has_device), set_levels);
    app.init_resource::<Composer>().add_systems(Update, systems.in_set(Stage::Present));
}

pub fn compose(seed: Seed, district: District) -> [StaticSoundData; LAYERS] {
    let course::Music { beats_per_minute, scale, brightness, drive, .. } =
        district.character().music;
    music::compose(
        seed.of("music").at(district as i64).bits(),
        Style::new(beats_per_minute, scale, brightness, drive),
    )
}

/// Returns the district whose music should play. At a fork that is not known until the nose.
pub fn district_heard(footing: &Footing) -> Option<District> {
    footing.piece.segment.gore.is_none().then_some(footing.piece.district)
}

/// Returns the level of each layer, from 0 to 1. A wreck counts as standing still.
pub fn levels(state: &sim::State) -> [f32; LAYERS] {
    music::levels(
        if state.car.damage < 1.0 { state.car.speed as f32 } else { 0.0 },
        state.score.combo as f32,
    )
}

#[derive(Resource, Default)]
struct Composer {
    /// This is the place that the newest piece is for, whether or not it is finished.
    place: Option<Place>,
    task: Option<Task<Piece>>,
    finished: Option<Piece>,
}

#[derive(Clone, Copy, PartialEq)]
struct Place {
    seed: Seed,
    district: District,
}

fn choose_piece(
    mut composer: ResMut<Composer>,
    mut mix: ResMut<Mix>,
    course: Res<ActiveCourse>,
    footing: Res<Footing>,
) {
    let here = district_heard(&footing).map(|district| Place { seed: course.0.seed(), district });
    if let Some(place) = here
        && composer.place != here
    {
        composer.place = here;
        let work = async move { Arc::new(compose(place.seed, place.district)) };
        composer.task = Some(AsyncComputeTaskPool::get().spawn(work));
    }
    if let Some(piece) = composer.task.as_mut().and_then(check_ready) {
        composer.task = None;
        composer.finished = Some(piece);
    }
    mix.piece = composer.finished.clone();
}

fn set_levels(
    mut mix: ResMut<Mix>,
    state: Res<sim::State>,
    settings: Res<Settings>,
    phase: Res<State<Phase>>,
) {
    let levels =
        if *phase.get() == Phase::Paused { music::levels(0.0, 1.0) } else { levels(&state) };
    // Whole decibels change seldom, so a layer's swell is not restarted on every frame.
    mix.layer_decibels = levels.map(|level| {
        let share = settings.music_volume.share() * level.sqrt();
        decibels(&settings, share).max(Decibels::SILENCE.0).round()
    });
}
