//! A drive pauses by itself when its driver is gone.

use bevy::{input::gamepad::GamepadConnectionEvent, prelude::*};

use super::open_pause_menu;
use crate::{
    notice::Notice,
    platform::Focus,
    play::{Phase, Session},
};

pub fn announce_pads(
    mut pads: MessageReader<GamepadConnectionEvent>,
    mut notices: MessageWriter<Notice>,
) {
    for pad in pads.read() {
        notices.write(Notice::new(if pad.connected() {
            "Pad connected"
        } else {
            "Pad disconnected"
        }));
    }
}

/// The focus is checked on every frame, because it may have gone while the course was loading.
pub fn pause_when_deserted(
    mut commands: Commands,
    mut pads: MessageReader<GamepadConnectionEvent>,
    focus: Res<Focus>,
    session: Res<Session>,
    phase: Res<State<Phase>>,
) {
    let pad_was_pulled_out = pads.read().filter(|pad| pad.disconnected()).count() > 0;
    if (pad_was_pulled_out || !focus.0) && session.plan.is_driven() && phase.is_live() {
        commands.queue(open_pause_menu);
    }
}
