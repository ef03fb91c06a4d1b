//! The game's sound. Each frame's systems describe what should be heard, in a [`Mix`], and the
//! platform plays that away from the game's thread.

mod cues;
mod earnings;
mod listen;
pub mod music;

use bevy::prelude::*;
use sim::{CarModel, Command, Footing};
use sound::{CarSound, Room};

use crate::{
    platform::{Mix, SoundOutput, WorldSound},
    play::{Impacts, Phase, Seat, Session, Showroom, Stage, TrafficView},
    save::{Control, Settings},
};
pub use listen::Listener;

/// Behind a menu, the world plays at this share of its usual level.
const BEHIND_MENU: f32 = 0.45;
/// In the showroom, a car revs for this many seconds as it comes on show.
const GREETING_SECONDS: f32 = 0.55;

pub fn plugin(app: &mut App) {
    app.insert_resource(Output(SoundOutput::start()))
        .init_resource::<Mix>()
        .add_plugins((cues::plugin, earnings::plugin, music::plugin))
        .add_systems(
            Update,
            (follow_car, set_world_volume, idle_in_showroom)
                .chain()
                .run_if(has_device)
                .in_set(Stage::Present),
        )
        .add_systems(PostUpdate, send_mix);
}

#[derive(Resource)]
pub struct Output(pub SoundOutput);

fn has_device(output: Res<Output>) -> bool {
    output.0.has_device()
}

/// Applies the master volume to one of the other volumes. Squaring makes the steps sound even.
fn gain(settings: &Settings, share: f32) -> f32 {
    (settings.master_volume.share() * share).powi(2)
}

fn decibels(settings: &Settings, share: f32) -> f32 {
    20.0 * gain(settings, share).max(1e-4).log10()
}

fn follow_car(
    mut mix: ResMut<Mix>,
    mut traffic: ResMut<TrafficView>,
    state: Res<sim::State>,
    command: Res<Command>,
    footing: Res<Footing>,
    impacts: Res<Impacts>,
) {
    let listener = Listener { state: &state, footing: &footing };
    mix.world = Some(listener.hear(*command, &impacts, &mut traffic));
}

fn set_world_volume(
    mut mix: ResMut<Mix>,
    state: Res<sim::State>,
    phase: Res<State<Phase>>,
    session: Res<Session>,
    settings: Res<Settings>,
    keys: Res<ButtonInput<KeyCode>>,
) {
    let Some(world) = &mut mix.world else { return };
    let level = match (phase.get(), &session.plan.seat) {
        (Phase::Running, Seat::Showcase) => BEHIND_MENU,
        (Phase::Running | Phase::Wreck, _) => 1.0,
        (Phase::Countdown, _) if state.tick == 0 => {
            // No tick runs on the start line, so the keys rev the engine directly.
            world.car.throttle = keys.any_pressed(settings.controls.keys(Control::Throttle)).into();
            1.0
        }
        (Phase::Over, _) if state.end == Some(sim::End::Finished) => BEHIND_MENU,
        _ => 0.0,
    };
    world.car.volume = level * gain(&settings, settings.world_volume.share());
}

/// The garage plays the engine of the car on show, in place of the road.
fn idle_in_showroom(
    mut mix: ResMut<Mix>,
    showroom: Res<Showroom>,
    settings: Res<Settings>,
    time: Res<Time<Real>>,
    mut shown: Local<Option<CarModel>>,
    mut shown_for: Local<f32>,
) {
    let is_new = std::mem::replace(&mut *shown, showroom.car) != showroom.car;
    *shown_for = if is_new { 0.0 } else { *shown_for + time.delta_secs() };
    let Some((model, world)) = showroom.car.zip(mix.world.as_mut()) else { return };
    let mut car = CarSound::default();
    car.engine = listen::engine_of(model);
    car.throttle = (*shown_for < GREETING_SECONDS).into();
    car.volume = BEHIND_MENU * gain(&settings, settings.world_volume.share());
    // The mixer would hear a total that fell and came back as a crash.
    car.knocks = world.car.knocks;
    *world = WorldSound { car, room: Room::sheltered(0.0, 1.0) };
}

/// Each frame starts with an empty mix, so nothing piles up while there is no device.
fn send_mix(mut mix: ResMut<Mix>, mut output: ResMut<Output>) {
    output.0.send(std::mem::take(&mut *mix));
}
