//! Buttons that copy something for a friend.

use bevy::prelude::*;
use course::CourseId;

use crate::{
    format::shortened,
    menus::{Item, text_field::copy},
    platform::{Clipboard, File},
};

/// A track has no seed, and so no such button.
pub fn copy_seed(course: &CourseId) -> Option<Item> {
    let seed = course.seed()?.to_string();
    let shown = shortened(&seed, 18);
    Some(copy_button("Copy the seed", seed).showing(shown))
}

pub fn copy_path(file: &File) -> Item {
    copy_button("Copy the file's path", file.to_string())
        .help(format!("Send this file to a friend: {file}"))
}

fn copy_button(label: &str, text: String) -> Item {
    Item::button(label, move |world: &mut World| {
        let notice = copy(&mut world.resource_mut::<Clipboard>(), &text);
        world.write_message(notice);
    })
}
