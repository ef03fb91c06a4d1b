//! Whether the player is at the game's window.

use bevy::{input::InputSystems, prelude::*, window::WindowFocused};

pub fn plugin(app: &mut App) {
    app.add_message::<WindowFocused>()
        .insert_resource(Focus(true))
        .add_systems(PreUpdate, follow_focus.before(InputSystems));
}

/// It is true while the window has the keyboard's focus, and also when there is no window.
#[derive(Resource, PartialEq)]
pub struct Focus(pub bool);

fn follow_focus(mut changes: MessageReader<WindowFocused>, mut focus: ResMut<Focus>) {
    if let Some(change) = changes.read().last() {
        focus.set_if_neq(Focus(change.focused));
    }
}
