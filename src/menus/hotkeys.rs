//! What a press does while no menu is open.

use bevy::prelude::*;
use sim::Mode;

use super::{
    KeyAndButton, Press, ReplayOrigin, copy_link::copy_link_to_run, open_pause_menu, open_replay,
    pages::drive_again,
};
use crate::{
    play::{
        self, Phase, Session, Viewpoint,
        replay_controls::{self, Request},
    },
    save::{Control, Settings},
};

/// These are the replay viewer's own keys. The directions skip and change the speed.
pub const VIEWER_KEYS: [(Request, KeyAndButton); 5] = {
    use {GamepadButton as Pad, KeyCode as Key};
    [
        (Request::PlayOrPause, KeyAndButton { key: Key::Space, button: Pad::South }),
        (Request::Camera, KeyAndButton { key: Key::KeyC, button: Pad::North }),
        (Request::Hud, KeyAndButton { key: Key::KeyH, button: Pad::LeftTrigger }),
        (Request::Picture, KeyAndButton { key: Key::KeyP, button: Pad::RightTrigger }),
        (Request::Race, KeyAndButton { key: Key::KeyG, button: Pad::West }),
    ]
};
pub const COPY_LINK: KeyAndButton =
    KeyAndButton { key: KeyCode::KeyL, button: GamepadButton::Select };
const PAUSE_KEYS: [KeyCode; 2] = [KeyCode::Escape, KeyCode::Pause];

pub fn respond(world: &mut World, press: &Press) {
    if world.resource::<Session>().plan.replaying().is_some() {
        watch(world, press)
    } else {
        drive(world, press)
    }
}

pub fn is_control(settings: &Settings, press: &Press, control: Control) -> bool {
    press
        .is(&settings.controls.keys(control).collect::<Vec<_>>(), settings.controls.button(control))
}

fn drive(world: &mut World, press: &Press) {
    let settings = world.resource::<Settings>();
    let control = Control::ALL.into_iter().find(|control| is_control(settings, press, *control));
    let pauses = *press == Press::Pause || press.is(&PAUSE_KEYS, GamepadButton::Start);
    let is_cruising = world.resource::<Session>().plan.setup.terms.mode == Mode::Cruise;
    match (Phase::current(world), control) {
        (_, Some(Control::Restart)) => drive_again(world),
        (Phase::Wreck, _) if pauses || press.accepts() => play::end_run(world),
        (Phase::Countdown | Phase::Running, _) if pauses => open_pause_menu(world),
        (_, Some(Control::Camera)) => switch_camera(world),
        (_, Some(Control::Autopilot)) if is_cruising => play::toggle_autopilot(world),
        _ => {}
    }
}

pub fn switch_camera(world: &mut World) {
    let mut viewpoint = world.resource_mut::<Viewpoint>();
    *viewpoint = if *viewpoint == Viewpoint::Chase { Viewpoint::Bonnet } else { Viewpoint::Chase };
}

fn watch(world: &mut World, press: &Press) {
    if press.goes_back() && world.resource::<ReplayOrigin>().exists() {
        return open_replay::leave(world);
    }
    if press.goes_back() || press.is(&PAUSE_KEYS, GamepadButton::Start) {
        return open_pause_menu(world);
    }
    if *press == Press::CopyLink || COPY_LINK.matches(press) {
        let Some(run) = world.resource::<Session>().plan.replaying().cloned() else { return };
        return copy_link_to_run(world, &run);
    }
    let request = match (press, press.direction()) {
        (Press::Viewer(request), _) => Some(*request),
        (Press::Key { code: KeyCode::Home, .. }, _) => Some(Request::Seek(0.0)),
        (Press::Key { code: KeyCode::End, .. }, _) => Some(Request::Seek(1.0)),
        (_, Some(IVec2 { x: 0, y })) => Some(Request::Speed(-y as isize)),
        (_, Some(IVec2 { x, .. })) => Some(Request::Skip(x)),
        _ => VIEWER_KEYS
            .iter()
            .find(|(_, binding)| binding.matches(press))
            .map(|(request, _)| *request),
    };
    if let Some(request) = request {
        replay_controls::act(world, request);
    }
}
