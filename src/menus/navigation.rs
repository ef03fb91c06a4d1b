//! What a press does while a menu is open.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    Cell, Edit, Keycaps, Menu, Press, Preview,
    hotkeys::is_control,
    open_file,
    pages::{self, Screen},
};
use crate::{
    platform::Clipboard,
    play::{self, MedalTimes, Phase},
    save::Control,
};

/// The results ignore the boost for this long. On a pad it is the button that would close them.
const LATE_BOOST: Duration = Duration::from_millis(800);

/// Makes the page again if anything on it may have changed.
pub fn refresh(world: &mut World) {
    let menu = world.resource::<Menu>();
    let shows_length = matches!(menu.top(), Some(Screen::Course { .. }));
    let is_outdated = world.is_resource_changed::<MedalTimes>()
        || world.is_resource_changed::<Keycaps>()
        || (shows_length && world.is_resource_changed::<Preview>());
    if menu.is_stale || is_outdated {
        let page = menu.top().map(|screen| pages::build(screen, world)).unwrap_or_default();
        let menu = world.resource_mut::<Menu>().into_inner();
        menu.page = page;
        menu.edition += u64::from(std::mem::take(&mut menu.is_stale));
        menu.focus_on(menu.focus());
    }
}

pub fn respond(world: &mut World, press: &Press) {
    refresh(world);
    let restarts = is_control(world.resource(), press, Control::Restart);
    let boosts = is_control(world.resource(), press, Control::Boost);
    let now = world.resource::<Time<Real>>().elapsed();
    let mut menu = world.resource_mut::<Menu>();
    if let Press::Key { repeat, .. } = press {
        menu.takes_repeats |= !repeat;
        if !menu.takes_repeats {
            return;
        }
    }
    let focus = menu.focus();
    match (menu.top().cloned(), press) {
        (Some(Screen::Bind { control, place }), _) => pages::bind(world, control, place, press),
        (Some(Screen::Results), _) if boosts && now < menu.drive_ended_at + LATE_BOOST => {}
        (Some(Screen::Results), _) if restarts => pages::drive_again(world),
        (Some(Screen::Paused), Press::Button(GamepadButton::Start)) => go_back(world),
        _ if menu.page.has_field
            && let Some(edit) = Edit::of(press) =>
        {
            menu.focus_on(Cell::default());
            edit_field(world, edit);
        }
        (_, Press::Key { code: KeyCode::KeyO, command: true, .. }) => open_file::show_dialog(world),
        _ if press.goes_back() => go_back(world),
        _ if press.accepts() => choose(world, focus, 1),
        _ if let Some(direction) = press.direction() => move_focus(world, direction),
        (_, Press::Hover(cell)) => menu.focus_on(*cell),
        (_, Press::Click { cell, step }) => choose(world, *cell, *step),
        (_, Press::Scroll(rows)) => {
            menu.focus_on(Cell { row: focus.row.saturating_add_signed((*rows).into()), ..focus });
        }
        (_, Press::Key { code, repeat: false, .. }) => {
            if let Some(cell) = menu.page.cell_with_hotkey(*code) {
                choose(world, cell, 1);
            }
        }
        _ => {}
    }
}

pub(super) fn edit_field(world: &mut World, edit: Edit) {
    let notice = world.resource_scope(|world, mut menu: Mut<Menu>| {
        menu.is_stale = true;
        menu.field.apply(edit, &mut world.resource_mut::<Clipboard>())
    });
    world.write_message_batch(notice);
}

/// The focus wraps round at the page's edges. On a dial, left and right turn it instead.
fn move_focus(world: &mut World, direction: IVec2) {
    let mut menu = world.resource_mut::<Menu>();
    let focus = menu.focus();
    let Some(items) = menu.page.rows.get(focus.row) else { return };
    if direction.x != 0 && items[focus.column].is_dial {
        return choose(world, focus, direction.x as i8);
    }
    let wrapped =
        |at: usize, by: i32, count: usize| (at as i32 + by).rem_euclid(count as i32) as usize;
    let row = wrapped(focus.row, direction.y, menu.page.rows.len());
    let column = wrapped(focus.column, direction.x, items.len());
    menu.focus_on(Cell { row, column });
}

fn choose(world: &mut World, cell: Cell, step: i8) {
    let mut menu = world.resource_mut::<Menu>();
    if let Some(act) = menu.page.item(cell).map(|item| item.act.clone()) {
        menu.focus_on(cell);
        menu.is_stale = true;
        act(world, step);
    }
}

pub(super) fn go_back(world: &mut World) {
    let mut menu = world.resource_mut::<Menu>();
    match menu.top() {
        Some(Screen::Title) => {}
        Some(Screen::Results) => super::show_title(world),
        Some(Screen::Paused) => {
            menu.close();
            if Phase::current(world) == Phase::Paused {
                play::resume(world);
            }
        }
        _ => menu.back(),
    }
}
