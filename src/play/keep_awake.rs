//! Decides when the screen saver must wait.

use bevy::prelude::*;

use super::{Phase, Seat, Session, Stage};
use crate::platform::{Focus, KeepAwake};

pub fn plugin(app: &mut App) {
    app.init_resource::<KeepAwake>().add_systems(Update, keep_awake.in_set(Stage::Present));
}

/// A menu is open only while the game is paused or over, or while the title's car is driving.
fn keep_awake(
    mut wanted: ResMut<KeepAwake>,
    focus: Res<Focus>,
    phase: Res<State<Phase>>,
    session: Res<Session>,
) {
    let watched = matches!(session.plan.seat, Seat::Player | Seat::Autopilot | Seat::Viewer(_));
    let moving = phase.is_live() || *phase.get() == Phase::Wreck;
    wanted.set_if_neq(KeepAwake(focus.0 && watched && moving));
}
