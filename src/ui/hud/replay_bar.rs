//! A replay's timeline, its buttons and the driver's inputs.

use bevy::{prelude::*, ui::RelativeCursorPosition};
use sim::Command;

use super::{
    Frame,
    gauges::Low,
    menu::Clickable,
    theme::{
        AMBER, BRIGHT, CYAN, DIM, PANEL, RED, Typeface, fill, filling, make_room, rewrite, track,
    },
};
use crate::{
    play::{
        SessionStarted, Phase, Session, Stage, Viewpoint,
        viewer::{HudShown, Request},
    },
    menus::{Keycaps, Press, VIEWER_KEYS},
    format::clock,
};

const HEIGHT: f32 = 84.0;

pub fn plugin(app: &mut App) {
    app.add_systems(PreStartup, spawn_bar)
        .add_systems(Update, (scrub, reveal_on_click).before(Stage::Respond))
        .add_systems(
            Update,
            (label_buttons, read_meters)
                .in_set(Stage::Present)
                .run_if(|session: Res<Session>| session.plan.replaying().is_some()),
        )
        .add_observer(show_bar);
}

#[derive(Component)]
struct Bar;

#[derive(Component)]
struct Timeline;

#[derive(Component, Clone, Copy)]
enum Label {
    Button(Request),
    Speed,
    Time,
}

#[derive(Component, Clone, Copy)]
enum Meter {
    Played,
    Left,
    Right,
    Throttle,
    Brake,
}

fn spawn_bar(mut commands: Commands, face: Res<Typeface>, frame: Res<Frame>) {
    let bar = Node {
        position_type: PositionType::Absolute,
        bottom: px(0),
        width: percent(100),
        height: px(HEIGHT),
        padding: UiRect::horizontal(px(42)),
        flex_direction: FlexDirection::Column,
        display: Display::None,
        ..default()
    };
    let bar = commands.spawn((Bar, bar, BackgroundColor(PANEL), ChildOf(frame.0))).id();
    let grip = Node { height: px(34), align_items: AlignItems::Center, ..default() };
    let line = (track(percent(100), 6.0), children![(Meter::Played, filling(AMBER))]);
    commands.spawn((
        Timeline,
        grip,
        Interaction::None,
        RelativeCursorPosition::default(),
        ChildOf(bar),
        children![line],
    ));

    let row = Node {
        align_items: AlignItems::Center,
        justify_content: JustifyContent::SpaceBetween,
        ..default()
    };
    commands.spawn((row, ChildOf(bar))).with_children(|row| {
        let label = |label: Label, width: f32, colour: Color| {
            (
                label,
                Node {
                    min_width: px(width),
                    padding: UiRect::vertical(px(8)).with_right(px(8)),
                    ..default()
                },
                face.text("", 15.0, 600, colour),
                TextLayout::no_wrap(),
            )
        };
        let button = |request: Request, width: f32| {
            (
                label(Label::Button(request), width, BRIGHT),
                Clickable(Press::Viewer(request)),
                Interaction::None,
            )
        };
        row.spawn(button(Request::PlayOrPause, 104.0));
        row.spawn((
            Node::default(),
            children![
                button(Request::Skip(-1), 26.0),
                label(Label::Time, 136.0, DIM),
                button(Request::Skip(1), 26.0)
            ],
        ));
        row.spawn((
            Node::default(),
            children![
                button(Request::Speed(-1), 26.0),
                label(Label::Speed, 52.0, AMBER),
                button(Request::Speed(1), 26.0)
            ],
        ));

        let meter = |meter: Meter, colour: Color| {
            let (mut node, background) = track(px(44), 6.0);
            node.justify_content = if matches!(meter, Meter::Left) {
                JustifyContent::End
            } else {
                JustifyContent::Start
            };
            (node, background, children![(meter, filling(colour))])
        };
        let named = |name: &str| {
            (
                Node { margin: UiRect::horizontal(px(6)), ..default() },
                face.text(name, 12.0, 500, DIM),
            )
        };
        let inputs = children![
            named("steer"),
            meter(Meter::Left, BRIGHT),
            meter(Meter::Right, BRIGHT),
            named("go"),
            meter(Meter::Throttle, CYAN),
            named("brake"),
            meter(Meter::Brake, RED)
        ];
        row.spawn((Node { align_items: AlignItems::Center, ..default() }, inputs));
        for (request, width) in [
            (Request::Camera, 100.0),
            (Request::Hud, 62.0),
            (Request::Picture, 80.0),
            (Request::Race, 96.0),
        ] {
            row.spawn(button(request, width));
        }
        row.spawn((
            Clickable(Press::Back),
            Interaction::None,
            face.text("Menu", 15.0, 600, BRIGHT),
        ));
    });
}

fn show_bar(
    _: On<SessionStarted>,
    mut bar: Single<&mut Node, With<Bar>>,
    mut low: Query<&mut Node, (With<Low>, Without<Bar>)>,
    session: Res<Session>,
) {
    let watching = session.plan.replaying().is_some();
    make_room(&mut bar, watching);
    for mut corner in &mut low {
        corner.margin.bottom = px(if watching { HEIGHT - 12.0 } else { 0.0 });
    }
}

fn scrub(
    timeline: Single<(&Interaction, &RelativeCursorPosition), With<Timeline>>,
    mut presses: MessageWriter<Press>,
    mut last: Local<Option<f32>>,
) {
    let held =
        timeline.1.normalized.filter(|_| *timeline.0 == Interaction::Pressed).map(|at| at.x + 0.5);
    if std::mem::replace(&mut *last, held) != held {
        presses.write_batch(
            held.map(|share| Press::Viewer(Request::Seek(share.clamp(0.0, 1.0).into()))),
        );
    }
}

/// With the HUD hidden, a mouse has no button left to bring it back with.
fn reveal_on_click(
    mut presses: MessageWriter<Press>,
    buttons: Res<ButtonInput<MouseButton>>,
    shown: Res<HudShown>,
) {
    presses.write_batch(
        (!shown.0 && buttons.just_pressed(MouseButton::Left))
            .then_some(Press::Viewer(Request::Hud)),
    );
}

fn label_buttons(
    mut labels: Query<(&Label, &mut Text)>,
    (state, session, phase): (Res<sim::State>, Res<Session>, Res<State<Phase>>),
    (time, viewpoint, keycaps): (Res<Time<Virtual>>, Res<Viewpoint>, Res<Keycaps>),
) {
    let length = session.plan.replaying().map_or(0.0, |run| run.outcome().seconds());
    for (label, mut text) in &mut labels {
        let words = match *label {
            Label::Time => format!("{} / {}", clock(state.seconds()), clock(length)),
            Label::Speed => format!("{}×", time.relative_speed()),
            Label::Button(request) => {
                let name = match request {
                    Request::Speed(steps) => if steps < 0 { "↓" } else { "↑" }.to_owned(),
                    Request::Skip(steps) => if steps < 0 { "←" } else { "→" }.to_owned(),
                    Request::PlayOrPause => {
                        if *phase.get() == Phase::Running { "Pause" } else { "Play" }.to_owned()
                    }
                    Request::Camera => format!("{:?}", *viewpoint),
                    Request::Hud => "Hide".to_owned(),
                    Request::Race => "Race this".to_owned(),
                    other => format!("{other:?}"),
                };
                let key = VIEWER_KEYS.iter().find(|(bound, ..)| *bound == request);
                key.map_or(name.clone(), |(_, key, button)| {
                    format!("{name}  {}", keycaps.either(*key, *button))
                })
            }
        };
        rewrite(&mut text, words);
    }
}

fn read_meters(
    mut meters: Query<(&Meter, &mut Node)>,
    state: Res<sim::State>,
    command: Res<Command>,
    session: Res<Session>,
) {
    let ticks = session.plan.replaying().map_or(1, |run| run.outcome().ticks.max(1));
    for (meter, mut node) in &mut meters {
        let share = match meter {
            Meter::Played => f64::from(state.tick) / f64::from(ticks),
            Meter::Left => -command.steer(),
            Meter::Right => command.steer(),
            Meter::Throttle => command.throttle(),
            Meter::Brake => command.brake().max(command.handbrake().into()),
        };
        fill(&mut node, share);
    }
}
