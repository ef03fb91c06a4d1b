//! What a press does while no menu is open.

use bevy::prelude::*;
use sim::Mode;

use super::{Press, open_pause_menu, pages::drive_again};
use crate::{
    play::{
        self, Phase, Session, Viewpoint,
        viewer::{self, Request},
    },
    save::{Control, Settings},
};

/// The viewer's own keys, beside the directions.
pub const VIEWER_KEYS: [(Request, KeyCode, GamepadButton); 5] = [
    (Request::PlayOrPause, KeyCode::Space, GamepadButton::South),
    (Request::Camera, KeyCode::KeyC, GamepadButton::North),
    (Request::Hud, KeyCode::KeyH, GamepadButton::LeftTrigger),
    (Request::Picture, KeyCode::KeyP, GamepadButton::RightTrigger),
    (Request::Race, KeyCode::KeyG, GamepadButton::West),
];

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
    let pauses = press.is(&[KeyCode::Escape, KeyCode::Pause], GamepadButton::Start);
    let phase = *world.resource::<State<Phase>>().get();
    match (phase, control) {
        (_, Some(Control::Restart)) => drive_again(world),
        (Phase::Wreck, _) if pauses || press.accepts() => play::end_run(world),
        (Phase::Countdown | Phase::Running, _) if pauses => open_pause_menu(world),
        (_, Some(Control::Camera)) => {
            let mut viewpoint = world.resource_mut::<Viewpoint>();
            *viewpoint =
                if *viewpoint == Viewpoint::Chase { Viewpoint::Bonnet } else { Viewpoint::Chase };
        }
        (_, Some(Control::Autopilot)) => {
            let mut session = world.resource_mut::<Session>();
            if session.plan.setup.terms.mode == Mode::Cruise {
                session.toggle_autopilot();
            }
        }
        _ => {}
    }
}

fn watch(world: &mut World, press: &Press) {
    if press.goes_back() || *press == Press::Button(GamepadButton::Start) {
        return open_pause_menu(world);
    }
    let request = match (press, press.direction()) {
        (Press::Viewer(request), _) => Some(*request),
        (Press::Key { code: KeyCode::Home, .. }, _) => Some(Request::Seek(0.0)),
        (Press::Key { code: KeyCode::End, .. }, _) => Some(Request::Seek(1.0)),
        (_, Some(IVec2 { x: 0, y })) => Some(Request::Speed(-y as isize)),
        (_, Some(IVec2 { x, .. })) => Some(Request::Skip(x)),
        _ => VIEWER_KEYS
            .iter()
            .find(|(_, key, button)| press.is(&[*key], *button))
            .map(|(request, ..)| *request),
    };
    if let Some(request) = request {
        viewer::act(world, request);
    }
}
