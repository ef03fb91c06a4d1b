//! The menus, and every key that is not steering or a pedal.
//!
//! A screen is a function from the world to a [`Page`] of items. `navigation` moves about on it,
//! and `ui::menu` draws it, so all of this runs with no renderer.

mod auto_pause;
pub mod backups;
mod chosen_setup;
mod copy_link;
mod hotkeys;
mod keycaps;
mod menu;
mod navigation;
mod open_file;
mod open_link;
mod open_replay;
mod page;
mod pages;
pub mod paste;
mod presses;
mod preview;
mod scorecard;
mod showroom;
mod text_field;
mod wheel;

use bevy::{app::RunFixedMainLoopSystems::BeforeFixedMainLoop, prelude::*};
use course::track::Track;
use sim::Setup;

use crate::{
    platform::File,
    play::{self, Activity, Phase, Plan, Seat, Session, SessionStarted, Stage},
};
pub use chosen_setup::{ChosenFreeway, ChosenSetup};
pub use copy_link::copy_link;
pub use hotkeys::{COPY_LINK, VIEWER_KEYS};
pub use keycaps::Keycaps;
pub use menu::{Cell, Menu};
pub use open_link::open_link;
pub use open_replay::ReplayOrigin;
pub use page::{Bar, Figure, Item, Layout, Page};
use pages::Screen;
pub use presses::{KeyAndButton, Press};
pub use preview::Preview;
pub use scorecard::{Route, Scorecard};
pub use text_field::{Edit, TextField};
pub use wheel::Wheel;

/// These lead from the editor to a test drive, and back.
pub const TEST_DRIVE: KeyAndButton =
    KeyAndButton { key: KeyCode::KeyT, button: GamepadButton::RightThumb };

pub fn plugin(app: &mut App) {
    let frame = (
        auto_pause::announce_pads,
        open_file::take_opened_files,
        route_presses,
        showroom::follow_garage,
        navigation::refresh,
        preview::build_course,
    );
    app.init_resource::<Menu>()
        .init_resource::<ChosenSetup>()
        .init_resource::<ChosenFreeway>()
        .init_resource::<Preview>()
        .add_plugins((presses::plugin, keycaps::plugin, open_replay::plugin))
        .add_observer(follow_session)
        // The pause comes before the frame's ticks, so the time spent away is not driven blind.
        .add_systems(RunFixedMainLoop, auto_pause::pause_when_deserted.in_set(BeforeFixedMainLoop))
        .add_systems(OnEnter(Phase::Over), show_results)
        .add_systems(Update, frame.chain().in_set(Stage::Respond));
}

/// What the menus ask of the editor. The editor is built on them, so they cannot call it.
#[derive(Event, Clone)]
pub enum EditorRequest {
    /// Open on a track, or else on the work in hand. Saving writes to `file` if there is one.
    Open {
        track: Option<Track>,
        file: Option<File>,
    },
    EndTestDrive,
    /// These two came while the editor had the screen.
    Press(Press),
    FileOpened(File),
}

impl EditorRequest {
    /// The editor has acted by the time that this returns, so the next press finds it ready.
    fn send(self, world: &mut World) {
        world.trigger(self);
        world.flush();
    }
}

/// Opens the title screen, with the autopilot driving the chosen course behind it.
pub fn show_title(world: &mut World) {
    show_title_then(world, |_| ());
}

fn show_title_then(world: &mut World, then: impl FnOnce(&mut World) + Send + 'static) {
    let ChosenSetup(setup) = world.resource::<ChosenSetup>().clone();
    let plan = Plan::showcase(setup).in_own_car(world.resource());
    play::request_then(world, plan, then);
}

/// Puts another drive behind the title's screens, which stay open.
fn change_backdrop(world: &mut World, setup: Setup) {
    let screens = world.resource::<Menu>().screens().to_vec();
    let plan = Plan::showcase(setup).in_own_car(world.resource());
    play::request_then(world, plan, |world| world.resource_mut::<Menu>().reopen(screens));
}

/// Begins a drive that was chosen in the menus, in the player's own car.
fn start(world: &mut World, plan: Plan) {
    let plan = plan.in_own_car(world.resource());
    play::request(world, plan);
}

fn follow_session(
    _: On<SessionStarted>,
    mut commands: Commands,
    session: Res<Session>,
    activity: Res<State<Activity>>,
    mut menu: ResMut<Menu>,
) {
    let (plan, is_test) = (&session.plan, *activity.get() == Activity::TestDriving);
    menu.close();
    match plan.seat {
        Seat::Showcase => menu.open(Screen::Title),
        Seat::Player if !is_test => {
            let setup = plan.setup.clone();
            commands.queue(move |world: &mut World| chosen_setup::choose(world, &setup));
        }
        _ => {}
    }
}

fn show_results(session: Res<Session>, mut menu: ResMut<Menu>, time: Res<Time<Real>>) {
    if session.plan.is_driven() {
        menu.drive_ended_at = time.elapsed();
        menu.close();
        menu.open(Screen::Results);
    }
}

/// Each press goes to the editor, the menu or the game, and never to two of them.
fn route_presses(world: &mut World) {
    let presses: Vec<Press> = world.resource_mut::<Messages<Press>>().drain().collect();
    for press in presses {
        let menu = world.resource::<Menu>();
        // A driver's keys, and a key that is being bound, may be Control and V.
        let may_paste = !matches!(menu.top(), Some(Screen::Bind { .. }))
            && (menu.is_open() || !world.resource::<Session>().plan.is_driven());
        match Activity::current(world) {
            activity if press.pastes() && (may_paste || activity == Activity::Editing) => {
                paste::paste(world)
            }
            Activity::Editing => EditorRequest::Press(press).send(world),
            Activity::TestDriving if TEST_DRIVE.matches(&press) => {
                EditorRequest::EndTestDrive.send(world)
            }
            _ if world.resource::<Menu>().is_open() => navigation::respond(world, &press),
            _ => hotkeys::respond(world, &press),
        }
    }
}

fn open_pause_menu(world: &mut World) {
    if Phase::current(world).is_live() {
        play::pause(world);
    }
    world.resource_mut::<Menu>().open(Screen::Paused);
}
