//! What a screen holds, and what each of its items does.

use std::sync::Arc;

use bevy::prelude::*;
use course::CourseId;
use run::Medal;

use super::{Cell, Scorecard};

#[derive(Clone, Default)]
pub struct Page {
    pub layout: Layout,
    /// The kicker is a small line above the title.
    pub kicker: String,
    pub title: String,
    /// The banner is a bright line below the title.
    pub banner: String,
    pub figures: Vec<Figure>,
    pub note: String,
    pub bars: Vec<Bar>,
    /// The night school shows the best medal of each of its lessons.
    pub medals: Vec<Option<Medal>>,
    pub scorecard: Scorecard,
    /// If this is true, the page takes typing into the menu's text field.
    pub has_field: bool,
    /// This course's map is shown beside the page, unless the item with the focus has its own.
    pub map: Option<CourseId>,
    pub rows: Vec<Vec<Item>>,
}

/// A number with its name, such as a run's distance.
#[derive(Clone, PartialEq)]
pub struct Figure {
    pub name: &'static str,
    pub value: String,
}

/// One of a car's strengths, from 0 to 1.
#[derive(Clone, PartialEq)]
pub struct Bar {
    pub name: &'static str,
    pub share: f64,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Layout {
    /// The game's name stands large over a column.
    Title,
    #[default]
    Column,
    /// A table is wider than a column, for lists.
    Table,
    /// The page keeps to one side, and leaves the rest of the screen to the showroom.
    Garage,
}

#[derive(Clone)]
pub struct Item {
    pub label: String,
    /// The caption is a small line below the label, and the detail is a few quiet words beside it.
    pub caption: String,
    pub detail: String,
    pub value: String,
    pub medal: Option<Medal>,
    /// The help is shown while the item has the focus.
    pub help: String,
    /// Left and right change a dial's value.
    pub is_dial: bool,
    /// This key chooses the item from anywhere on the page.
    pub hotkey: Option<KeyCode>,
    pub map: Option<CourseId>,
    /// This runs when the item is chosen. It is given -1 if a dial was turned down, and otherwise 1.
    pub(super) act: Arc<dyn Fn(&mut World, i8) + Send + Sync>,
}

impl Item {
    pub(super) fn button(
        label: impl Into<String>,
        act: impl Fn(&mut World) + Send + Sync + 'static,
    ) -> Item {
        Item { is_dial: false, ..Item::dial(label, "", move |world, _| act(world)) }
    }

    pub(super) fn dial(
        label: impl Into<String>,
        value: impl Into<String>,
        act: impl Fn(&mut World, i8) + Send + Sync + 'static,
    ) -> Item {
        Item {
            label: label.into(),
            caption: String::new(),
            detail: String::new(),
            value: value.into(),
            medal: None,
            help: String::new(),
            is_dial: true,
            hotkey: None,
            map: None,
            act: Arc::new(act),
        }
    }

    pub(super) fn showing(self, value: impl Into<String>) -> Item {
        Item { value: value.into(), ..self }
    }

    pub(super) fn caption(self, caption: impl Into<String>) -> Item {
        Item { caption: caption.into(), ..self }
    }

    pub(super) fn detail(self, detail: impl Into<String>) -> Item {
        Item { detail: detail.into(), ..self }
    }

    /// Whether it shows nothing but its label.
    pub fn is_bare(&self) -> bool {
        self.caption.is_empty() && self.detail.is_empty() && self.value.is_empty()
    }

    pub(super) fn help(self, help: impl Into<String>) -> Item {
        Item { help: help.into(), ..self }
    }

    pub(super) fn mapping(self, course: &CourseId) -> Item {
        Item { map: Some(course.clone()), ..self }
    }

    pub(super) fn key(self, key: impl Into<Option<KeyCode>>) -> Item {
        Item { hotkey: key.into(), ..self }
    }
}

impl Page {
    pub fn item(&self, cell: Cell) -> Option<&Item> {
        self.rows.get(cell.row)?.get(cell.column)
    }

    pub(super) fn cell_with_hotkey(&self, key: KeyCode) -> Option<Cell> {
        self.rows.iter().enumerate().find_map(|(row, items)| {
            Some(Cell { row, column: items.iter().position(|item| item.hotkey == Some(key))? })
        })
    }

    /// Makes a page with one item to a row.
    pub(super) fn column(title: impl Into<String>, items: impl IntoIterator<Item = Item>) -> Page {
        Page {
            title: title.into(),
            rows: items.into_iter().map(|item| vec![item]).collect(),
            ..default()
        }
    }
}

/// Gives the choice that is so many steps on from `now`, wrapping round at the ends.
pub(super) fn cycle<T: Copy + PartialEq>(choices: &[T], now: T, steps: i8) -> T {
    let at = choices.iter().position(|choice| *choice == now).unwrap_or(0);
    choices[(at as isize + isize::from(steps)).rem_euclid(choices.len() as isize) as usize]
}
