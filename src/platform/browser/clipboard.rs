//! Text to and from the browser's clipboard, which answers only later.

use bevy::prelude::Resource;

use super::page;
use crate::failure::Failure;

#[derive(Resource, Default)]
pub struct Clipboard;

impl Clipboard {
    /// The page tells the player how it went.
    pub fn copy(&mut self, text: &str) -> Option<Result<(), Failure>> {
        page().copy(text);
        None
    }

    /// The text arrives as a paste of the player's own does.
    pub fn text(&mut self) -> Option<Result<String, Failure>> {
        page().request_paste();
        None
    }
}
