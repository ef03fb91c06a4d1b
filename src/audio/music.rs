//! Chooses each district's music, and sets the level of each layer from the driving.

use bevy::prelude::*;
use course::District;
use kira::Decibels;
use land::Seed;
use sim::{ActiveCourse, Footing};
use sound::music::{self, LAYERS, Style};

use super::decibels;
use crate::{
    platform::{Mix, Tune},
    play::{Phase, Stage},
    save::Settings,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (choose_tune, set_levels).in_set(Stage::Present));
}

pub fn tune(seed: Seed, district: District) -> Tune {
    let course::Music { beats_per_minute, scale, brightness, drive, .. } =
        district.character().music;
    Tune {
        seed: seed.of("music").at(district as i64).bits(),
        style: Style::new(beats_per_minute, scale, brightness, drive),
    }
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

fn choose_tune(mut mix: ResMut<Mix>, course: Res<ActiveCourse>, footing: Res<Footing>) {
    mix.tune = district_heard(&footing).map(|district| tune(course.0.seed(), district));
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
