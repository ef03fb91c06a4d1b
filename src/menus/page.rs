//! What a screen holds, and what each of its items does.

use std::sync::Arc;

use bevy::prelude::*;
use course::CourseId;

#[derive(Clone, Default)]
pub struct Page {
    pub layout: Layout,
    /// Small, above the title.
    pub kicker: String,
    pub title: String,
    /// Bright, below it.
    pub banner: String,
    /// Names with their figures.
    pub figures: Vec<(String, String)>,
    pub note: String,
    /// Whether it takes typing, into [`Menu::draft`](super::Menu).
    pub has_field: bool,
    /// The course whose map is shown beside it, unless the item with the focus has its own.
    pub map: Option<CourseId>,
    pub rows: Vec<Vec<Item>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Layout {
    /// The game's name, large, over a column.
    Title,
    #[default]
    Column,
    /// Wider, for lists.
    Table,
}

#[derive(Clone)]
pub struct Item {
    pub label: String,
    pub value: String,
    /// Shown while it has the focus.
    pub help: String,
    /// Whether left and right change it.
    pub is_dial: bool,
    /// Chooses it from anywhere on the page.
    pub hotkey: Option<KeyCode>,
    pub map: Option<CourseId>,
    /// Is given -1 or 1.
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
            value: value.into(),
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
    /// One item to a row.
    pub(super) fn column(title: impl Into<String>, items: impl IntoIterator<Item = Item>) -> Page {
        Page {
            title: title.into(),
            rows: items.into_iter().map(|item| vec![item]).collect(),
            ..default()
        }
    }
}

/// The choice so many steps on from `now`, going round.
pub(super) fn cycle<T: Copy + PartialEq>(choices: &[T], now: T, steps: i8) -> T {
    let at = choices.iter().position(|choice| *choice == now).unwrap_or(0);
    choices[(at as isize + isize::from(steps)).rem_euclid(choices.len() as isize) as usize]
}
