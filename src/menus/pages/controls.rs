//! Rebinding keys and buttons.

use bevy::prelude::*;

use super::{Screen, link};
use crate::{
    menus::{Item, Keycaps, Layout, Menu, Page, Press},
    notice::Notice,
    save::{Control, Settings, Slot},
};

pub fn controls(world: &World) -> Page {
    let (bindings, keycaps) = (&world.resource::<Settings>().controls, world.resource::<Keycaps>());
    let row = |control: Control| {
        let key = |place: usize| {
            bindings.keys(control).nth(place).map_or("–".into(), |key| keycaps.key(key))
        };
        vec![
            link(format!("{control:?}"), Screen::Bind { control, place: Some(0) }).showing(key(0)),
            link("or", Screen::Bind { control, place: Some(1) }).showing(key(1)),
            link("pad", Screen::Bind { control, place: None })
                .showing(Keycaps::button(bindings.button(control))),
        ]
    };
    let mut rows: Vec<Vec<Item>> = Control::ALL.map(row).into();
    rows.push(vec![Item::button("Restore the defaults", |world| {
        world.resource_mut::<Settings>().controls = default()
    })]);
    Page { layout: Layout::Table, title: "Keys and buttons".into(), rows, ..default() }
}

pub fn waiting(control: Control, place: Option<usize>) -> Page {
    let wanted = if place.is_some() { "Press a key" } else { "Press a button on the pad" };
    Page {
        banner: wanted.into(),
        note: "Esc or Start leaves it as it is.".into(),
        ..Page::column(format!("{control:?}"), [])
    }
}

/// Escape and Start always pause, so they cannot be bound.
pub fn bind(world: &mut World, control: Control, place: Option<usize>, press: &Press) {
    let slot = match (press, place) {
        _ if *press == Press::Back || press.is(&[KeyCode::Escape], GamepadButton::Start) => None,
        (
            Press::Key { code: KeyCode::Unidentified(_), .. }
            | Press::Button(GamepadButton::Other(_)),
            _,
        ) => return,
        (Press::Key { code, repeat: false, .. }, Some(place)) => {
            Some(Slot::Key { place, key: *code })
        }
        (Press::Button(button), None) => Some(Slot::Pad(*button)),
        _ => return,
    };
    if let Some(slot) = slot {
        let bindings = &mut world.resource_mut::<Settings>().into_inner().controls;
        let holds = |other: &Control| match slot {
            Slot::Key { key, .. } => bindings.has_key(*other, key),
            Slot::Pad(button) => bindings.button(*other) == button,
        };
        let robbed = Control::ALL.into_iter().filter(|other| *other != control).find(holds);
        bindings.bind(control, slot);
        world.write_message_batch(
            robbed.map(|other| Notice::new(format!("{other:?} had that, so it has changed too"))),
        );
    }
    world.resource_mut::<Menu>().back();
}
