//! Buttons that give the player something to send to a friend.

use bevy::prelude::*;
use run::{Link, Run};
use sim::Setup;

use super::complain;
use crate::{
    failure::Failure,
    format,
    menus::{
        COPY_LINK, Item,
        copy_link::{copy_link, copy_link_to_run},
        text_field::copy,
    },
    notice::Notice,
    platform::{Clipboard, File, Storage, host},
};

/// No run or track is larger than this many bytes.
const LARGEST_FILE: u64 = 128 << 20;

/// `load` is called only when the button is chosen.
pub fn link_to_run(load: impl Fn(&World) -> Result<Run, Failure> + Send + Sync + 'static) -> Item {
    let act = move |world: &mut World| match load(world) {
        Ok(run) => copy_link_to_run(world, &run),
        Err(failure) => complain(world, &failure),
    };
    Item::button("Copy a link", act).key(COPY_LINK.key).help(
        "The link holds the whole run. Whoever opens it races your ghost, in the same traffic.",
    )
}

pub fn link_to_course(label: &str, setup: &Setup) -> Item {
    let link = Link::Course(setup.clone());
    Item::button(label, move |world| copy_link(world, &link))
        .help(format!("Whoever opens it drives this {}.", format::noun(&setup.course)))
}

/// Makes the button that shares a run's course without the run. A friend brings their own car.
pub fn link_to_its_course(setup: &Setup) -> Item {
    let setup = &setup.clone().with_terms(setup.terms.with_car(default()));
    link_to_course(&format!("Share the {}", format::noun(&setup.course)), setup)
}

/// A desktop copies the file's path, and a browser downloads it.
pub fn hand_over(file: &File) -> Item {
    let file = file.clone();
    if !host::HAS_PATHS {
        return Item::button("Save the file", move |world| download(world, &file))
            .key(KeyCode::KeyS);
    }
    let help = format!("Send this file to a friend: {file}");
    let act = move |world: &mut World| {
        let notice = copy(&mut world.resource_mut::<Clipboard>(), &file.to_string());
        world.write_message_batch(notice);
    };
    Item::button("Copy the file's path", act).help(help)
}

fn download(world: &mut World, file: &File) {
    let bytes = file.read(LARGEST_FILE).map_err(|_| Failure::of_file(file, "has been deleted"));
    match bytes
        .and_then(|bytes| world.resource::<Storage>().exports().create([file.name()], &bytes))
    {
        Ok(saved) => _ = world.write_message(Notice::new(format!("Saved {saved}"))),
        Err(failure) => complain(world, &failure),
    }
}
