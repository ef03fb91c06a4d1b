//! Lets the player feel knocks, scrapes, the shoulder and boost through the pad.

use std::time::Duration;

use bevy::{
    ecs::system::SystemParam,
    input::gamepad::{GamepadRumbleIntensity, GamepadRumbleRequest},
    prelude::*,
};
use sim::Footing;

use super::{Impacts, Phase, Session, Stage};
use crate::save::Settings;

/// Requests add up, so a steady rumble is a row of pulses, each sent as the last one ends.
const PULSE: Duration = Duration::from_millis(100);
/// A knock shakes the pad for this long.
const JOLT: Duration = Duration::from_millis(260);
/// A knock that takes this much speed, in m/s, shakes the pad its hardest.
const HARDEST_KNOCK: f64 = 15.0;
/// Boost drives the strong motor at this share, and the second is for its first pulse.
const BOOST: f32 = 0.22;
const BOOST_ONSET: f32 = 0.55;

pub fn plugin(app: &mut App) {
    app.add_message::<GamepadRumbleRequest>().add_systems(
        Update,
        (jolt_on_impact, buzz_on_rough_ground, throb_with_boost).in_set(Stage::Present),
    );
}

/// Shakes every pad as hard as the settings allow, but only while the player is the driver.
#[derive(SystemParam)]
struct Rumble<'w, 's> {
    requests: MessageWriter<'w, GamepadRumbleRequest>,
    pads: Query<'w, 's, Entity, With<Gamepad>>,
    session: Res<'w, Session>,
    settings: Res<'w, Settings>,
}

impl Rumble<'_, '_> {
    fn play(&mut self, duration: Duration, mut intensity: GamepadRumbleIntensity) {
        let level = self.settings.rumble_percent.share();
        if level == 0.0 || !self.session.plan.is_driven() {
            return;
        }
        intensity.strong_motor *= level;
        intensity.weak_motor *= level;
        for gamepad in &self.pads {
            self.requests.write(GamepadRumbleRequest::Add { duration, intensity, gamepad });
        }
    }
}

fn jolt_on_impact(mut rumble: Rumble, impacts: Res<Impacts>, mut felt: Local<f64>) {
    let lost_speed = impacts.0 - std::mem::replace(&mut *felt, impacts.0);
    let blow = (lost_speed / HARDEST_KNOCK).min(1.0) as f32;
    if blow > 0.0 {
        let intensity = GamepadRumbleIntensity { strong_motor: 0.3 + 0.7 * blow, weak_motor: blow };
        rumble.play(JOLT, intensity);
    }
}

fn buzz_on_rough_ground(
    mut rumble: Rumble,
    state: Res<sim::State>,
    footing: Res<Footing>,
    phase: Res<State<Phase>>,
    time: Res<Time<Real>>,
    mut pulse_ends: Local<Duration>,
) {
    let car = &state.car;
    let roughness = if car.scraping.is_some() {
        0.8
    } else {
        0.35 * f32::from(footing.is_shoulder(car.lateral)) + 0.5 * car.slip.abs() as f32
    };
    let is_rough = *phase.get() == Phase::Running && roughness > 0.05 && car.speed.abs() > 3.0;
    if is_rough && time.elapsed() >= *pulse_ends {
        *pulse_ends = time.elapsed() + PULSE;
        rumble.play(PULSE, GamepadRumbleIntensity::weak_motor(roughness));
    }
}

fn throb_with_boost(
    mut rumble: Rumble,
    state: Res<sim::State>,
    phase: Res<State<Phase>>,
    time: Res<Time<Real>>,
    mut pulse_ends: Local<Option<Duration>>,
) {
    if *phase.get() != Phase::Running || !state.boost().is_some_and(|boost| boost.is_burning) {
        *pulse_ends = None;
    } else if pulse_ends.is_none_or(|end| time.elapsed() >= end) {
        let is_onset = pulse_ends.replace(time.elapsed() + PULSE).is_none();
        let strength = if is_onset { BOOST_ONSET } else { BOOST };
        rumble.play(PULSE, GamepadRumbleIntensity::strong_motor(strength));
    }
}
