//! Hides a session's first view until it is whole.

use bevy::prelude::*;

use super::theme::{self, PANEL};
use crate::play::{Phase, Stage, ViewReady};

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Phase::Loading), spawn_screen)
        .add_systems(Update, hide_once_ready.in_set(Stage::Present));
}

#[derive(Component)]
struct LoadingScreen;

fn spawn_screen(mut commands: Commands) {
    commands.spawn((
        LoadingScreen,
        DespawnOnExit(Phase::Loading),
        theme::full_screen(),
        BackgroundColor(PANEL.with_alpha(1.0)),
        GlobalZIndex(1),
    ));
}

/// A restart's view is ready in its first frame, which then needs no cover.
fn hide_once_ready(
    mut screens: Query<&mut Visibility, With<LoadingScreen>>,
    ready: Res<ViewReady>,
) {
    for mut screen in &mut screens {
        theme::show(&mut screen, !ready.0);
    }
}
