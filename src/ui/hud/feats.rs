//! Names each feat with its points, from rules 3 on.
//!
//! Feats can come twice a second, so they are listed at the side. Each kind keeps its own line and
//! adds up there while its run lasts, so nothing scrolls or flashes.

use bevy::prelude::*;
use sim::{Feat, Source};

use super::{BottomCorner, Fit, HudRoot};
use crate::{
    format,
    play::{Awarded, CarPlaced, Stage, TickEvent},
    ui::{
        Form,
        theme::{AMBER, BRIGHT, CYAN, PANEL, Typeface, rewrite, show},
    },
};

/// A line stays for this long after its last feat, and fades for the last part of that.
const STAY_SECONDS: f32 = 2.6;
const FADE_SECONDS: f32 = 0.6;
const KINDS: [(Source, &str, Color); 4] = [
    (Source::ClosePass, "Close pass", BRIGHT),
    (Source::Thread, "Thread", CYAN),
    (Source::Slingshot, "Slingshot", AMBER),
    (Source::Drift, "Drift", AMBER),
];

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_list)
        .add_observer(clear_list)
        .add_systems(Update, (add_awards, show_lines).chain().in_set(Stage::Present));
}

/// The feats of one kind that have come with no long break.
#[derive(Component, Default)]
struct Line {
    streak: Option<Streak>,
}

struct Streak {
    source: Source,
    count: u32,
    points: u64,
    seconds_left: f32,
}

#[derive(Component)]
struct List;

fn spawn_list(mut commands: Commands, face: Res<Typeface>, root: Res<HudRoot>) {
    // An upright phone's sky is full, so there the list stands above the damage.
    let fit = Fit::new(|node, form| {
        (node.left, node.top, node.bottom, node.flex_direction) = match form {
            Form::Desktop => (px(34), px(150), Val::Auto, FlexDirection::Column),
            Form::Low => (px(8), px(116), Val::Auto, FlexDirection::Column),
            Form::Tall => (px(8), Val::Auto, px(76), FlexDirection::ColumnReverse),
        };
    });
    let node = Node {
        position_type: PositionType::Absolute,
        align_items: AlignItems::Start,
        row_gap: px(3),
        ..default()
    };
    let mut list = commands.spawn((List, BottomCorner, node, fit, ChildOf(root.0)));
    for _ in KINDS {
        let padding = UiRect::axes(px(8), px(2));
        list.with_child((
            Line::default(),
            Node { padding, border_radius: BorderRadius::all(px(7)), ..default() },
            face.text("", 18.0, 700, BRIGHT),
            Visibility::Hidden,
        ));
    }
}

fn clear_list(_: On<CarPlaced>, mut lines: Query<&mut Line>) {
    for mut line in &mut lines {
        line.streak = None;
    }
}

/// A new kind takes the first free line. Contact ends every streak.
fn add_awards(
    mut awards: MessageReader<Awarded>,
    mut events: MessageReader<TickEvent>,
    list: Single<&Children, With<List>>,
    mut lines: Query<&mut Line>,
) -> Result {
    for Awarded(award) in awards.read() {
        let holding = |source: Option<Source>| {
            let holds = |line: &Line| line.streak.as_ref().map(|it| it.source) == source;
            list.iter().find(|line| lines.get(*line).is_ok_and(holds))
        };
        let Some(line) = holding(Some(award.source)).or_else(|| holding(None)) else { continue };
        let streak = &mut lines.get_mut(line)?.into_inner().streak;
        let (count, points) = streak.as_ref().map_or((0, 0), |it| (it.count, it.points));
        let (count, points) = (count + 1, points + award.points);
        *streak = Some(Streak { source: award.source, count, points, seconds_left: STAY_SECONDS });
    }
    if events.read().filter(|event| **event == TickEvent::Feat(Feat::Broken)).count() > 0 {
        for mut line in &mut lines {
            line.streak = None;
        }
    }
    Ok(())
}

/// A run that is judged by its time has no use for the points.
fn show_lines(
    mut lines: Query<(&mut Line, &mut Text, &mut TextColor, &mut BackgroundColor, &mut Visibility)>,
    state: Res<sim::State>,
    time: Res<Time>,
) {
    for (mut line, mut text, mut ink, mut backing, mut visibility) in &mut lines {
        line.streak.take_if(|streak| streak.seconds_left <= 0.0);
        show(&mut visibility, line.streak.is_some());
        let Some(streak) = &mut line.streak else { continue };
        let kind = KINDS.iter().find(|(source, ..)| *source == streak.source);
        let (name, colour) = kind.map_or(("Feat", BRIGHT), |(_, name, colour)| (*name, *colour));
        let times = if streak.count > 1 { format!(" ×{}", streak.count) } else { String::new() };
        let points =
            format::is_scored(state.terms).then(|| format!("  +{}", format::points(streak.points)));
        rewrite(&mut text, format!("{name}{times}{}", points.unwrap_or_default()));
        let opacity = (streak.seconds_left / FADE_SECONDS).min(1.0);
        ink.set_if_neq(TextColor(colour.with_alpha(opacity)));
        backing.set_if_neq(BackgroundColor(PANEL.with_alpha(0.8 * opacity)));
        streak.seconds_left -= time.delta_secs();
    }
}
