//! Exporting and importing everything that is saved, in the background.

use bevy::prelude::*;

use super::{Menu, Screen};
use crate::{
    notice::Notice,
    platform::{File, Storage},
    play,
    save::{
        Library, Settings,
        backup::{self, Imported},
    },
};

pub fn export_everything(world: &mut World) {
    let storage = world.resource::<Storage>().clone();
    let work = backup::export(storage.clone(), world.resource::<Settings>().clone());
    play::carry_out(world, "Packing everything", work, move |world, bytes| {
        let saved = bytes.and_then(|bytes| storage.exports().create(backup::file_names(), &bytes));
        world.write_message(match saved {
            Ok(file) => Notice::new(format!("Saved {file}")),
            Err(failure) => Notice::of(&failure),
        });
    });
}

pub(super) fn import_everything(world: &mut World, file: File) {
    let work = backup::import(file, world.resource::<Storage>().clone());
    play::carry_out(world, "Importing", work, |world, imported| {
        let notice = imported.map_or_else(|failure| Notice::of(&failure), |it| finish(world, &it));
        world.write_message(notice);
        list_new_runs(world);
    });
}

fn finish(world: &mut World, imported: &Imported) -> Notice {
    let storage = world.resource::<Storage>().clone();
    match imported.apply_settings(&mut world.resource_mut(), &storage) {
        Ok(()) => Notice::warning(format!("{imported}.")),
        Err(failure) => Notice::of(&failure),
    }
}

/// A run's own screens know it by its place in the list, so they are left first.
fn list_new_runs(world: &mut World) {
    let mut menu = world.resource_mut::<Menu>();
    while matches!(menu.top(), Some(Screen::Run(_) | Screen::Delete(_))) {
        menu.back();
    }
    menu.is_stale = true;
    world.resource_mut::<Library>().refresh();
}
