//! Passing messages for the player.

use bevy::prelude::*;

use crate::{failure::Failure, platform::terminal};

#[derive(Message, Clone, Debug)]
pub struct Notice {
    pub text: String,
    /// A warning stays on the screen for longer.
    pub is_warning: bool,
}

impl Notice {
    pub fn new(text: impl Into<String>) -> Notice {
        Notice { text: text.into(), is_warning: false }
    }

    pub fn warning(text: impl Into<String>) -> Notice {
        Notice { text: text.into(), is_warning: true }
    }

    /// It goes to the terminal too, where it can be read at leisure.
    pub fn of(failure: &Failure) -> Notice {
        terminal::complain(failure);
        Notice::warning(format!("{failure}."))
    }
}
