//! A lesson's goal and the keys that it needs, shown until the car is well on its way.

use bevy::prelude::*;
use sim::{SchoolEvent, Task};

use super::{Fit, HudRoot};
use crate::{
    menus::Keycaps,
    play::{Phase, Session, Stage},
    save::{Control, Settings},
    ui::{
        Form, Screen,
        theme::{AMBER, BRIGHT, PANEL, Typeface, centred, pill, rewrite, show},
    },
};

/// The goal goes once the car has driven this many metres.
const READ_BY_METRES: f64 = 160.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_card).add_systems(Update, show_goal.in_set(Stage::Present));
}

#[derive(Component)]
struct Card;

#[derive(Component)]
enum Line {
    Goal,
    Keys,
}

fn spawn_card(mut commands: Commands, face: Res<Typeface>, root: Res<HudRoot>) {
    // On a phone the thumbs and the car take up the bottom, so the goal goes in the sky.
    let fit = Fit::new(|node, form| {
        (node.top, node.bottom, node.padding) = match form {
            Form::Desktop => (Val::Auto, px(14), UiRect::horizontal(px(280))),
            Form::Low => (px(48), Val::Auto, UiRect::horizontal(px(228))),
            Form::Tall => (px(292), Val::Auto, UiRect::horizontal(px(16))),
        };
    });
    let card = Node {
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(3),
        ..pill().0
    };
    let line = |line: Line, size: f32, colour: Color| {
        (line, face.text("", size, 650, colour), TextLayout::justify(Justify::Center))
    };
    let lines = children![line(Line::Goal, 19.0, BRIGHT), line(Line::Keys, 16.0, AMBER)];
    let card = (Card, card, BackgroundColor(PANEL.with_alpha(0.94)), Visibility::Hidden, lines);
    commands.spawn((centred(), fit, ChildOf(root.0), children![card]));
}

fn show_goal(
    mut card: Single<&mut Visibility, With<Card>>,
    mut lines: Query<(&Line, &mut Text, &mut TextFont)>,
    screen: Res<Screen>,
    state: Res<sim::State>,
    session: Res<Session>,
    phase: Res<State<Phase>>,
    settings: Res<Settings>,
    keycaps: Res<Keycaps>,
) {
    let is_due = session.plan.is_driven() && phase.is_live() && state.furthest < READ_BY_METRES;
    let lesson = state.terms.school_event().filter(|_| is_due);
    show(&mut card, lesson.is_some());
    let Some(lesson) = lesson else { return };
    for (line, mut text, font) in &mut lines {
        let (words, size) = match line {
            Line::Goal => (lesson.goal.clone(), 19.0),
            Line::Keys => (keys(lesson, &state, &settings, &keycaps), 16.0),
        };
        let size: f32 = if screen.form == Form::Low { size - 3.0 } else { size };
        font.map_unchanged(|font| &mut font.font_size).set_if_neq(size.into());
        rewrite(&mut text, words);
    }
}

fn keys(
    lesson: &SchoolEvent,
    state: &sim::State,
    settings: &Settings,
    keycaps: &Keycaps,
) -> String {
    let key = |control: Control| keycaps.control(settings, control);
    // A touch control has its name written on it already.
    let named = |control: Control, verb: &str| match keycaps.on_touch {
        true => format!("hold {}", key(control)),
        false => format!("{}  {verb}", key(control)),
    };
    let steering = match keycaps.on_pad {
        true => "left stick  steer".to_owned(),
        false => format!("{} {}  steer", key(Control::Left), key(Control::Right)),
    };
    let special = match (lesson.task, state.boost()) {
        (Task::Drifts(_), _) => named(Control::Handbrake, "drift"),
        (Task::BoostSeconds(_), _) => named(Control::Boost, "boost"),
        (_, Some(boost)) if boost.charge > 0.0 => named(Control::Boost, "boost"),
        _ => named(Control::Brake, "brake"),
    };
    let throttle = (!settings.automatic_throttle).then(|| named(Control::Throttle, "go"));
    throttle.into_iter().chain([steering, special]).collect::<Vec<_>>().join("   ·   ")
}
