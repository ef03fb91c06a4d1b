//! Tells the mixer what the car is doing and what room it is in, and plays interface sounds.

use std::collections::HashMap;

use bevy::{platform::cell::SyncCell, prelude::*};
use bevy_kira_audio::{Audio, AudioControl, AudioPlugin, AudioSource};
use sim::{Command, Footing};
use sound::{CarSound, Cue, Mixer, Room};

use crate::play::{Knocks, Phase, Rival, Stage};

/// Radians of slip at which the tyres are at their loudest.
const FULL_SQUEAL: f64 = 0.4;
/// Metres outside an edge line at which the car's centre puts its tyres on the rumble strip.
const RUMBLE: std::ops::Range<f64> = -0.6..0.1;

/// With no device nothing is added: kira would queue every command for ever.
pub fn plugin(app: &mut App) {
    let Ok(mixer) = Mixer::open() else {
        return crate::cli::note("No sound device was found, so the game runs silent.");
    };
    app.add_plugins(AudioPlugin)
        .insert_resource(WorldSound(SyncCell::new(mixer)))
        .init_resource::<Cues>()
        .add_systems(Update, (follow_car, chime_on_taking_the_lead).in_set(Stage::Present))
        .add_systems(OnEnter(Phase::Ready), |cues: Res<Cues>, audio: Res<Audio>| {
            cues.play(&audio, Cue::Ready)
        })
        .add_systems(OnEnter(Phase::Over), |cues: Res<Cues>, audio: Res<Audio>| {
            cues.play(&audio, Cue::RunOver)
        });
}

#[derive(Resource)]
struct WorldSound(SyncCell<Mixer>);

#[derive(Resource)]
struct Cues(HashMap<Cue, Handle<AudioSource>>);

impl FromWorld for Cues {
    fn from_world(world: &mut World) -> Self {
        let mut sources = world.resource_mut::<Assets<AudioSource>>();
        Self(
            Cue::ALL
                .iter()
                .map(|cue| (*cue, sources.add(AudioSource { sound: cue.synthesise() })))
                .collect(),
        )
    }
}

impl Cues {
    fn play(&self, audio: &Audio, cue: Cue) {
        audio.play(self.0[&cue].clone());
    }
}

fn follow_car(
    mut mixer: ResMut<WorldSound>,
    (state, command, footing): (Res<sim::State>, Res<Command>, Res<Footing>),
    knocks: Res<Knocks>,
    phase: Res<State<Phase>>,
) {
    let car = &state.car;
    let [left, right] = footing.edges.lanes;
    let mut sound = CarSound::default();
    sound.volume = matches!(phase.get(), Phase::Ready | Phase::Running).into();
    sound.speed = car.speed.abs() as f32;
    sound.throttle = if car.speed < 0.0 { command.brake() } else { command.throttle() } as f32;
    sound.slip =
        (car.slip.abs() / FULL_SQUEAL).clamp(0.4 * f64::from(command.handbrake()), 1.0) as f32;
    sound.scrape = car.scraping.is_some().into();
    sound.rumble = RUMBLE.contains(&(left - car.lateral).max(car.lateral - right)).into();
    sound.knocks = knocks.0 as f32;

    let shelter = footing.piece.shelter(car.place.s);
    let mixer = mixer.0.get();
    mixer.set_car(sound);
    mixer.set_room(Room::sheltered(shelter.tunnel, shelter.deck));
}

fn chime_on_taking_the_lead(
    rivals: Query<&Rival>,
    cues: Res<Cues>,
    audio: Res<Audio>,
    mut trailing: Local<bool>,
) {
    /// Seconds either side of level, so that a dead heat does not ring on and on.
    const CLEAR: f64 = 0.03;
    match rivals.iter().filter_map(|rival| rival.gap).max_by(f64::total_cmp) {
        Some(gap) if gap > CLEAR => *trailing = true,
        Some(gap) if gap < -CLEAR && std::mem::take(&mut *trailing) => {
            cues.play(&audio, Cue::Overtake)
        }
        Some(0.0) | None => *trailing = false,
        Some(_) => {}
    }
}
