//! Keyboard, pad and mouse as one ordered stream of presses.

use bevy::{
    input::{InputSystems, keyboard::KeyboardInput},
    prelude::*,
};

use crate::play::viewer::Request;

/// Seconds before a held direction on a pad repeats, and between repeats.
const REPEAT: (f32, f32) = (0.4, 0.11);
/// How far a stick must lean to count as a direction.
const LEAN: f32 = 0.6;

pub fn plugin(app: &mut App) {
    app.add_message::<Press>()
        .add_systems(PreUpdate, (read_keys, read_pads).chain().after(InputSystems));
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
    /// A pad's stick or cross, with y down. It repeats while it is held.
    Lean(IVec2),
    /// The mouse has moved onto a menu's row and column.
    Hover(usize, usize),
    /// It has clicked there: -1 or 1 on one of a dial's arrows, and otherwise 0.
    Click(usize, usize, i8),
    Wheel(i32),
    /// A button of the replay viewer.
    Viewer(Request),
    /// The button that leaves a screen.
    Back,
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
        *self == Press::Back || self.is(&[KeyCode::Escape], GamepadButton::East)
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

fn read_pads(
    pads: Query<&Gamepad>,
    mut presses: MessageWriter<Press>,
    time: Res<Time<Real>>,
    mut held: Local<(IVec2, f32)>,
) {
    presses.write_batch(
        pads.iter().flat_map(Gamepad::get_just_pressed).map(|button| Press::Button(*button)),
    );
    let lean: Vec2 = pads.iter().map(|pad| pad.left_stick() + pad.dpad()).sum();
    let direction = match lean.abs() {
        reach if reach.max_element() < LEAN => IVec2::ZERO,
        reach if reach.x > reach.y => IVec2::X * lean.x.signum() as i32,
        _ => IVec2::NEG_Y * lean.y.signum() as i32,
    };
    held.1 -= time.delta_secs();
    if direction != held.0 || held.1 < 0.0 {
        *held = (direction, if direction == held.0 { REPEAT.1 } else { REPEAT.0 });
        presses.write_batch((direction != IVec2::ZERO).then_some(Press::Lean(direction)));
    }
}
