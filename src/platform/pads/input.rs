//! Turns gilrs's events into Bevy's messages.

use bevy::{
    ecs::system::SystemParam,
    input::gamepad::{
        GamepadConnection, GamepadConnectionEvent, RawGamepadAxisChangedEvent,
        RawGamepadButtonChangedEvent, RawGamepadEvent,
    },
    prelude::*,
};
use gilrs::{Axis, Button, EventType, Filter, GamepadId, ev::filter::axis_dpad_to_button};

use super::{Pad, Pads, motors::Motors};

const BUTTONS: [(Button, GamepadButton); 19] = [
    (Button::DPadUp, GamepadButton::DPadUp),
    (Button::DPadRight, GamepadButton::DPadRight),
    (Button::DPadDown, GamepadButton::DPadDown),
    (Button::DPadLeft, GamepadButton::DPadLeft),
    (Button::North, GamepadButton::North),
    (Button::East, GamepadButton::East),
    (Button::South, GamepadButton::South),
    (Button::West, GamepadButton::West),
    (Button::LeftTrigger, GamepadButton::LeftTrigger),
    (Button::RightTrigger, GamepadButton::RightTrigger),
    (Button::LeftTrigger2, GamepadButton::LeftTrigger2),
    (Button::RightTrigger2, GamepadButton::RightTrigger2),
    (Button::LeftThumb, GamepadButton::LeftThumb),
    (Button::RightThumb, GamepadButton::RightThumb),
    (Button::Start, GamepadButton::Start),
    (Button::Select, GamepadButton::Select),
    (Button::Mode, GamepadButton::Mode),
    (Button::C, GamepadButton::C),
    (Button::Z, GamepadButton::Z),
];
const AXES: [(Axis, GamepadAxis); 6] = [
    (Axis::LeftStickX, GamepadAxis::LeftStickX),
    (Axis::LeftStickY, GamepadAxis::LeftStickY),
    (Axis::RightStickX, GamepadAxis::RightStickX),
    (Axis::RightStickY, GamepadAxis::RightStickY),
    (Axis::LeftZ, GamepadAxis::LeftZ),
    (Axis::RightZ, GamepadAxis::RightZ),
];

/// The ways in which Bevy is told of a pad.
#[derive(SystemParam)]
pub(super) struct Reports<'w, 's> {
    commands: Commands<'w, 's>,
    events: MessageWriter<'w, RawGamepadEvent>,
    connections: MessageWriter<'w, GamepadConnectionEvent>,
}

impl Reports<'_, '_> {
    fn connection(&mut self, pad: Entity, connection: GamepadConnection) {
        let change = GamepadConnectionEvent::new(pad, connection);
        self.events.write(change.clone().into());
        self.connections.write(change);
    }
}

/// gilrs sends no event for a pad that was plugged in before the game started.
pub(super) fn connect_present_pads(mut pads: ResMut<Pads>, mut reports: Reports) {
    let present: Vec<GamepadId> = pads.gilrs.get().gamepads().map(|(id, _)| id).collect();
    for id in present {
        connect(&mut pads, id, &mut reports);
    }
}

pub(super) fn read_pads(mut pads: ResMut<Pads>, mut reports: Reports) {
    while let Some(event) = next_event(pads.gilrs.get()) {
        if event.event == EventType::Connected {
            connect(&mut pads, event.id, &mut reports);
        }
        let Some(pad) = pads.known.get_mut(&event.id) else { continue };
        match event.event {
            EventType::Disconnected => {
                pad.motors = None;
                reports.connection(pad.entity, GamepadConnection::Disconnected);
            }
            EventType::ButtonChanged(button, value, _) => {
                if let Some(button) = look_up(&BUTTONS, button) {
                    let change = RawGamepadButtonChangedEvent::new(pad.entity, button, value);
                    reports.events.write(change.into());
                }
            }
            EventType::AxisChanged(axis, value, _) => {
                if let Some(axis) = look_up(&AXES, axis) {
                    let change = RawGamepadAxisChangedEvent::new(pad.entity, axis, value);
                    reports.events.write(change.into());
                }
            }
            _ => {}
        }
    }
    pads.gilrs.get().inc();
}

/// Many pads report their D-pad as two axes, which this turns into four buttons.
fn next_event(gilrs: &mut gilrs::Gilrs) -> Option<gilrs::Event> {
    let event = gilrs.next_event().filter_ev(&axis_dpad_to_button, gilrs)?;
    gilrs.update(&event);
    Some(event)
}

fn connect(pads: &mut Pads, id: GamepadId, reports: &mut Reports) {
    let entity = match pads.known.get(&id) {
        Some(pad) => pad.entity,
        None => reports.commands.spawn_empty().id(),
    };
    let gilrs = pads.gilrs.get();
    pads.known.insert(id, Pad { entity, motors: Motors::of(gilrs, id) });
    let device = gilrs.gamepad(id);
    let connection = GamepadConnection::Connected {
        name: device.name().to_owned(),
        vendor_id: device.vendor_id(),
        product_id: device.product_id(),
    };
    reports.connection(entity, connection);
}

fn look_up<Key: PartialEq, Value: Copy>(table: &[(Key, Value)], wanted: Key) -> Option<Value> {
    table.iter().find(|(key, _)| *key == wanted).map(|(_, value)| *value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_of_bevys_buttons_and_axes_comes_from_the_one_of_the_same_name() {
        for button in GamepadButton::all() {
            let (source, _) = BUTTONS.iter().find(|(_, it)| *it == button).unwrap();
            assert_eq!(format!("{source:?}"), format!("{button:?}"));
        }
        for axis in GamepadAxis::all() {
            let (source, _) = AXES.iter().find(|(_, it)| *it == axis).unwrap();
            assert_eq!(format!("{source:?}"), format!("{axis:?}"));
        }
    }
}
