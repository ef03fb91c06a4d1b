//! Asking before a run or a track is deleted.

use bevy::prelude::*;

use super::{Screen, link};
use crate::{
    failure::Failure,
    format,
    menus::{Item, Menu, Page},
    notice::Notice,
    platform::File,
    save::{Library, Settings},
};

#[derive(Clone, Debug, PartialEq)]
pub enum Deletion {
    /// The number is the run's place in the library.
    Run(usize),
    Track {
        name: String,
        file: File,
    },
    Unreadable(File),
}

pub fn delete_button(deletion: Deletion) -> Item {
    link("Delete…", Screen::Delete(deletion))
}

/// The first row keeps it, so that pressing Enter twice deletes nothing.
pub fn confirm(world: &World, deletion: &Deletion) -> Page {
    let (title, subject, consequence) = match deletion {
        Deletion::Run(index) => {
            let (library, settings) = (world.resource::<Library>(), world.resource::<Settings>());
            let Some(entry) = library.entries.get(*index) else { return default() };
            let result = format::result(&entry.summary, settings.units);
            let course = format::shortened(format::name(&entry.summary.setup), 22);
            let consequence = if library.records(settings).contains(index) {
                "It is your record. Your next best run will take its place."
            } else {
                "Its replay and its ghost go with it."
            };
            ("Delete this run?", format!("{result} on {course}"), consequence)
        }
        Deletion::Track { name, .. } => {
            ("Delete this track?", name.clone(), "The runs that were driven on it are kept.")
        }
        Deletion::Unreadable(file) => {
            ("Delete this file?", file.name(), "A newer Nightlane may be able to open it.")
        }
    };
    let deletion = deletion.clone();
    let items = [
        Item::button("Keep it", |world| world.resource_mut::<Menu>().back()),
        Item::button("Delete it", move |world| {
            let notice = match delete(world, &deletion) {
                Ok(()) => Notice::new("Deleted"),
                Err(failure) => Notice::of(&failure),
            };
            world.write_message(notice);
        })
        .help("This cannot be undone."),
    ];
    Page {
        banner: format::shortened(&subject, 34),
        note: consequence.into(),
        ..Page::column(title, items)
    }
}

/// Afterwards it goes back to the list, past this question and the page that asked it.
fn delete(world: &mut World, deletion: &Deletion) -> Result<(), Failure> {
    let mut library = world.resource_mut::<Library>();
    match deletion {
        Deletion::Run(index) => library.delete(*index)?,
        Deletion::Track { file, .. } | Deletion::Unreadable(file) => {
            file.delete()?;
            library.unreadable.retain(|unreadable| unreadable.file != *file);
        }
    }
    let mut menu = world.resource_mut::<Menu>();
    menu.back();
    if !matches!(deletion, Deletion::Unreadable(_)) {
        menu.back();
    }
    Ok(())
}
