//! Knocks, scrapes and the shoulder, felt through the pad.

use std::time::Duration;

use bevy::{
    input::gamepad::{GamepadRumbleIntensity, GamepadRumbleRequest},
    prelude::*,
};
use sim::Footing;

use super::{Impacts, Phase, Session, Stage};
use crate::save::Settings;

/// Requests add up, so a steady rumble is renewed only as the last runs out.
const PULSE: Duration = Duration::from_millis(100);
const JOLT: Duration = Duration::from_millis(260);
/// The m/s that a knock must take to shake the pad its hardest.
const HARDEST: f64 = 15.0;

pub fn plugin(app: &mut App) {
    app.add_message::<GamepadRumbleRequest>().add_systems(Update, rumble.in_set(Stage::Present));
}

fn rumble(
    mut requests: MessageWriter<GamepadRumbleRequest>,
    pads: Query<Entity, With<Gamepad>>,
    (state, footing, knocks): (Res<sim::State>, Res<Footing>, Res<Impacts>),
    (session, settings, phase, time): (
        Res<Session>,
        Res<Settings>,
        Res<State<Phase>>,
        Res<Time<Real>>,
    ),
    (mut felt, mut renew_at): (Local<f64>, Local<Duration>),
) {
    let blow = ((knocks.0 - std::mem::replace(&mut *felt, knocks.0)) / HARDEST).min(1.0) as f32;
    let car = &state.car;
    let roughness = if car.scraping.is_some() {
        0.8
    } else {
        0.35 * f32::from(footing.is_shoulder(car.lateral)) + 0.5 * car.slip.abs() as f32
    };
    let steady = *phase.get() == Phase::Running && roughness > 0.05 && car.speed.abs() > 3.0;
    let (duration, strong, weak) = if blow > 0.0 {
        (JOLT, 0.3 + 0.7 * blow, blow)
    } else if steady && time.elapsed() >= *renew_at {
        *renew_at = time.elapsed() + PULSE;
        (PULSE, 0.0, roughness)
    } else {
        return;
    };
    let level = settings.rumble_percent.share();
    let intensity =
        GamepadRumbleIntensity { strong_motor: strong * level, weak_motor: weak * level };
    for gamepad in pads.iter().filter(|_| level > 0.0 && session.plan.is_driven()) {
        requests.write(GamepadRumbleRequest::Add { duration, intensity, gamepad });
    }
}
