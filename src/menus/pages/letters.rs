//! Typing a line of text, with letters to pick for a player who has no keyboard.

use bevy::prelude::*;

use super::{Screen, Spelling, complain, seed::use_seed};
use crate::{
    menus::{
        Edit, Item, Keycaps, Menu, Page,
        copy_link::{AwaitingName, copy_link_to_run},
        navigation::edit_field,
        paste::paste,
    },
    platform::host,
    save::{Settings, site_address},
};

const LETTERS: [&str; 4] = ["1234567890", "abcdefghij", "klmnopqrst", "uvwxyz-.'!"];

/// Makes a button that shows some text, and opens the screen that changes it.
pub fn ask_for(label: &str, spelling: Spelling, now: String) -> Item {
    let shown = now.clone();
    let act = move |world: &mut World| {
        let mut menu = world.resource_mut::<Menu>();
        menu.suggest(&now);
        menu.open(Screen::Letters(spelling));
    };
    Item::button(label, act).showing(shown)
}

pub fn letters(world: &World, spelling: Spelling) -> Page {
    let (title, note, done) = match spelling {
        Spelling::Seed(kind) => {
            ("Seed", "", Item::button("Done", move |world| use_seed(world, kind)))
        }
        Spelling::Name => ("Your name", "", Item::button("Done", use_name)),
        Spelling::Signature => (
            "Your name",
            "Your friend sees it over your ghost.",
            Item::button("Copy the link", sign_link),
        ),
        Spelling::SiteAddress => (
            "The site's address",
            "Links lead to the browser game there. Any link to it can be pasted.",
            Item::button("Done", use_address),
        ),
    };
    let mut rows = vec![vec![done]];
    let mut last_row =
        vec![Item::button("Paste", paste), edit_button("Clear", Edit::Replace(String::new()))];
    // In a browser a touch on the field raises the phone's own keyboard.
    if host::HAS_WINDOW || !world.resource::<Keycaps>().on_touch {
        let letter = |letter: char| edit_button(&letter.to_string(), Edit::Type(letter.into()));
        rows.extend(LETTERS.map(|row| row.chars().map(letter).collect()));
        last_row.splice(
            ..0,
            [edit_button("Space", Edit::Type(" ".into())), edit_button("Erase", Edit::Erase)],
        );
    }
    rows.push(last_row);
    Page { title: title.into(), note: note.into(), has_field: true, rows, ..default() }
}

pub fn edit_button(label: &str, edit: Edit) -> Item {
    Item::button(label, move |world| edit_field(world, edit.clone()))
}

fn use_name(world: &mut World) {
    let name = world.resource::<Menu>().field.text.clone();
    world.resource_mut::<Settings>().rename(&name);
    world.resource_mut::<Menu>().back();
}

fn sign_link(world: &mut World) {
    use_name(world);
    if let Some(AwaitingName(run)) = world.remove_resource() {
        copy_link_to_run(world, &run);
    }
}

fn use_address(world: &mut World) {
    match site_address(&world.resource::<Menu>().field.text) {
        Ok(address) => {
            world.resource_mut::<Settings>().site_address = address;
            world.resource_mut::<Menu>().back();
        }
        Err(failure) => complain(world, &failure),
    }
}
