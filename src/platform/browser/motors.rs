//! Plays Bevy's rumble requests through the page, because gilrs shakes no pad in a browser.

use bevy::{input::gamepad::GamepadRumbleRequest, prelude::*};
use gilrs::{GamepadId, Gilrs};

use super::page;
use crate::platform::pads::Pads;

/// The page finds out for itself which pads have motors.
pub(in crate::platform) struct Motors;

impl Motors {
    pub(in crate::platform) fn of(_: &mut Gilrs, _: GamepadId) -> Option<Motors> {
        Some(Motors)
    }
}

/// A pad plays one effect at a time, so a weaker pulse waits for a stronger one to end.
pub(in crate::platform) fn drive_motors(
    pads: Res<Pads>,
    mut requests: MessageReader<GamepadRumbleRequest>,
    time: Res<Time<Real>>,
    mut strength: Local<f32>,
    mut ends: Local<std::time::Duration>,
) {
    let is_connected = |entity: Entity| {
        pads.known.values().any(|pad| pad.entity == entity && pad.motors.is_some())
    };
    for request in requests.read().filter(|request| is_connected(request.gamepad())) {
        let GamepadRumbleRequest::Add { duration, intensity, .. } = *request else { continue };
        let (strong, weak) = (intensity.strong_motor, intensity.weak_motor);
        if time.elapsed() >= *ends || strong + weak > *strength {
            (*strength, *ends) = (strong + weak, time.elapsed() + duration);
            page().rumble(strong.min(1.0), weak.min(1.0), 1000.0 * duration.as_secs_f32());
        }
    }
}
