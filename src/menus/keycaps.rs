//! What to call a key or a button on screen.

use std::collections::HashMap;

use bevy::{
    input::keyboard::{Key, KeyboardInput},
    prelude::*,
};

use super::KeyAndButton;
use crate::{
    play::touch::{ReadTouches, Thumbs},
    save::{Control, Settings},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<Keycaps>().add_systems(PreUpdate, learn.after(ReadTouches));
}

#[derive(Resource, Default)]
pub struct Keycaps {
    /// The layout is known only from keys that have been pressed. The rest go by QWERTY.
    learnt: HashMap<KeyCode, String>,
    /// It is true if a pad was touched more lately than the keyboard.
    pub on_pad: bool,
    /// It is true if the screen was touched more lately than either.
    pub on_touch: bool,
}

impl Keycaps {
    pub fn key(&self, key: KeyCode) -> String {
        let name = format!("{key:?}");
        let plain = match key {
            KeyCode::ArrowUp => "↑",
            KeyCode::ArrowDown => "↓",
            KeyCode::ArrowLeft => "←",
            KeyCode::ArrowRight => "→",
            KeyCode::Escape => "Esc",
            KeyCode::Slash => "/",
            KeyCode::ShiftLeft => "Left Shift",
            KeyCode::ShiftRight => "Right Shift",
            KeyCode::ControlLeft => "Left Ctrl",
            KeyCode::ControlRight => "Right Ctrl",
            _ => name.trim_start_matches("Key").trim_start_matches("Digit"),
        };
        self.learnt.get(&key).map_or(plain, String::as_str).to_owned()
    }

    pub fn button(button: GamepadButton) -> String {
        use GamepadButton::*;
        let name = match button {
            South => "A",
            East => "B",
            West => "X",
            North => "Y",
            LeftTrigger => "LB",
            RightTrigger => "RB",
            LeftTrigger2 => "LT",
            RightTrigger2 => "RT",
            LeftThumb => "LS",
            RightThumb => "RS",
            DPadUp => "Pad ↑",
            DPadDown => "Pad ↓",
            DPadLeft => "Pad ←",
            DPadRight => "Pad →",
            other => return format!("{other:?}"),
        };
        name.to_owned()
    }

    /// Gives what is written on a touch control.
    pub fn on_screen(control: Control) -> &'static str {
        match control {
            Control::Left => "◀",
            Control::Right => "▶",
            Control::Throttle => "GO",
            Control::Brake => "BRAKE",
            Control::Boost => "BOOST",
            Control::Handbrake => "DRIFT",
            Control::Reset => "RESET",
            // These are in the pause menu instead.
            Control::Restart | Control::Camera | Control::Autopilot => "",
        }
    }

    /// Names whichever of the two is in the player's hands. A touch screen has neither.
    pub fn either(&self, KeyAndButton { key, button }: KeyAndButton) -> String {
        match (self.on_touch, self.on_pad) {
            (true, _) => String::new(),
            (_, true) => Keycaps::button(button),
            _ => self.key(key),
        }
    }

    pub fn control(&self, settings: &Settings, control: Control) -> String {
        if self.on_touch {
            return Keycaps::on_screen(control).to_owned();
        }
        let key = settings.controls.keys(control).next().filter(|_| !self.on_pad);
        key.map_or_else(|| Keycaps::button(settings.controls.button(control)), |key| self.key(key))
    }
}

fn learn(
    mut keycaps: ResMut<Keycaps>,
    mut events: MessageReader<KeyboardInput>,
    pads: Query<&Gamepad>,
    thumbs: Res<Thumbs>,
) {
    let mut on_pad =
        keycaps.on_pad || pads.iter().any(|pad| pad.get_just_pressed().next().is_some());
    for event in events.read() {
        on_pad = false;
        if let Key::Character(letter) = &event.logical_key
            && letter.chars().all(char::is_alphabetic)
        {
            keycaps.bypass_change_detection().learnt.insert(event.key_code, letter.to_uppercase());
        }
    }
    let (on_pad, on_touch) = (on_pad && !thumbs.in_use, thumbs.in_use);
    if (on_pad, on_touch) != (keycaps.on_pad, keycaps.on_touch) {
        (keycaps.on_pad, keycaps.on_touch) = (on_pad, on_touch);
    }
}
