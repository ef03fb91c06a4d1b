//! Which keys and pad buttons do what. Keys are positions, so the defaults suit any layout.

use std::fmt::Debug;

use bevy::{
    prelude::*,
    reflect::{
        Typed,
        enums::{DynamicEnum, DynamicVariant},
    },
};
use serde::{Deserialize, Serialize};

/// Boost takes the first of these that are free. The other controls can hold 18 keys and 9 buttons.
const BOOST_KEYS: [KeyCode; 20] = {
    use KeyCode::*;
    [
        ShiftLeft, Slash, KeyZ, Period, KeyQ, Comma, KeyF, KeyM, KeyB, KeyK, KeyH, KeyJ, KeyU,
        KeyI, KeyO, KeyP, KeyY, Digit1, Digit2, Digit3,
    ]
};
const BOOST_BUTTONS: [GamepadButton; 10] = {
    use GamepadButton::*;
    [East, RightTrigger, LeftThumb, South, West, North, LeftTrigger, DPadUp, DPadDown, Select]
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Throttle,
    Brake,
    Left,
    Right,
    Boost,
    Handbrake,
    Reset,
    Restart,
    Camera,
    Autopilot,
}

impl Control {
    pub const ALL: [Control; 10] = {
        use Control::*;
        [Throttle, Brake, Left, Right, Boost, Handbrake, Reset, Restart, Camera, Autopilot]
    };
}

/// A key or a button, and which of a control's three bindings it is to fill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    /// `place` is 0 for the first key and 1 for the second.
    Key {
        place: usize,
        key: KeyCode,
    },
    Pad(GamepadButton),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Bindings {
    throttle: Binding,
    brake: Binding,
    left: Binding,
    right: Binding,
    boost: Binding,
    handbrake: Binding,
    reset: Binding,
    restart: Binding,
    camera: Binding,
    autopilot: Binding,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Binding {
    keys: Vec<Named<KeyCode>>,
    pad: Named<GamepadButton>,
}

impl Default for Bindings {
    fn default() -> Self {
        use {GamepadButton as Pad, KeyCode as Key};
        let to = |keys: &[Key], pad: Pad| Binding {
            keys: keys.iter().copied().map(Named).collect(),
            pad: Named(pad),
        };
        Self {
            throttle: to(&[Key::ArrowUp, Key::KeyW], Pad::RightTrigger2),
            brake: to(&[Key::ArrowDown, Key::KeyS], Pad::LeftTrigger2),
            left: to(&[Key::ArrowLeft, Key::KeyA], Pad::DPadLeft),
            right: to(&[Key::ArrowRight, Key::KeyD], Pad::DPadRight),
            boost: to(&BOOST_KEYS[..2], BOOST_BUTTONS[0]),
            handbrake: to(&[Key::Space, Key::ShiftRight], Pad::South),
            reset: to(&[Key::Backspace, Key::KeyX], Pad::West),
            restart: to(&[Key::KeyR], Pad::Select),
            camera: to(&[Key::KeyC], Pad::North),
            autopilot: to(&[Key::Tab], Pad::LeftTrigger),
        }
    }
}

/// Lists the bindings in the order of [`Control::ALL`], from a shared or a unique borrow alike.
macro_rules! in_order {
    ($bindings:expr) => {{
        let Bindings {
            throttle,
            brake,
            left,
            right,
            boost,
            handbrake,
            reset,
            restart,
            camera,
            autopilot,
        } = $bindings;
        [throttle, brake, left, right, boost, handbrake, reset, restart, camera, autopilot]
    }};
}

impl Bindings {
    pub fn keys(&self, control: Control) -> impl Iterator<Item = KeyCode> {
        in_order!(self)[control as usize].keys.iter().map(|key| key.0)
    }

    pub fn has_key(&self, control: Control, key: KeyCode) -> bool {
        self.keys(control).any(|bound| bound == key)
    }

    pub fn button(&self, control: Control) -> GamepadButton {
        in_order!(self)[control as usize].pad.0
    }

    /// Moves boost off any key or button that another control has. Settings that are older than
    /// boost may have given its usual ones away.
    pub(super) fn make_room_for_boost(&mut self) {
        let others = || Control::ALL.into_iter().filter(|control| *control != Control::Boost);
        let mut keys: Vec<Named<KeyCode>> = Vec::new();
        for key in self.keys(Control::Boost).chain(BOOST_KEYS) {
            let is_free = others().all(|other| !self.has_key(other, key));
            if is_free && keys.len() < self.boost.keys.len() && !keys.contains(&Named(key)) {
                keys.push(Named(key));
            }
        }
        let mut buttons = [self.boost.pad.0].into_iter().chain(BOOST_BUTTONS);
        let free = buttons.find(|button| others().all(|other| self.button(other) != *button));
        self.boost = Binding { keys, pad: free.map_or(self.boost.pad, Named) };
    }

    /// Whichever control had that key or button gets the one that it replaces, so that nothing
    /// does two things.
    pub fn bind(&mut self, control: Control, slot: Slot) {
        let mut all = in_order!(self);
        match slot {
            Slot::Pad(button) => {
                let old = all[control as usize].pad;
                for other in all.iter_mut().filter(|other| other.pad.0 == button) {
                    other.pad = old;
                }
                all[control as usize].pad = Named(button);
            }
            Slot::Key { place, key } => {
                let old = all[control as usize].keys.get(place).copied();
                for other in &mut all {
                    let swapped =
                        |bound: &Named<KeyCode>| if bound.0 == key { old } else { Some(*bound) };
                    other.keys = other.keys.iter().filter_map(swapped).collect();
                }
                let keys = &mut all[control as usize].keys;
                match keys.get_mut(place) {
                    Some(bound) => *bound = Named(key),
                    None => keys.push(Named(key)),
                }
            }
        }
    }
}

/// A key or button, stored as the name that Bevy gives it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String", bound = "T: Typed + FromReflect + Debug + Clone")]
struct Named<T>(T);

impl<T: Debug> From<Named<T>> for String {
    fn from(named: Named<T>) -> String {
        format!("{:?}", named.0)
    }
}

impl<T: Typed + FromReflect> TryFrom<String> for Named<T> {
    type Error = &'static str;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        // Reflection panics on a variant that the type lacks.
        let variant = T::type_info().as_enum().ok().and_then(|info| info.variant(&name));
        let plain = variant.filter(|variant| variant.as_unit_variant().is_ok());
        let value =
            plain.and_then(|_| T::from_reflect(&DynamicEnum::new(name, DynamicVariant::Unit)));
        value.map(Named).ok_or("no such key or button")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn taking_another_controls_key_or_button_swaps_them() {
        let mut bindings = Bindings::default();
        bindings.bind(Control::Throttle, Slot::Key { place: 1, key: KeyCode::KeyR });
        bindings.bind(Control::Camera, Slot::Key { place: 1, key: KeyCode::KeyA });
        bindings.bind(Control::Brake, Slot::Pad(GamepadButton::South));
        let keys = |control| bindings.keys(control).collect::<Vec<_>>();
        assert_eq!(keys(Control::Throttle), [KeyCode::ArrowUp, KeyCode::KeyR]);
        assert_eq!(
            (keys(Control::Restart), keys(Control::Left)),
            (vec![KeyCode::KeyW], vec![KeyCode::ArrowLeft])
        );
        assert_eq!(keys(Control::Camera), [KeyCode::KeyC, KeyCode::KeyA]);
        assert_eq!(bindings.button(Control::Handbrake), GamepadButton::LeftTrigger2);
    }
}
