//! Choosing a seed, and typing without a keyboard.

use bevy::prelude::*;
use course::{CourseId, SeedText};
use sim::{Mode, Setup};

use super::{Screen, Sort, Subject, complain, copy_draft, link, paste};
use crate::{
    failure::Failure,
    play::fresh_seed,
    save::{Library, Settings},
    menus::{Choice, Item, Menu, Page, show_title},
    format::shortened,
};

const RECENT: usize = 5;
const LETTERS: [&str; 4] = ["1234567890", "abcdefghij", "klmnopqrst", "uvwxyz-.'!"];

impl Sort {
    pub fn of(course: &CourseId) -> Option<Sort> {
        match course {
            CourseId::Freeway(_) => Some(Sort::Freeway),
            CourseId::Circuit(..) => Some(Sort::Circuit),
            CourseId::Region(_) => Some(Sort::Region),
            _ => None,
        }
    }

    pub fn course(self, seed: SeedText, settings: &Settings) -> CourseId {
        match self {
            Sort::Freeway => CourseId::Freeway(seed),
            Sort::Circuit => CourseId::Circuit(seed, settings.recipe()),
            Sort::Region => CourseId::Region(seed),
        }
    }
}

/// Opens the seed screen, with a suggestion of its own if `now` is empty.
pub fn ask_for_seed(label: &str, sort: Sort, now: &str) -> Item {
    let now = now.to_owned();
    Item::button(label, move |world| {
        let mut menu = world.resource_mut::<Menu>();
        menu.suggest(&if now.is_empty() { fresh_seed().to_string() } else { now.clone() });
        menu.open(Screen::Seed(sort));
    })
}

pub fn seed(world: &World, sort: Sort) -> Page {
    let mut recent: Vec<&CourseId> = Vec::new();
    for entry in world.resource::<Library>().own(world.resource()) {
        let course = &entry.summary.setup.course;
        if recent.len() < RECENT && Sort::of(course) == Some(sort) && !recent.contains(&course) {
            recent.push(course);
        }
    }
    let random = |world: &mut World| world.resource_mut::<Menu>().suggest(fresh_seed().as_str());
    let mut rows = vec![
        vec![
            Item::button("Use this seed", move |world| use_seed(world, sort))
                .help("Type any text. Letter case does not matter."),
        ],
        vec![
            Item::button("Random", random),
            Item::button("Paste", paste),
            Item::button("Copy", copy_draft),
            link("Letters", Screen::Letters(Subject::Seed(sort)))
                .help("For typing with a pad or a mouse."),
        ],
    ];
    rows.extend(recent.into_iter().map(|course| {
        let (label, chosen) = (shortened(course.name(), 26), course.clone());
        vec![
            Item::button(label, move |world| choose(world, chosen.clone()))
                .showing("recent")
                .mapping(course),
        ]
    }));
    let typed = world.resource::<Menu>().draft.parse().ok().filter(|_| sort == Sort::Circuit);
    let map = typed.map(|seed| sort.course(seed, world.resource()));
    let (title, note) = match sort {
        Sort::Freeway => ("Seed", ""),
        Sort::Circuit => ("Circuit", "Each seed makes a circuit of its own."),
        Sort::Region => ("Tour", "Each seed makes a land of towns to cross."),
    };
    Page { title: title.into(), note: note.into(), has_field: true, map, rows, ..default() }
}

pub fn letters(subject: Subject) -> Page {
    let typing = |label: String, text: String| {
        Item::button(label, move |world| world.resource_mut::<Menu>().type_text(&text))
    };
    let (title, done) = match subject {
        Subject::Seed(sort) => ("Seed", Item::button("Done", move |world| use_seed(world, sort))),
        Subject::Name => ("Your name", Item::button("Done", use_name)),
    };
    let mut rows = vec![vec![done]];
    rows.extend(
        LETTERS.map(|row| row.chars().map(|letter| typing(letter.into(), letter.into())).collect()),
    );
    rows.push(vec![
        typing("Space".into(), " ".into()),
        Item::button("Erase", |world| world.resource_mut::<Menu>().erase()),
    ]);
    Page { title: title.into(), has_field: true, rows, ..default() }
}

fn use_seed(world: &mut World, sort: Sort) {
    match world.resource::<Menu>().draft.parse() {
        Ok(seed) => choose(world, sort.course(seed, world.resource())),
        Err(error) => complain(world, &Failure::new(crate::format::capitalised(error))),
    }
}

fn choose(world: &mut World, course: CourseId) {
    if !course.is_endless() {
        return world.resource_mut::<Menu>().open(Screen::Course(course, None));
    }
    let Choice(setup) = &mut *world.resource_mut();
    let mode = if setup.course.is_endless() { setup.terms.mode } else { Mode::Endless };
    *setup = Setup::new(course, mode);
    show_title(world);
}

fn use_name(world: &mut World) {
    let name = world.resource::<Menu>().draft.clone();
    world.resource_mut::<Settings>().rename(&name);
    world.resource_mut::<Menu>().back();
}
