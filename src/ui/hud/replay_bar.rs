//! A replay's timeline, its buttons and the driver's inputs.

use bevy::{prelude::*, ui::RelativeCursorPosition};
use sim::Command;

use super::{Fit, HudRoot};
use crate::{
    format::clock,
    menus::{COPY_LINK, KeyAndButton, Keycaps, Press, ReplayOrigin, VIEWER_KEYS},
    play::{
        Phase, Session, SessionStarted, Stage, Viewpoint,
        replay_controls::{HudShown, Request},
    },
    ui::{
        Form, Screen,
        theme::{AMBER, BRIGHT, CYAN, DIM, PANEL, RED, Typeface, fill, filling, make_room, track},
        widgets::{Button, Size, Tone, Widget, Widgets},
    },
};

pub fn plugin(app: &mut App) {
    let is_watching = |session: Res<Session>| session.plan.replaying().is_some();
    app.add_systems(PreStartup, spawn_bar)
        .add_systems(Update, (scrub, reveal_on_click).before(Stage::Respond))
        .add_systems(Update, (fill_groups, read_meters).in_set(Stage::Present).run_if(is_watching))
        .add_observer(show_bar);
}

#[derive(Component)]
pub(super) struct Bar;

#[derive(Component)]
struct Timeline;

/// A few buttons that belong together. Each group has a fixed width, so that none moves when
/// another's words change.
#[derive(Component, Clone, Copy)]
enum Group {
    Play,
    Time,
    Speed,
    Others,
}

#[derive(Component, Clone, Copy)]
enum Meter {
    Played,
    Left,
    Right,
    Throttle,
    Brake,
}

fn spawn_bar(mut commands: Commands, face: Res<Typeface>, root: Res<HudRoot>) {
    let bar = Node {
        position_type: PositionType::Absolute,
        bottom: px(0),
        width: percent(100),
        flex_direction: FlexDirection::Column,
        display: Display::None,
        ..default()
    };
    let fit = Fit::new(|node, form| {
        let (side, below) = if form == Form::Desktop { (22, 16) } else { (4, 4) };
        node.border_radius = BorderRadius::all(px(if form == Form::Desktop { 0 } else { 14 }));
        node.padding = UiRect::horizontal(px(side)).with_bottom(px(below));
    });
    let line = Node { align_items: AlignItems::Center, ..default() };
    let timeline = (
        Timeline,
        Node { height: px(34), margin: UiRect::horizontal(px(12)), ..line.clone() },
        Interaction::None,
        RelativeCursorPosition::default(),
        children![(track(percent(100), 6.0), children![(Meter::Played, filling(AMBER))])],
    );
    // The widths are for a desktop, a low screen and a tall one, on which the groups wrap.
    let group = |group: Group, widths: [u16; 3]| {
        let fit = Fit::new(move |node, form| node.width = px(widths[form as usize]));
        (group, line.clone(), fit, Widgets::<Press>(Vec::new()))
    };
    let controls = (
        Node {
            justify_content: JustifyContent::SpaceBetween,
            flex_wrap: FlexWrap::Wrap,
            ..line.clone()
        },
        children![
            group(Group::Play, [112, 76, 80]),
            group(Group::Time, [216, 216, 220]),
            group(Group::Speed, [112, 116, 126]),
            inputs(&face),
            group(Group::Others, [520, 380, 430]),
        ],
    );
    commands.spawn((
        Bar,
        bar,
        fit,
        BackgroundColor(PANEL),
        ChildOf(root.0),
        children![timeline, controls],
    ));
}

fn inputs(face: &Typeface) -> impl Bundle {
    let meter = |meter: Meter, colour: Color| {
        let (mut node, background) = track(px(34), 6.0);
        if matches!(meter, Meter::Left) {
            node.justify_content = JustifyContent::End;
        }
        (node, background, children![(meter, filling(colour))])
    };
    let named = |name: &str| {
        (Node { margin: UiRect::horizontal(px(6)), ..default() }, face.text(name, 12.0, 500, DIM))
    };
    (
        Node { align_items: AlignItems::Center, ..default() },
        Fit::new(|node, form| {
            node.display = if form == Form::Desktop { Display::Flex } else { Display::None }
        }),
        children![
            named("steer"),
            meter(Meter::Left, BRIGHT),
            meter(Meter::Right, BRIGHT),
            named("go"),
            meter(Meter::Throttle, CYAN),
            named("brake"),
            meter(Meter::Brake, RED)
        ],
    )
}

fn show_bar(_: On<SessionStarted>, mut bar: Single<&mut Node, With<Bar>>, session: Res<Session>) {
    make_room(&mut bar, session.plan.replaying().is_some());
}

fn scrub(
    timeline: Single<(&Interaction, &RelativeCursorPosition), With<Timeline>>,
    mut presses: MessageWriter<Press>,
    mut last: Local<Option<f32>>,
) {
    let (interaction, cursor) = *timeline;
    let held = cursor.normalized.filter(|_| *interaction == Interaction::Pressed);
    let held = held.map(|from_middle| (from_middle.x + 0.5).clamp(0.0, 1.0));
    if std::mem::replace(&mut *last, held) != held {
        presses.write_batch(held.map(|share| Press::Viewer(Request::Seek(share.into()))));
    }
}

/// With the HUD hidden, a mouse or a finger has no button left to bring it back with.
fn reveal_on_click(
    mut presses: MessageWriter<Press>,
    buttons: Res<ButtonInput<MouseButton>>,
    touches: Res<Touches>,
    shown: Res<HudShown>,
) {
    if !shown.0 && (buttons.just_pressed(MouseButton::Left) || touches.any_just_pressed()) {
        presses.write(Press::Viewer(Request::Hud));
    }
}

fn fill_groups(
    mut groups: Query<(&Group, &mut Widgets<Press>)>,
    state: Res<sim::State>,
    session: Res<Session>,
    phase: Res<State<Phase>>,
    time: Res<Time<Virtual>>,
    viewpoint: Res<Viewpoint>,
    keycaps: Res<Keycaps>,
    origin: Res<ReplayOrigin>,
    screen: Res<Screen>,
) {
    let on_phone = screen.form != Form::Desktop;
    let keyed = |press: Press, label: &str, binding: Option<KeyAndButton>| {
        let key = binding
            .filter(|_| !on_phone)
            .map(|binding| keycaps.either(binding))
            .unwrap_or_default();
        Widget::Button(Button {
            key,
            tone: Tone::Bare,
            size: if on_phone { Size::Tall } else { Size::Medium },
            ..Button::new(press, label)
        })
    };
    let button = |request: Request, label: &str| {
        let binding = VIEWER_KEYS.iter().find(|(bound, _)| *bound == request);
        keyed(Press::Viewer(request), label, binding.map(|(_, binding)| *binding))
    };
    let between = |less: Widget<Press>, words: String, colour: Color, more: Widget<Press>| {
        vec![less, Widget::Spring, Widget::label(words, 14.0, 600, colour), Widget::Spring, more]
    };
    let length = session.plan.replaying().map_or(0.0, |run| run.outcome().seconds());
    for (group, mut widgets) in &mut groups {
        widgets.set_if_neq(Widgets(match group {
            Group::Play => {
                let label = if *phase.get() == Phase::Running { "Pause" } else { "Play" };
                vec![button(Request::PlayOrPause, label)]
            }
            Group::Time => between(
                button(Request::Skip(-1), "←"),
                format!("{} / {}", clock(state.seconds()), clock(length)),
                DIM,
                button(Request::Skip(1), "→"),
            ),
            Group::Speed => between(
                button(Request::Speed(-1), "↓"),
                format!("{}×", time.relative_speed()),
                AMBER,
                button(Request::Speed(1), "↑"),
            ),
            Group::Others => vec![
                Widget::Spring,
                button(Request::Camera, &format!("{:?}", *viewpoint)),
                button(Request::Hud, "Hide"),
                button(Request::Picture, "Picture"),
                button(Request::Race, "Race"),
                keyed(Press::CopyLink, "Copy a link", Some(COPY_LINK)),
                keyed(
                    Press::Back,
                    if origin.exists() { "Back" } else { "Menu" },
                    Some(KeyAndButton::BACK),
                ),
            ],
        }));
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
