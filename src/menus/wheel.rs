//! Turns scrolling into whole steps. A mouse wheel sends one event for each notch, but a trackpad
//! sends dozens of small ones for one swipe.

use bevy::input::mouse::{MouseScrollUnit, MouseWheel};

/// It holds the part of a notch that has not made a step yet.
#[derive(Default)]
pub struct Wheel(f32);

impl Wheel {
    /// Gives how far an event scrolls up, in notches of a mouse wheel.
    pub fn notches(event: &MouseWheel) -> f32 {
        match event.unit {
            MouseScrollUnit::Line => event.y,
            MouseScrollUnit::Pixel => event.y / MouseScrollUnit::SCROLL_UNIT_CONVERSION_FACTOR,
        }
    }

    /// Gives the whole steps up that an event completes. Turning back starts afresh, so that the
    /// first notch the other way always counts.
    pub fn steps(&mut self, event: &MouseWheel) -> i8 {
        let notches = Wheel::notches(event);
        let total = if notches * self.0 < 0.0 { notches } else { self.0 + notches };
        self.0 = total.fract();
        total as i8
    }
}
