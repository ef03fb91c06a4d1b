//! What a browser offers the player, where a desktop offers something else.

use bevy::window::Window;

use super::page;

/// Saved files are out of the player's sight, so they leave the game as downloads.
pub const HAS_PATHS: bool = false;
/// The tab is the browser's, so the game cannot close it.
pub const HAS_WINDOW: bool = false;

/// A page is not told who is using it.
pub fn account_name() -> Option<String> {
    None
}

/// The address of the site that the game is running on.
pub fn site() -> Option<String> {
    Some(page().address())
}

pub fn takes_dropped_files() -> bool {
    !is_touch_first()
}

/// Whether the player is expected to use a touch screen before they have touched it.
pub fn is_touch_first() -> bool {
    page().is_touch_first()
}

/// A browser gives the full screen only in answer to a press, so no setting can keep it.
pub fn keep_full_screen(_: &mut Window, _: bool) {}

pub fn toggle_full_screen(_setting: &mut bool) {
    page().toggle_full_screen();
}
