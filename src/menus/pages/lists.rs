//! The records, the runs, and what can be done with one.

use std::path::Path;

use bevy::prelude::*;
use run::Run;

use super::{
    Screen,
    clipboard::{copy, copy_seed},
    complain, link,
    results::figures,
    title::drive,
    watch,
};
use crate::{
    failure::Failure,
    play::{self, Plan},
    save::{Entry, Library, Settings},
    menus::{Choice, Item, Layout, Page},
    format,
};

pub fn records(world: &World) -> Page {
    let (library, settings) = (world.resource::<Library>(), world.resource::<Settings>());
    let items =
        library.records(settings).into_iter().map(|(index, entry)| row(index, entry, settings));
    table("Records", items.collect(), "Score in Endless or finish a race to set one.")
}

pub fn runs(world: &World) -> Page {
    let (library, settings) = (world.resource::<Library>(), world.resource::<Settings>());
    let whole =
        library.entries.iter().enumerate().map(|(index, entry)| row(index, entry, settings));
    let damaged = library.damaged.iter().map(|(path, failure)| unreadable(path, failure));
    table("Runs", whole.chain(damaged).collect(), "Every drive will be kept here.")
}

pub fn unreadable(path: &Path, failure: &Failure) -> Item {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Item::button(format::shortened(&name, 48), |_| ())
        .showing("cannot be read")
        .help(format!("{failure}."))
}

fn table(title: &str, items: Vec<Item>, if_empty: &str) -> Page {
    let note = if items.is_empty() { if_empty.to_owned() } else { String::new() };
    Page { layout: Layout::Table, note, ..Page::column(title, items) }
}

fn row(index: usize, entry: &Entry, settings: &Settings) -> Item {
    let run = &entry.summary;
    let by =
        if settings.is_me(&run.driver) { String::new() } else { format!("  ·  {}", run.driver) };
    let label = format!(
        "{}  ·  {}{by}",
        format::shortened(run.setup.course.name(), 22),
        format::terms(&run.setup)
    );
    let unsaved = if entry.path().is_none() { ", not saved yet" } else { "" };
    let help = format!(
        "{}, {} in {}{unsaved}",
        format::date(entry.when),
        format::distance(settings.units, run.outcome.metres, 2),
        format::clock(run.outcome.seconds())
    );
    link(format::shortened(&label, 56), Screen::Run(index))
        .showing(format::result(run, settings.units))
        .help(help)
        .mapping(&run.setup.course)
}

pub fn run(world: &World, index: usize) -> Page {
    let units = world.resource::<Settings>().units;
    let Some(entry) = world.resource::<Library>().entries.get(index) else { return default() };
    let run = &entry.summary;
    let with_run = |label: &str, act: fn(&mut World, Run)| {
        let entry = entry.clone();
        Item::button(label, move |world| match entry.load() {
            Ok(run) => act(world, run),
            Err(failure) => complain(world, &failure),
        })
    };
    let Choice(setup) = Choice::like(&run.setup);
    let path = entry.path().map(|path| path.display().to_string());
    let mut items = vec![
        with_run("Race this ghost", |world, run| play::begin(world, Plan::race(run)))
            .key(KeyCode::KeyG),
        with_run("Watch the replay", |world, run| watch(world, run, Vec::new())).key(KeyCode::KeyV),
        Item::button(format!("Drive this {}", format::noun(&setup.course)), move |world| {
            drive(world, setup.clone())
        }),
    ];
    items.extend(copy_seed(&run.setup.course));
    items.extend(path.map(|path| {
        let help = format!("Send this file to a friend: {path}");
        Item::button("Copy the file's path", move |world| copy(world, &path)).help(help)
    }));
    Page {
        kicker: format!(
            "{}  ·  {}",
            format::terms(&run.setup),
            format::shortened(run.setup.course.name(), 22)
        ),
        figures: figures(run, units),
        map: Some(run.setup.course.clone()),
        note: format!("Driven by {}, {}", run.driver, format::date(entry.when)),
        ..Page::column(format::result(run, units), items)
    }
}
