//! What a desktop offers the player, where a browser offers something else.

use bevy::{prelude::*, window::WindowMode};

use super::desktop;

/// The player can find a saved file by its path, and so needs no download of it.
pub const HAS_PATHS: bool = true;
/// The game has a window of its own, which it can close and keep on the full screen.
pub const HAS_WINDOW: bool = true;

/// The name of the player's account on this machine.
pub fn account_name() -> Option<String> {
    ["USER", "USERNAME"].into_iter().find_map(|name| std::env::var(name).ok())
}

/// The address of the site that the game is running on. A desktop has none.
pub fn site() -> Option<String> {
    None
}

/// The windowing library hears of no dropped file under Wayland.
pub fn takes_dropped_files() -> bool {
    !desktop::is_wayland()
}

/// Whether the player is expected to use a touch screen before they have touched it.
pub fn is_touch_first() -> bool {
    false
}

/// Applies the setting for the full screen.
pub fn keep_full_screen(window: &mut Window, wanted: bool) {
    window.mode = if wanted {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
}

/// Switches to or from the full screen, by way of its setting.
pub fn toggle_full_screen(setting: &mut bool) {
    *setting = !*setting;
}
