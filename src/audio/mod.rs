//! Tells the mixer what is happening and what room it is in.

mod cues;
mod listen;
mod music;
mod soundtrack;

use bevy::{platform::cell::SyncCell, prelude::*};
use bevy_kira_audio::{AudioInstance, AudioPlugin, PlaybackState};
use sim::{Command, Footing};
use sound::Mixer;

use crate::{
    play::{Impacts, Phase, Seat, Session, Stage, TrafficView},
    save::{Control, Settings},
};

pub use soundtrack::Soundtrack;

/// The share of its level that the world has behind a menu.
const BEHIND_MENU: f32 = 0.45;

/// With no device nothing is added: kira would queue every command for ever.
pub fn plugin(app: &mut App) {
    let Ok(mixer) = Mixer::open() else {
        return crate::platform::terminal::note(
            "No sound device was found, so the game runs silent.",
        );
    };
    app.add_plugins((AudioPlugin, cues::plugin, music::plugin))
        .insert_resource(WorldSound(SyncCell::new(mixer)))
        .add_systems(Update, (follow_car, forget_finished).in_set(Stage::Present));
}

#[derive(Resource)]
struct WorldSound(SyncCell<Mixer>);

/// A volume setting under the master one. Squaring makes its steps sound even.
fn gain(settings: &Settings, share: f32) -> f32 {
    (settings.master_volume.share() * share).powi(2)
}

fn decibels(settings: &Settings, share: f32) -> f32 {
    20.0 * gain(settings, share).max(1e-4).log10()
}

fn follow_car(
    (mut mixer, mut traffic_view): (ResMut<WorldSound>, ResMut<TrafficView>),
    (state, command, footing, knocks): (Res<sim::State>, Res<Command>, Res<Footing>, Res<Impacts>),
    (phase, session, settings, keys): (
        Res<State<Phase>>,
        Res<Session>,
        Res<Settings>,
        Res<ButtonInput<KeyCode>>,
    ),
) {
    let (mut sound, room) = listen::listen(&state, *command, &footing, &mut traffic_view, knocks.0);
    let level = match (phase.get(), &session.plan.seat) {
        (Phase::Running, Seat::Showcase) => BEHIND_MENU,
        (Phase::Running | Phase::Wreck, _) => 1.0,
        (Phase::Countdown, _) if state.tick == 0 => {
            sound.throttle = keys.any_pressed(settings.controls.keys(Control::Throttle)).into();
            1.0
        }
        (Phase::Over, _) if state.end == Some(sim::End::Finished) => BEHIND_MENU,
        _ => 0.0,
    };
    sound.volume = level * gain(&settings, settings.world_volume.share());
    let mixer = mixer.0.get();
    mixer.set_car(sound);
    mixer.set_room(room);
}

/// bevy_kira_audio would keep an asset for every sound that it has ever played.
fn forget_finished(mut instances: ResMut<Assets<AudioInstance>>) {
    let stopped = instances.iter().filter(|(_, it)| it.state() == PlaybackState::Stopped);
    for id in stopped.map(|(id, _)| id).collect::<Vec<_>>() {
        instances.remove(id);
    }
}
