//! Seeds to and from the system's clipboard.

use arboard::Clipboard;
use bevy::{platform::cell::SyncCell, prelude::*};
use course::CourseId;

use crate::{
    notice::Notice,
    menus::{Item, Menu},
    format::shortened,
};

/// On X11 and Wayland what was copied lasts only as long as its owner does.
#[derive(Resource)]
struct Held(SyncCell<Option<Clipboard>>);

fn with_clipboard<T>(
    world: &mut World,
    act: impl FnOnce(&mut Clipboard) -> Result<T, arboard::Error>,
) -> Option<T> {
    let mut held = world.get_resource_or_insert_with(|| Held(SyncCell::new(Clipboard::new().ok())));
    held.0.get().as_mut().and_then(|clipboard| act(clipboard).ok())
}

pub fn copy(world: &mut World, text: &str) {
    let copied = with_clipboard(world, |clipboard| clipboard.set_text(text)).is_some();
    world.write_message(Notice::new(if copied {
        "Copied"
    } else {
        "There is no clipboard to copy to"
    }));
}

/// A track has none.
pub fn copy_seed(course: &CourseId) -> Option<Item> {
    let seed = course.seed()?.to_string();
    let shown = shortened(&seed, 18);
    Some(Item::button("Copy the seed", move |world| copy(world, &seed)).showing(shown))
}

pub fn copy_draft(world: &mut World) {
    let draft = world.resource::<Menu>().draft.clone();
    copy(world, &draft);
}

pub fn paste(world: &mut World) {
    match with_clipboard(world, Clipboard::get_text) {
        Some(text) => {
            world.resource_mut::<Menu>().type_text(text.trim().lines().next().unwrap_or_default())
        }
        None => _ = world.write_message(Notice::new("There is no text to paste")),
    }
}
