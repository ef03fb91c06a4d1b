//! What is shown while the car is not moving: loading, the start line, a pause and the result.

use bevy::prelude::*;

use super::{
    clock,
    style::{AMBER, BRIGHT, DIM, PANEL, Typeface},
};
use crate::play::{LastRun, Phase};

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Phase::Loading), draw_veil)
        .add_systems(OnEnter(Phase::Ready), |mut commands: Commands, face: Res<Typeface>| {
            let keys = [
                ("↑", "go"),
                ("← →", "steer; tap for one lane"),
                ("↓", "brake"),
                ("Space", "drift"),
                ("Esc", "end the run"),
            ];
            card(&mut commands, &face, Phase::Ready, "Nightlane", &[], &keys);
        })
        .add_systems(OnEnter(Phase::Paused), |mut commands: Commands, face: Res<Typeface>| {
            card(
                &mut commands,
                &face,
                Phase::Paused,
                "Paused",
                &[],
                &[("P", "carry on"), ("Esc", "end the run")],
            );
        })
        .add_systems(
            Update,
            show_result
                .run_if(in_state(Phase::Over).and_then(resource_exists_and_changed::<LastRun>)),
        );
}

fn full_screen() -> Node {
    Node {
        width: percent(100),
        height: percent(100),
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Start,
        ..default()
    }
}

fn draw_veil(mut commands: Commands) {
    commands.spawn((
        DespawnOnExit(Phase::Loading),
        full_screen(),
        BackgroundColor(PANEL.with_alpha(1.0)),
        GlobalZIndex(1),
    ));
}

fn show_result(mut commands: Commands, face: Res<Typeface>, last: Res<LastRun>) {
    let outcome = last.run.outcome();
    let title = format!("{:.2} km in {}", outcome.metres / 1000.0, clock(outcome.seconds()));
    let saved = last.saved.iter().map(|saved| match saved {
        Ok(path) => format!("Saved as {}", path.file_name().unwrap_or_default().display()),
        Err(failure) => format!("Not saved: {failure}."),
    });
    let keys =
        [("G", "race this ghost"), ("V", "watch the replay"), ("N", "a new road"), ("Q", "quit")];
    card(&mut commands, &face, Phase::Over, &title, &saved.collect::<Vec<_>>(), &keys);
}

fn card(
    commands: &mut Commands,
    face: &Typeface,
    phase: Phase,
    title: &str,
    notes: &[String],
    keys: &[(&str, &str)],
) {
    let screen = commands.spawn((DespawnOnExit(phase), full_screen())).id();
    let node = Node {
        flex_direction: FlexDirection::Column,
        margin: UiRect::top(px(110)),
        padding: UiRect::axes(px(34), px(24)),
        row_gap: px(8),
        max_width: px(640),
        border_radius: BorderRadius::all(px(14)),
        ..default()
    };
    commands.spawn((node, BackgroundColor(PANEL), ChildOf(screen))).with_children(|card| {
        card.spawn(face.text(title, 34.0, 700, BRIGHT));
        notes.iter().for_each(|note| _ = card.spawn(face.text(note, 14.0, 400, DIM)));
        for (key, action) in keys {
            let key = (Node { width: px(70), ..default() }, face.text(*key, 18.0, 700, AMBER));
            card.spawn((Node::default(), children![key, face.text(*action, 18.0, 500, BRIGHT)]));
        }
    });
}
