//! Interface sounds, through bevy_kira_audio, so that they stay out of the reverb.

use bevy::prelude::*;
use bevy_kira_audio::{Audio, AudioControl, AudioSource};
use sim::{Feat, Mode};
use sound::Cue;

use super::decibels;
use crate::{
    menus::{Cell, Menu},
    play::{Countdown, LastRun, Phase, Rival, Split, Stage, TickEvent},
    save::Settings,
};

/// Semitones that a pass's chime has climbed by each whole step of the combo: a pentatonic scale.
const CLIMB: [f64; 10] = [0.0, 3.0, 5.0, 7.0, 10.0, 12.0, 15.0, 17.0, 19.0, 22.0];

pub fn plugin(app: &mut App) {
    let callers = (count_down, chime_for_feats, chime_on_taking_the_lead, click_in_menus);
    app.add_message::<Play>()
        .init_resource::<Cues>()
        .add_systems(Update, (callers, play).chain().in_set(Stage::Present))
        .add_systems(
            OnEnter(Phase::Over),
            |mut cues: MessageWriter<Play>, last: If<Res<LastRun>>| {
                cues.write(Play(if last.is_record { Cue::Record } else { Cue::RunOver }, 0.0));
            },
        );
}

/// A cue, so many semitones up.
#[derive(Message)]
struct Play(Cue, f64);

#[derive(Resource)]
struct Cues(Vec<Handle<AudioSource>>);

impl FromWorld for Cues {
    fn from_world(world: &mut World) -> Self {
        let mut sources = world.resource_mut::<Assets<AudioSource>>();
        Self(
            Cue::ALL
                .iter()
                .map(|cue| sources.add(AudioSource { sound: cue.synthesise() }))
                .collect(),
        )
    }
}

fn play(
    mut wanted: MessageReader<Play>,
    cues: Res<Cues>,
    audio: Res<Audio>,
    settings: Res<Settings>,
    time: Res<Time<Virtual>>,
) {
    // A replay at speed would be all chimes.
    for Play(cue, semitones) in wanted.read().filter(|_| time.relative_speed() <= 2.0) {
        let level = decibels(&settings, settings.interface_volume.share());
        audio
            .play(cues.0[*cue as usize].clone())
            .with_volume(level)
            .with_playback_rate((semitones / 12.0).exp2());
    }
}

fn count_down(
    mut cues: MessageWriter<Play>,
    countdown: Res<Countdown>,
    phase: Res<State<Phase>>,
    mut heard: Local<u8>,
) {
    let number = if *phase.get() == Phase::Countdown { countdown.number() } else { 0 };
    if std::mem::replace(&mut *heard, number) != number
        && matches!(phase.get(), Phase::Countdown | Phase::Running)
    {
        cues.write(Play(Cue::Count, if number == 0 { 12.0 } else { 0.0 }));
    }
}

fn chime_for_feats(
    mut cues: MessageWriter<Play>,
    mut events: MessageReader<TickEvent>,
    mut splits: MessageReader<Split>,
    state: Res<sim::State>,
) {
    let climbed = CLIMB[(state.score.combo as usize - 1).min(CLIMB.len() - 1)];
    for event in events.read().filter(|_| state.terms.mode == Mode::Endless) {
        cues.write(match event {
            TickEvent::Feat(Feat::Pass { .. } | Feat::Drift) => Play(Cue::Pass, climbed),
            TickEvent::Feat(Feat::Thread) => Play(Cue::Thread, climbed),
            TickEvent::Feat(Feat::Broken) => Play(Cue::Broken, 0.0),
            TickEvent::Split { .. } => continue,
        });
    }
    for split in splits.read().filter(|_| state.terms.mode.is_timed() && state.end.is_none()) {
        cues.write(Play(
            Cue::Split,
            if split.behind.is_some_and(|behind| behind > 0.0) { -5.0 } else { 0.0 },
        ));
    }
}

fn chime_on_taking_the_lead(
    mut cues: MessageWriter<Play>,
    rivals: Query<&Rival>,
    mut trailing: Local<bool>,
) {
    /// Seconds either side of level, so that a dead heat does not ring on and on.
    const CLEAR: f64 = 0.03;
    match rivals.iter().filter_map(|rival| rival.gap).max_by(f64::total_cmp) {
        Some(gap) if gap > CLEAR => *trailing = true,
        Some(gap) if gap < -CLEAR && std::mem::take(&mut *trailing) => {
            _ = cues.write(Play(Cue::Overtake, 0.0))
        }
        Some(0.0) | None => *trailing = false,
        Some(_) => {}
    }
}

fn click_in_menus(mut cues: MessageWriter<Play>, menu: Res<Menu>, mut heard: Local<(u64, Cell)>) {
    let (edition, focus) = std::mem::replace(&mut *heard, (menu.edition, menu.focus()));
    if menu.is_open() && edition > 0 && (edition, focus) != *heard {
        cues.write(Play(Cue::Click, if edition == menu.edition { 0.0 } else { 5.0 }));
    }
}
