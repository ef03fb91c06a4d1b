//! The records, the runs, and what can be done with one.

use bevy::prelude::*;
use run::Run;

use super::{
    Screen, complain,
    delete::{Deletion, delete_button},
    drive,
    invitation::course_and_terms,
    link, race,
    results::figures,
    sharing::{hand_over, link_to_its_course, link_to_run},
};
use crate::{
    format,
    menus::{ChosenSetup, Item, Layout, Menu, Page, open_file::open_button, open_replay::watch},
    save::{Entry, Library, Settings, Unreadable},
};

/// Opens a list of runs, with any that another tab or window has saved meanwhile.
pub fn open_list(label: &str, screen: Screen) -> Item {
    Item::button(label, move |world| {
        world.resource_mut::<Library>().refresh();
        world.resource_mut::<Menu>().open(screen.clone());
    })
}

pub fn records(world: &World) -> Page {
    let (library, settings) = (world.resource::<Library>(), world.resource::<Settings>());
    let records = library.records(settings).into_iter();
    let items = records.map(|index| row(index, &library.entries[index], settings));
    table("Records", items.collect(), "Score in Dawn or Endless, or finish a race, to set one.")
}

pub fn runs(world: &World) -> Page {
    let (library, settings) = (world.resource::<Library>(), world.resource::<Settings>());
    let whole =
        library.entries.iter().enumerate().map(|(index, entry)| row(index, entry, settings));
    let items = whole.chain(library.unreadable.iter().map(unreadable_row));
    let mut page = table("Runs", items.collect(), "Every drive will be kept here.");
    let records = open_list("Records", Screen::Records)
        .help("Your best on each course, in each mode. Classic has records of its own.");
    page.rows.insert(0, vec![records, open_button("Race a friend's run, from its file.")]);
    page
}

pub fn unreadable_row(Unreadable { file, failure }: &Unreadable) -> Item {
    link(format::shortened(&file.name(), 48), Screen::Delete(Deletion::Unreadable(file.clone())))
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
        format::shortened(format::name(&run.setup), 22),
        format::rules_and_terms(&run.setup)
    );
    let unsaved = if entry.file().is_none() { ", not saved yet" } else { "" };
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
        Item::button(label, move |world| match world.resource::<Library>().entries[index].load() {
            Ok(run) => act(world, run),
            Err(failure) => complain(world, &failure),
        })
    };
    let ChosenSetup(setup) = ChosenSetup::like(&run.setup);
    let mut items = vec![
        with_run("Race this ghost", race).key(KeyCode::KeyG),
        with_run("Watch the replay", |world, run| watch(world, run, Vec::new())).key(KeyCode::KeyV),
        Item::button(format!("Drive this {}", format::kind(&setup)), move |world| {
            drive(world, setup.clone())
        }),
        link_to_run(move |world| world.resource::<Library>().entries[index].load()),
    ];
    items.extend(run.setup.terms.school_event().is_none().then(|| link_to_its_course(&run.setup)));
    items.extend(entry.file().map(hand_over));
    items.push(delete_button(Deletion::Run(index)));
    Page {
        kicker: course_and_terms(&run.setup),
        banner: run
            .school_medal()
            .map(|won| format::capitalised(format!("{won} medal")))
            .unwrap_or_default(),
        figures: figures(run, units),
        map: Some(run.setup.course.clone()),
        note: format!("Driven by {}, {}", run.driver, format::date(entry.when)),
        ..Page::column(format::result(run, units), items)
    }
}
