//! The keys. Each is the letter that its button shows, wherever the layout puts it.

use bevy::prelude::*;

use super::{
    Action, Editor,
    dialog::{self, Answer},
    parameter::Parameter,
    pointer::{self, Pointer},
};
use crate::menus::{KeyAndButton, Press, TEST_DRIVE};

const KEYS: [(&str, Action); 32] = [
    ("Ctrl N", Action::New),
    ("Ctrl O", Action::Open),
    ("Ctrl S", Action::Save),
    ("Ctrl D", Action::SaveCopy),
    ("K", Action::CopyLink),
    ("Ctrl Z", Action::Undo),
    ("Ctrl Y", Action::Redo),
    ("T", Action::TestDrive),
    ("Esc", Action::Leave),
    ("N", Action::Rename),
    ("C", Action::ToggleClosed),
    ("X", Action::Reverse),
    ("H", Action::Turn(Parameter::Height, 1)),
    ("W", Action::Turn(Parameter::Width, 1)),
    ("B", Action::Turn(Parameter::Bank, 1)),
    ("R", Action::Turn(Parameter::Reach, 1)),
    ("D", Action::Turn(Parameter::District, 1)),
    ("Y", Action::Turn(Parameter::Scenery, 1)),
    ("P", Action::Turn(Parameter::Laps, 1)),
    ("Tab", Action::Select(1)),
    ("I", Action::Split),
    ("Del", Action::Delete),
    ("S", Action::SetStart),
    ("L", Action::ToggleLoop),
    ("U", Action::ToggleTunnel),
    ("F", Action::FrameAll),
    ("V", Action::Overhead),
    ("+", Action::Zoom(1)),
    ("=", Action::Zoom(1)),
    ("-", Action::Zoom(-1)),
    ("G", Action::ToggleSnap),
    ("J", Action::NextFault),
];

impl Action {
    pub fn key(self) -> Option<&'static str> {
        KEYS.iter().find(|(_, action)| *action == self).map(|(key, _)| *key)
    }

    /// Gives what its key does with Shift.
    fn opposite(self) -> Action {
        match self {
            Action::Turn(parameter, steps) => Action::Turn(parameter, -steps),
            Action::Select(step) => Action::Select(-step),
            Action::Undo => Action::Redo,
            other => other,
        }
    }

    /// Whether holding its key does it again and again.
    fn repeats(self) -> bool {
        use Action::*;
        matches!(self, Turn(..) | Select(_) | Nudge(_) | Zoom(_) | Undo | Redo)
    }
}

/// Takes a press while the editor has the screen.
pub fn respond(world: &mut World, press: &Press) {
    let escapes = KeyAndButton::BACK.matches(press);
    if world.resource::<Pointer>().is_busy() {
        if escapes {
            pointer::let_go(world);
        }
        return;
    }
    if dialog::take_typing(world, press) {
        return;
    }
    let shifted = matches!(press, Press::Key { shift: true, .. });
    let (name, repeat) = (name(press), matches!(press, Press::Key { repeat: true, .. }));

    let editor = world.resource::<Editor>();
    let has_selection = editor.document.selected().is_some();
    let action = match &editor.dialog {
        Some(_) if escapes => Some(Action::Answer(Answer::Cancel)),
        Some(dialog) => {
            let choice = dialog.choices().into_iter().find(|choice| choice.key == name);
            choice.map(|choice| Action::Answer(choice.answer))
        }
        None if escapes && has_selection => Some(Action::Deselect),
        None if TEST_DRIVE.matches(press) => Some(Action::TestDrive),
        None => {
            let bound = KEYS.iter().find(|(key, _)| *key == name).map(|(_, action)| *action);
            let bound = bound.map(|action| if shifted { action.opposite() } else { action });
            bound.or(press.direction().map(Action::Nudge))
        }
    };
    if let Some(action) = action.filter(|action| !repeat || action.repeats()) {
        action.perform(world);
    }
}

/// Names a press as a button shows it. A letter of another alphabet goes by its place on a QWERTY
/// keyboard.
fn name(press: &Press) -> String {
    let (code, text, command) = match press {
        Press::Key { code, text, command, .. } => (*code, text, *command),
        Press::Button(GamepadButton::South) => return "Enter".into(),
        Press::Button(GamepadButton::East) => return "Esc".into(),
        _ => return String::new(),
    };
    let place = format!("{code:?}");
    let key = match code {
        KeyCode::Escape => "Esc",
        KeyCode::Delete | KeyCode::Backspace => "Del",
        KeyCode::NumpadEnter => "Enter",
        KeyCode::ArrowLeft => "←",
        KeyCode::ArrowRight => "→",
        _ if place.starts_with("Digit") => place.trim_start_matches("Digit"),
        _ if matches!(text.as_bytes(), [byte] if byte.is_ascii_graphic()) => &text.to_uppercase(),
        _ => place.trim_start_matches("Key"),
    };
    if command { format!("Ctrl {key}") } else { key.to_owned() }
}
