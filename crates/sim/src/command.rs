//! The simulation's only input.

use bevy_ecs::resource::Resource;
use course::Rules;

const STEER_STEPS: f64 = 127.0;
const PEDAL_STEPS: f64 = 63.0;
const HANDBRAKE: u8 = 1;
const RESET: u8 = 2;
const BOOST: u8 = 4;

/// One tick's input. It is rounded before the simulation sees it, so live play and its
/// recording are the same numbers.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Command {
    steer: i8,
    throttle: u8,
    brake: u8,
    buttons: u8,
}

impl Command {
    /// Steer runs from -1 (left) to 1 and the pedals from 0 to 1. Anything beyond is clamped.
    pub fn new(steer: f64, throttle: f64, brake: f64) -> Self {
        let pedal = |travel: f64| libm::round(travel.clamp(0.0, 1.0) * PEDAL_STEPS) as u8;
        Self {
            steer: libm::round(steer.clamp(-1.0, 1.0) * STEER_STEPS) as i8,
            throttle: pedal(throttle),
            brake: pedal(brake),
            buttons: 0,
        }
    }

    /// The same command with the handbrake pulled or released.
    pub fn with_handbrake(self, pulled: bool) -> Self {
        self.with_button(HANDBRAKE, pulled)
    }

    /// Asks for the car to be put back in a lane, at rest and facing forward.
    pub fn with_reset(self, asked: bool) -> Self {
        self.with_button(RESET, asked)
    }

    /// The same command with the boost's button held or released.
    pub fn with_boost(self, held: bool) -> Self {
        self.with_button(BOOST, held)
    }

    /// The same command without the buttons that some rules do not have.
    pub fn under(self, rules: Rules) -> Self {
        self.with_boost(self.boost() && rules != Rules::V2)
    }

    /// The steering, from -1 (full left) to 1 (full right).
    pub fn steer(self) -> f64 {
        f64::from(self.steer) / STEER_STEPS
    }

    /// The throttle, from 0 to 1.
    pub fn throttle(self) -> f64 {
        f64::from(self.throttle) / PEDAL_STEPS
    }

    /// The brake, from 0 to 1. It reverses a car that has stopped.
    pub fn brake(self) -> f64 {
        f64::from(self.brake) / PEDAL_STEPS
    }

    /// Whether the handbrake is pulled.
    pub fn handbrake(self) -> bool {
        self.buttons & HANDBRAKE != 0
    }

    /// Whether a reset is asked for.
    pub fn reset(self) -> bool {
        self.buttons & RESET != 0
    }

    /// Whether the boost's button is held.
    pub fn boost(self) -> bool {
        self.buttons & BOOST != 0
    }

    /// The steering, throttle, brake and buttons, as run files and the state's hash have them.
    pub fn to_bytes(self) -> [u8; 4] {
        [self.steer.cast_unsigned(), self.throttle, self.brake, self.buttons]
    }

    /// Gives `None` for bytes that no input could have made, such as a throttle past the floor.
    pub fn from_bytes([steer, throttle, brake, buttons]: [u8; 4]) -> Option<Self> {
        let command = Self { steer: steer.cast_signed(), throttle, brake, buttons };
        let travel = command.steer().abs().max(command.throttle()).max(command.brake());
        (travel <= 1.0 && buttons <= HANDBRAKE | RESET | BOOST).then_some(command)
    }

    fn with_button(self, button: u8, down: bool) -> Self {
        Self { buttons: self.buttons & !button | (button * u8::from(down)), ..self }
    }
}
