//! The open screens, and the page that is shown for the top one.

use std::time::Duration;

use bevy::prelude::*;

use super::{Item, Page, Screen, TextField};

/// A text field holds as many characters as the longest seed.
const LONGEST_TEXT: usize = 200;

#[derive(Resource, Default)]
pub struct Menu {
    stack: Vec<OpenScreen>,
    pub page: Page,
    /// This counter goes up whenever the player changes the page.
    pub edition: u64,
    pub field: TextField,
    /// The page has to be made again before it is next used.
    pub(super) is_stale: bool,
    /// False until the first new key press, so that the menu ignores driving keys that are still held.
    pub(super) takes_repeats: bool,
    /// The results last opened at this time, by the real clock.
    pub(super) drive_ended_at: Duration,
}

/// An item's place on its page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone)]
pub(super) struct OpenScreen {
    pub screen: Screen,
    focus: Cell,
}

impl Menu {
    pub fn is_open(&self) -> bool {
        !self.stack.is_empty()
    }

    pub fn can_go_back(&self) -> bool {
        match self.top() {
            // A name may be asked for over a replay, with no menu beneath.
            Some(Screen::Letters(_)) => true,
            // Whoever opened a link has not been anywhere to go back to.
            Some(Screen::Invitation) => false,
            _ => self.stack.len() > 1,
        }
    }

    pub fn focus(&self) -> Cell {
        self.stack.last().map(|open| open.focus).unwrap_or_default()
    }

    pub fn focused_item(&self) -> Option<&Item> {
        self.page.item(self.focus())
    }

    pub fn close(&mut self) {
        self.reopen(Vec::new());
    }

    pub(super) fn open(&mut self, screen: Screen) {
        self.stack.push(OpenScreen { screen, focus: Cell::default() });
        self.is_stale = true;
    }

    /// Puts another screen in the top one's place, with the same focus.
    pub(super) fn replace(&mut self, screen: Screen) {
        if let Some(open) = self.stack.last_mut() {
            (open.screen, self.is_stale) = (screen, true);
        }
    }

    pub(super) fn back(&mut self) {
        self.stack.pop();
        self.is_stale = true;
    }

    pub(super) fn top(&self) -> Option<&Screen> {
        self.stack.last().map(|open| &open.screen)
    }

    pub(super) fn screens(&self) -> &[OpenScreen] {
        &self.stack
    }

    pub(super) fn reopen(&mut self, screens: Vec<OpenScreen>) {
        (self.stack, self.is_stale, self.takes_repeats) = (screens, true, false);
    }

    pub(super) fn suggest(&mut self, text: &str) {
        self.field = TextField::suggesting(text, LONGEST_TEXT);
    }

    /// Moves the focus to a cell, or to the nearest that the page has.
    pub(super) fn focus_on(&mut self, cell: Cell) {
        let row = cell.row.min(self.page.rows.len().saturating_sub(1));
        let column = cell.column.min(self.page.rows.get(row).map_or(0, |items| items.len() - 1));
        if let Some(open) = self.stack.last_mut() {
            open.focus = Cell { row, column };
        }
    }
}
