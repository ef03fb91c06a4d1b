//! Ctrl-C makes a render fail at its next step, so that it stops ffmpeg and deletes its files.

use std::{
    io,
    sync::atomic::{AtomicBool, Ordering},
};

use bevy::app::ctrlc;

/// Shells expect this status from a program that Ctrl-C has ended.
const INTERRUPTED_STATUS: i32 = 130;

static PRESSED: AtomicBool = AtomicBool::new(false);

/// Call this before Bevy starts, or Bevy takes the signal for itself.
pub fn catch_ctrl_c() {
    let on_press = || {
        // A second press ends a render that is stuck.
        if PRESSED.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED_STATUS);
        }
    };
    // Without a handler Ctrl-C still ends the program, so a failure here does no harm.
    ctrlc::set_handler(on_press).ok();
}

/// Fails once Ctrl-C has been pressed.
pub fn check() -> io::Result<()> {
    if PRESSED.load(Ordering::Relaxed) { Err(io::Error::other("interrupted")) } else { Ok(()) }
}
