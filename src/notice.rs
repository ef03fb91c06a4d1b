//! Passing messages for the player.

use bevy::prelude::*;

use crate::failure::Failure;

#[derive(Message, Clone, Debug)]
pub struct Notice {
    pub text: String,
    /// Something went wrong, so it stays longer.
    pub trouble: bool,
}

impl Notice {
    pub fn new(text: impl Into<String>) -> Notice {
        Notice { text: text.into(), trouble: false }
    }

    /// It goes to the terminal too, where it can be read at leisure.
    pub fn of(failure: &Failure) -> Notice {
        crate::cli::complain(failure);
        Notice { text: format!("{failure}."), trouble: true }
    }
}
