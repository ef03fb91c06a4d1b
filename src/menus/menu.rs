//! The open screens, and moving about on the top one.

use bevy::prelude::*;

use super::{
    Keycaps, Page, Press,
    hotkeys::is_control,
    pages::{self, Screen},
};
use crate::{
    play::{self, MedalTimes},
    save::{Control, Settings},
};

/// Characters that a text field holds: the longest seed.
const LONGEST_DRAFT: usize = 200;

#[derive(Resource, Default)]
pub struct Menu {
    /// Each screen, with the row and column that have the focus.
    stack: Vec<(Screen, (usize, usize))>,
    pub page: Page,
    /// Goes up whenever the page is made again.
    pub edition: u64,
    stale: bool,
    /// The text field's contents.
    pub draft: String,
    /// Whether they are still the suggestion that the first key replaces.
    pub draft_is_selected: bool,
    /// Keys that were down as it opened were driving, and their repeats are not meant for it.
    takes_repeats: bool,
}

impl Menu {
    pub fn is_open(&self) -> bool {
        !self.stack.is_empty()
    }

    pub fn focus(&self) -> (usize, usize) {
        self.stack.last().map_or((0, 0), |(_, focus)| *focus)
    }

    pub fn can_go_back(&self) -> bool {
        self.stack.len() > 1
    }

    pub(super) fn open(&mut self, screen: Screen) {
        self.stack.push((screen, (0, 0)));
        self.stale = true;
    }

    pub(super) fn back(&mut self) {
        self.stack.pop();
        self.stale = true;
    }

    pub fn close(&mut self) {
        self.stack.clear();
        (self.stale, self.takes_repeats) = (true, false);
    }

    pub(super) fn suggest(&mut self, text: &str) {
        (self.draft, self.draft_is_selected) = (text.to_owned(), true);
    }

    pub(super) fn type_text(&mut self, text: &str) {
        if std::mem::take(&mut self.draft_is_selected) {
            self.draft.clear();
        }
        let typed = text.chars().filter(|letter| !letter.is_control());
        self.draft = self.draft.chars().chain(typed).take(LONGEST_DRAFT).collect();
        self.stale = true;
    }

    pub(super) fn erase(&mut self) {
        self.type_text("");
        self.draft.pop();
    }

    pub(super) fn top(&self) -> Option<&Screen> {
        self.stack.last().map(|(screen, _)| screen)
    }

    fn focus_on(&mut self, row: usize, column: usize) {
        let row = row.min(self.page.rows.len().saturating_sub(1));
        let column = column.min(self.page.rows.get(row).map_or(0, |items| items.len() - 1));
        if let Some((_, focus)) = self.stack.last_mut() {
            *focus = (row, column);
        }
    }
}

/// Makes the page again if anything on it may have changed.
pub fn refresh(world: &mut World) {
    let changed =
        world.is_resource_changed::<MedalTimes>() || world.is_resource_changed::<Keycaps>();
    let menu = world.resource::<Menu>();
    if menu.stale || changed {
        let page = menu.top().map(|screen| pages::build(screen, world)).unwrap_or_default();
        let mut menu = world.resource_mut::<Menu>();
        let (row, column) = menu.focus();
        (menu.page, menu.stale, menu.edition) = (page, false, menu.edition + 1);
        menu.focus_on(row, column);
    }
}

pub fn respond(world: &mut World, press: &Press) {
    refresh(world);
    let restarts = is_control(world.resource::<Settings>(), press, Control::Restart);
    let mut menu = world.resource_mut::<Menu>();
    if let Press::Key { repeat, .. } = press {
        menu.takes_repeats |= !repeat;
        if !menu.takes_repeats {
            return;
        }
    }
    let (row, column) = menu.focus();
    match (menu.top().cloned(), press) {
        (Some(Screen::Bind(control, place)), _) => pages::bind(world, control, place, press),
        (Some(Screen::Results), _) if restarts => pages::drive_again(world),
        (_, Press::Key { code, text, command, .. })
            if menu.page.has_field && is_typing(*code, text, *command) =>
        {
            edit(world, *code, text, *command);
        }
        (screen, _)
            if press.goes_back()
                || (*press == Press::Button(GamepadButton::Start)
                    && screen == Some(Screen::Paused)) =>
        {
            go_back(world)
        }
        _ if press.accepts() => choose(world, (row, column), 1),
        (_, Press::Hover(row, column)) => menu.focus_on(*row, *column),
        (_, Press::Click(row, column, step)) => {
            choose(world, (*row, *column), if *step < 0 { -1 } else { 1 })
        }
        (_, Press::Wheel(rows)) => menu.focus_on(row.saturating_add_signed(*rows as isize), column),
        (_, Press::Key { code, repeat: false, .. }) if press.direction().is_none() => {
            let place = |(row, items): (usize, &Vec<super::Item>)| {
                items.iter().position(|item| item.hotkey == Some(*code)).map(|column| (row, column))
            };
            if let Some(place) = menu.page.rows.iter().enumerate().find_map(place) {
                choose(world, place, 1);
            }
        }
        _ => press.direction().into_iter().for_each(|direction| lean(world, direction)),
    }
}

fn lean(world: &mut World, direction: IVec2) {
    let mut menu = world.resource_mut::<Menu>();
    let (row, column) = menu.focus();
    let Some(items) = menu.page.rows.get(row) else { return };
    let round =
        |at: usize, by: i32, count: usize| (at as i32 + by).rem_euclid(count as i32) as usize;
    if direction.x != 0 && items[column].is_dial {
        choose(world, (row, column), direction.x as i8);
    } else {
        let to = (
            round(row, direction.y, menu.page.rows.len()),
            round(column, direction.x, items.len()),
        );
        menu.focus_on(to.0, to.1);
    }
}

fn choose(world: &mut World, (row, column): (usize, usize), step: i8) {
    let mut menu = world.resource_mut::<Menu>();
    if let Some(act) =
        menu.page.rows.get(row).and_then(|items| items.get(column)).map(|item| item.act.clone())
    {
        menu.focus_on(row, column);
        menu.stale = true;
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
            if *world.resource::<State<play::Phase>>().get() == play::Phase::Paused {
                play::resume(world);
            }
        }
        _ => menu.back(),
    }
}

fn is_typing(code: KeyCode, text: &str, command: bool) -> bool {
    command || code == KeyCode::Backspace || text.chars().any(|letter| !letter.is_control())
}

fn edit(world: &mut World, code: KeyCode, text: &str, command: bool) {
    let mut menu = world.resource_mut::<Menu>();
    menu.focus_on(0, 0);
    match (command, code) {
        (_, KeyCode::Backspace) => menu.erase(),
        (true, KeyCode::KeyV) => pages::paste(world),
        (true, KeyCode::KeyC) => pages::copy_draft(world),
        (true, _) => {}
        (false, _) => menu.type_text(text),
    }
}
