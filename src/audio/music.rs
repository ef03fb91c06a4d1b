//! Plays each district's music through bevy_kira_audio, and fades its layers with the driving.

use std::time::Duration;

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};
use bevy_kira_audio::{Audio, AudioControl, AudioInstance, AudioSource, AudioTween};
use course::District;
use kira::sound::static_sound::StaticSoundData;
use land::Seed;
use sim::{ActiveCourse, Footing};
use sound::music::{self, LAYERS, Style};

use super::decibels;
use crate::{
    play::{Phase, Stage},
    save::Settings,
};

/// Seconds that one piece takes to give way to the next, and that a layer takes to come or go.
pub const CROSSFADE: f32 = 2.5;
pub const SWELL: f32 = 1.5;

pub fn plugin(app: &mut App) {
    app.init_resource::<Band>()
        .add_systems(Update, (change_piece, set_levels).chain().in_set(Stage::Present));
}

pub fn compose(seed: Seed, district: District) -> [StaticSoundData; LAYERS] {
    let course::Music { beats_per_minute, scale, brightness, drive, .. } =
        district.character().music;
    music::compose(
        seed.of("music").at(district as i64).bits(),
        Style::new(beats_per_minute, scale, brightness, drive),
    )
}

/// The district whose music is due. Until a fork's nose it is not known which that will be.
pub fn district_heard(footing: &Footing) -> Option<District> {
    footing.piece.segment.gore.is_none().then_some(footing.piece.district)
}

pub fn levels(state: &sim::State) -> [f32; LAYERS] {
    music::levels(
        if state.car.damage < 1.0 { state.car.speed as f32 } else { 0.0 },
        state.score.combo as f32,
    )
}

#[derive(Resource, Default)]
struct Band {
    piece: Option<(Seed, District)>,
    composing: Option<Task<[StaticSoundData; LAYERS]>>,
    /// Each layer, with its sound and the decibels that it was last set to.
    playing: Vec<(Handle<AudioInstance>, Handle<AudioSource>, f32)>,
}

fn change_piece(
    mut band: ResMut<Band>,
    (course, footing, audio): (Res<ActiveCourse>, Res<Footing>, Res<Audio>),
    (mut sources, mut instances): (ResMut<Assets<AudioSource>>, ResMut<Assets<AudioInstance>>),
) {
    let due = district_heard(&footing).map(|district| (course.0.seed(), district));
    if let Some((seed, district)) = due.filter(|due| band.piece != Some(*due)) {
        band.piece = due;
        band.composing =
            Some(AsyncComputeTaskPool::get().spawn(async move { compose(seed, district) }));
    }
    let Some(layers) = band.composing.as_mut().and_then(check_ready) else { return };
    band.composing = None;
    for (instance, ..) in band.playing.drain(..) {
        if let Some(mut old) = instances.get_mut(&instance) {
            old.stop(AudioTween::linear(Duration::from_secs_f32(CROSSFADE)));
        }
    }
    for sound in layers {
        let source = sources.add(AudioSource { sound });
        band.playing.push((
            audio.play(source.clone()).looped().with_volume(SILENT).handle(),
            source,
            SILENT,
        ));
    }
}

const SILENT: f32 = -60.0;

fn set_levels(
    mut band: ResMut<Band>,
    mut instances: ResMut<Assets<AudioInstance>>,
    state: Res<sim::State>,
    settings: Res<Settings>,
    phase: Res<State<Phase>>,
) {
    let levels =
        if *phase.get() == Phase::Paused { music::levels(0.0, 1.0) } else { levels(&state) };
    for ((instance, _, set), level) in band.playing.iter_mut().zip(levels) {
        let wanted =
            decibels(&settings, settings.music_volume.share() * level.sqrt()).max(SILENT).round();
        if wanted != *set
            && let Some(mut instance) = instances.get_mut(&*instance)
        {
            instance.set_decibels(wanted, AudioTween::linear(Duration::from_secs_f32(SWELL)));
            *set = wanted;
        }
    }
}
