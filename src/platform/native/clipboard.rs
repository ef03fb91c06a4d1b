//! Text to and from the system's clipboard.

use bevy::{platform::cell::SyncCell, prelude::Resource};

use crate::failure::Failure;

/// It stays open from its first use, because on X11 and Wayland what was copied lasts only as
/// long as its owner does.
#[derive(Resource)]
pub struct Clipboard(SyncCell<Option<arboard::Clipboard>>);

impl Default for Clipboard {
    fn default() -> Self {
        Clipboard(SyncCell::new(None))
    }
}

/// In a browser both methods give `None`, because the answer comes later.
impl Clipboard {
    pub fn copy(&mut self, text: &str) -> Option<Result<(), Failure>> {
        let copied = self.open().and_then(|clipboard| clipboard.set_text(text).ok());
        Some(copied.ok_or_else(|| Failure::new("There is no clipboard to copy to")))
    }

    pub fn text(&mut self) -> Option<Result<String, Failure>> {
        let text = self.open().and_then(|clipboard| clipboard.get_text().ok());
        Some(text.ok_or_else(|| Failure::new("There is no text to paste")))
    }

    fn open(&mut self) -> Option<&mut arboard::Clipboard> {
        let held = self.0.get();
        if held.is_none() {
            *held = arboard::Clipboard::new().ok();
        }
        held.as_mut()
    }
}
