//! Keyboard, pad, mouse and touch as one ordered stream of presses.

use bevy::{
    input::{InputSystems, keyboard::KeyboardInput, mouse::MouseWheel},
    prelude::*,
};

use super::{Cell, Edit, Wheel};
use crate::{platform::Focus, play::replay_controls::Request};

/// A direction that is held on a pad repeats after this delay, and then at this interval.
const REPEAT_DELAY_SECONDS: f32 = 0.4;
const REPEAT_INTERVAL_SECONDS: f32 = 0.11;
/// A stick counts as a direction once it leans by this share of its travel.
const LEAN: f32 = 0.6;

pub fn plugin(app: &mut App) {
    app.add_message::<Press>()
        .add_systems(PreUpdate, (read_keys, read_pads, read_wheel).chain().after(InputSystems));
}

/// A key and a pad's button that do the same thing, and that cannot be rebound.
#[derive(Clone, Copy)]
pub struct KeyAndButton {
    pub key: KeyCode,
    pub button: GamepadButton,
}

impl KeyAndButton {
    pub const BACK: KeyAndButton =
        KeyAndButton { key: KeyCode::Escape, button: GamepadButton::East };

    pub fn matches(self, press: &Press) -> bool {
        press.is(&[self.key], self.button)
    }
}

#[derive(Message, Clone, Debug, PartialEq)]
pub enum Press {
    Key {
        code: KeyCode,
        text: String,
        repeat: bool,
        command: bool,
        shift: bool,
    },
    Button(GamepadButton),
    /// A pad's stick or cross points this way, with y down. It repeats while it is held.
    Lean(IVec2),
    /// The mouse has moved onto a menu's item.
    Hover(Cell),
    /// The mouse has clicked an item. `step` is -1 on a dial's left arrow, and otherwise 1.
    Click {
        cell: Cell,
        step: i8,
    },
    /// The wheel has scrolled down by so many rows.
    Scroll(i8),
    /// A button of the replay viewer has been clicked.
    Viewer(Request),
    /// The mouse has asked to leave the screen.
    Back,
    /// The button that opens the pause menu has been touched.
    Pause,
    /// The replay viewer's button for a link has been clicked.
    CopyLink,
    /// Text has come from somewhere other than the keys.
    Edit(Edit),
}

impl Press {
    /// Whether this is a fresh press of one of these.
    pub fn is(&self, keys: &[KeyCode], button: GamepadButton) -> bool {
        match self {
            Press::Key { code, repeat, .. } => !repeat && keys.contains(code),
            _ => *self == Press::Button(button),
        }
    }

    pub fn accepts(&self) -> bool {
        self.is(&[KeyCode::Enter, KeyCode::NumpadEnter, KeyCode::Space], GamepadButton::South)
    }

    pub fn goes_back(&self) -> bool {
        *self == Press::Back || KeyAndButton::BACK.matches(self)
    }

    pub fn pastes(&self) -> bool {
        matches!(self, Press::Key { code: KeyCode::KeyV, command: true, repeat: false, .. })
    }

    pub fn direction(&self) -> Option<IVec2> {
        match self {
            Press::Key { code: KeyCode::ArrowLeft, .. } => Some(IVec2::NEG_X),
            Press::Key { code: KeyCode::ArrowRight, .. } => Some(IVec2::X),
            Press::Key { code: KeyCode::ArrowUp, .. } => Some(IVec2::NEG_Y),
            Press::Key { code: KeyCode::ArrowDown, .. } => Some(IVec2::Y),
            Press::Lean(direction) => Some(*direction),
            _ => None,
        }
    }
}

fn read_keys(
    mut events: MessageReader<KeyboardInput>,
    mut presses: MessageWriter<Press>,
    keys: Res<ButtonInput<KeyCode>>,
    mut down: Local<ButtonInput<KeyCode>>,
) {
    use KeyCode::*;
    // Several shortcuts can fall inside one frame, so each key goes by what was down at its moment.
    for event in events.read() {
        let code = event.key_code;
        if !event.state.is_pressed() {
            down.release(code);
            continue;
        }
        down.press(code);
        // AltGr, which types letters, may come with Control.
        let command = down.any_pressed([ControlLeft, ControlRight, SuperLeft, SuperRight])
            && !down.pressed(AltRight);
        let shift = down.any_pressed([ShiftLeft, ShiftRight]);
        let text = event.text.as_deref().unwrap_or_default().to_owned();
        presses.write(Press::Key { code, text, repeat: event.repeat, command, shift });
    }
    down.clone_from(&keys);
}

#[derive(Default)]
struct HeldDirection {
    direction: IVec2,
    seconds_to_repeat: f32,
}

/// Unlike keys, a pad reaches every program at once, so it is ignored while another has the focus.
fn read_pads(
    pads: Query<&Gamepad>,
    focus: Res<Focus>,
    time: Res<Time<Real>>,
    mut presses: MessageWriter<Press>,
    mut held: Local<HeldDirection>,
) {
    if !focus.0 {
        return;
    }
    presses.write_batch(
        pads.iter().flat_map(Gamepad::get_just_pressed).map(|button| Press::Button(*button)),
    );
    let lean: Vec2 = pads.iter().map(|pad| pad.left_stick() + pad.dpad()).sum();
    let direction = match lean.abs() {
        reach if reach.max_element() < LEAN => IVec2::ZERO,
        reach if reach.x > reach.y => IVec2::X * lean.x.signum() as i32,
        _ => IVec2::NEG_Y * lean.y.signum() as i32,
    };
    held.seconds_to_repeat -= time.delta_secs();
    let is_new = direction != held.direction;
    if is_new || held.seconds_to_repeat < 0.0 {
        let seconds_to_repeat = if is_new { REPEAT_DELAY_SECONDS } else { REPEAT_INTERVAL_SECONDS };
        *held = HeldDirection { direction, seconds_to_repeat };
        presses.write_batch((direction != IVec2::ZERO).then_some(Press::Lean(direction)));
    }
}

fn read_wheel(
    mut events: MessageReader<MouseWheel>,
    mut presses: MessageWriter<Press>,
    mut wheel: Local<Wheel>,
) {
    let steps = events.read().map(|event| wheel.steps(event)).filter(|steps| *steps != 0);
    presses.write_batch(steps.map(|up| Press::Scroll(up.saturating_neg())));
}
