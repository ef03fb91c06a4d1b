//! Whether the player is at the game's window.

use bevy::{input::InputSystems, prelude::*, window::WindowFocused};

use crate::platform::Focus;

pub fn plugin(app: &mut App) {
    app.add_message::<WindowFocused>().add_systems(PreUpdate, follow_focus.before(InputSystems));
}

/// A window that has never had the focus counts as having it, because with no window manager it
/// gets keys and no focus at all.
fn follow_focus(
    mut changes: MessageReader<WindowFocused>,
    mut focus: ResMut<Focus>,
    mut has_had_it: Local<bool>,
) {
    for change in changes.read() {
        *has_had_it |= change.focused;
        focus.set_if_neq(Focus(change.focused || !*has_had_it));
    }
}
