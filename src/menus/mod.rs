//! The menus, and every key that is not steering or a pedal.
//!
//! A screen is a function from the world to a [`Page`] of items. `menu` moves about on it,
//! and `hud::menu` draws it, so all of this runs with no renderer.

mod choice;
mod hotkeys;
mod keycaps;
mod menu;
mod page;
mod pages;
mod presses;

use bevy::{
    input::gamepad::GamepadConnectionEvent,
    prelude::*,
    window::{FileDragAndDrop, WindowFocused},
};
use course::{CourseId, track::Track};
use sim::{Mode, Setup};

use crate::{
    editor::{self, Editing, TestDrive},
    files,
    notice::Notice,
    play::{self, SessionStarted, Phase, Plan, Seat, Session, Stage},
};
pub use choice::Choice;
pub use hotkeys::VIEWER_KEYS;
pub use keycaps::Keycaps;
pub use menu::Menu;
pub use page::{Item, Layout, Page};
use pages::Screen;
pub use presses::Press;

pub fn plugin(app: &mut App) {
    app.add_message::<WindowFocused>()
        .add_message::<FileDragAndDrop>()
        .init_resource::<Menu>()
        .init_resource::<Choice>()
        .add_plugins((presses::plugin, keycaps::plugin))
        .add_observer(follow_session)
        .add_systems(OnEnter(Phase::Over), show_results)
        .add_systems(
            Update,
            (
                pause_when_deserted,
                race_dropped_file.run_if(not(resource_exists::<Editing>)),
                respond,
                menu::refresh,
            )
                .chain()
                .in_set(Stage::Respond),
        );
}

/// Opens the title screen, with the autopilot driving the chosen course behind it.
pub fn show_title(world: &mut World) {
    let course = world.resource::<Choice>().0.course.clone();
    play::begin(world, Plan::showcase(course));
}

fn follow_session(
    _: On<SessionStarted>,
    session: Res<Session>,
    mut menu: ResMut<Menu>,
    (mut choice, test): (ResMut<Choice>, Option<Res<TestDrive>>),
) {
    let plan = &session.plan;
    menu.close();
    match plan.seat {
        Seat::Showcase => menu.open(Screen::Title),
        Seat::Player if test.is_none() && !play::is_daily(&plan.setup.course) => {
            *choice = Choice::like(&plan.setup)
        }
        _ => {}
    }
}

fn show_results(session: Res<Session>, mut menu: ResMut<Menu>) {
    if session.plan.is_driven() {
        menu.close();
        menu.open(Screen::Results);
    }
}

/// Each press goes to the menu or else to the game, and never to both.
fn respond(world: &mut World) {
    let presses: Vec<Press> = world.resource_mut::<Messages<Press>>().drain().collect();
    for press in presses {
        if world.contains_resource::<Editing>() {
            editor::respond(world, &press);
        } else if editor::is_test_drive(world)
            && press.is(&[editor::TEST_KEY], GamepadButton::RightThumb)
        {
            editor::end_test_drive(world);
        } else if world.resource::<Menu>().is_open() {
            menu::respond(world, &press);
        } else {
            hotkeys::respond(world, &press);
        }
    }
}

fn open_pause_menu(world: &mut World) {
    if matches!(world.resource::<State<Phase>>().get(), Phase::Countdown | Phase::Running) {
        play::pause(world);
    }
    world.resource_mut::<Menu>().open(Screen::Paused);
}

/// Pauses a drive when the window loses the focus or a pad is pulled out.
fn pause_when_deserted(
    mut commands: Commands,
    mut focus: MessageReader<WindowFocused>,
    mut pads: MessageReader<GamepadConnectionEvent>,
    (session, phase): (Res<Session>, Res<State<Phase>>),
) {
    let mut deserted = focus.read().last().is_some_and(|window| !window.focused);
    for pad in pads.read() {
        deserted |= pad.disconnected();
        commands.write_message(Notice::new(if pad.connected() {
            "Pad connected"
        } else {
            "Pad disconnected"
        }));
    }
    if deserted
        && session.plan.is_driven()
        && matches!(phase.get(), Phase::Countdown | Phase::Running)
    {
        commands.queue(open_pause_menu);
    }
}

fn race_dropped_file(mut commands: Commands, mut drops: MessageReader<FileDragAndDrop>) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            let trial = |track: Track| {
                Plan::drive(Setup::new(CourseId::Track(track), Mode::Trial), Vec::new())
            };
            let plan = if files::is_run(path_buf) {
                files::load_run(path_buf).map(Plan::race)
            } else {
                files::load_unknown_track(path_buf).map(trial)
            };
            match plan {
                Ok(plan) => commands.queue(|world: &mut World| play::begin(world, plan)),
                Err(failure) => _ = commands.write_message(Notice::of(&failure)),
            }
        }
    }
}
