//! Plays Bevy's rumble requests on a pad's two motors.

use std::time::Duration;

use bevy::{
    input::gamepad::{GamepadRumbleIntensity, GamepadRumbleRequest},
    prelude::*,
};
use gilrs::{
    GamepadId, Gilrs,
    ff::{self, BaseEffect, BaseEffectType, Effect, EffectBuilder, Repeat},
};

use crate::platform::pads::Pads;

/// A motor stops by itself after this long, so that a game that hangs does not shake for ever.
const LONGEST_FRAME: Duration = Duration::from_millis(300);

/// Each motor has one effect at full strength, whose gain is changed. gilrs would keep a slot for
/// every effect that was ever made.
pub(in crate::platform) struct Motors {
    strong: Effect,
    weak: Effect,
    pulses: Vec<Pulse>,
}

struct Pulse {
    intensity: GamepadRumbleIntensity,
    /// This is on the clock of `Time<Real>`.
    ends: Duration,
}

impl Motors {
    /// Returns `None` for a pad that cannot rumble.
    pub(in crate::platform) fn of(gilrs: &mut Gilrs, pad: GamepadId) -> Option<Motors> {
        let mut effect = |kind: BaseEffectType| {
            EffectBuilder::new()
                .add_effect(BaseEffect { kind, ..default() })
                .repeat(Repeat::For(LONGEST_FRAME.into()))
                .gamepads(&[pad])
                .finish(gilrs)
                .ok()
        };
        Some(Motors {
            strong: effect(BaseEffectType::Strong { magnitude: u16::MAX })?,
            weak: effect(BaseEffectType::Weak { magnitude: u16::MAX })?,
            pulses: Vec::new(),
        })
    }

    /// Sets each motor to the sum of the pulses that have not ended.
    fn run(&mut self, now: Duration) -> Result<(), ff::Error> {
        self.pulses.retain(|pulse| pulse.ends > now);
        let intensities = self.pulses.iter().map(|pulse| pulse.intensity);
        let strong: f32 = intensities.clone().map(|it| it.strong_motor).sum();
        let weak: f32 = intensities.map(|it| it.weak_motor).sum();
        for (effect, level) in [(&self.strong, strong), (&self.weak, weak)] {
            effect.set_gain(level.clamp(0.0, 1.0))?;
            effect.play()?;
        }
        Ok(())
    }
}

pub(in crate::platform) fn drive_motors(
    mut pads: ResMut<Pads>,
    mut requests: MessageReader<GamepadRumbleRequest>,
    time: Res<Time<Real>>,
) {
    let now = time.elapsed();
    let requests: Vec<&GamepadRumbleRequest> = requests.read().collect();
    for pad in pads.known.values_mut() {
        let Some(motors) = &mut pad.motors else { continue };
        let was_running = !motors.pulses.is_empty();
        for request in requests.iter().filter(|request| request.gamepad() == pad.entity) {
            match **request {
                GamepadRumbleRequest::Add { duration, intensity, .. } => {
                    motors.pulses.push(Pulse { intensity, ends: now + duration });
                }
                GamepadRumbleRequest::Stop { .. } => motors.pulses.clear(),
            }
        }
        if was_running || !motors.pulses.is_empty() {
            // This fails only if gilrs's thread has stopped, and the game plays on without it.
            motors.run(now).ok();
        }
    }
}
