//! Choosing a seed.

use bevy::prelude::*;
use course::{CourseId, SeedText};
use sim::Mode;

use super::{Screen, SeedKind, Spelling, complain, letters::edit_button, link};
use crate::{
    failure::Failure,
    format::shortened,
    menus::{
        ChosenFreeway, Edit, Item, Menu, Page, change_backdrop, chosen_setup::on_freeway,
        paste::paste,
    },
    play::fresh_seed,
    save::{Library, Settings},
};

const MOST_RECENT: usize = 5;

impl SeedKind {
    pub fn of(course: &CourseId) -> Option<SeedKind> {
        match course {
            CourseId::Freeway(_) => Some(SeedKind::Freeway),
            CourseId::Circuit(..) => Some(SeedKind::Circuit),
            CourseId::Region(_) => Some(SeedKind::Region),
            _ => None,
        }
    }

    pub fn course(self, seed: SeedText, settings: &Settings) -> CourseId {
        match self {
            SeedKind::Freeway => CourseId::Freeway(seed),
            SeedKind::Circuit => CourseId::Circuit(seed, settings.recipe()),
            SeedKind::Region => CourseId::Region(seed),
        }
    }
}

/// Opens the seed screen, with a suggestion of its own if `now` is empty.
pub fn ask_for_seed(label: &str, kind: SeedKind, now: &str) -> Item {
    let now = now.to_owned();
    Item::button(label, move |world| {
        let mut menu = world.resource_mut::<Menu>();
        menu.suggest(&if now.is_empty() { fresh_seed().to_string() } else { now.clone() });
        menu.open(Screen::Seed(kind));
    })
}

pub fn seed(world: &World, kind: SeedKind) -> Page {
    let mut recent: Vec<&CourseId> = Vec::new();
    for entry in world.resource::<Library>().own(world.resource()) {
        let course = &entry.summary.setup.course;
        if recent.len() < MOST_RECENT
            && entry.summary.setup.terms.mode != Mode::School
            && SeedKind::of(course) == Some(kind)
            && !recent.contains(&course)
        {
            recent.push(course);
        }
    }
    let random = |world: &mut World| world.resource_mut::<Menu>().suggest(fresh_seed().as_str());
    let mut rows = vec![
        vec![
            Item::button("Use this seed", move |world| use_seed(world, kind))
                .help("Type any text. Letter case does not matter."),
        ],
        vec![
            Item::button("Random", random),
            Item::button("Paste", paste).help("A friend's link opens here too."),
            edit_button("Copy", Edit::Copy),
            link("Letters", Screen::Letters(Spelling::Seed(kind)))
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
    let typed =
        world.resource::<Menu>().field.text.parse().ok().filter(|_| kind == SeedKind::Circuit);
    let map = typed.map(|seed| kind.course(seed, world.resource()));
    let (title, note) = match kind {
        SeedKind::Freeway => ("Seed", ""),
        SeedKind::Circuit => ("Circuit", "Each seed makes a circuit of its own."),
        SeedKind::Region => ("Tour", "Each seed makes a land of towns to cross."),
    };
    Page { title: title.into(), note: note.into(), has_field: true, map, rows, ..default() }
}

pub fn use_seed(world: &mut World, kind: SeedKind) {
    match world.resource::<Menu>().field.text.parse() {
        Ok(seed) => choose(world, kind.course(seed, world.resource())),
        Err(error) => complain(world, &Failure::new(crate::format::capitalised(error))),
    }
}

fn choose(world: &mut World, course: CourseId) {
    if !course.is_endless() {
        return world.resource_mut::<Menu>().open(Screen::Course { course, file: None });
    }
    world.insert_resource(ChosenFreeway(course));
    let mut menu = world.resource_mut::<Menu>();
    while matches!(menu.top(), Some(Screen::Seed(_) | Screen::Letters(_))) {
        menu.back();
    }
    change_backdrop(world, on_freeway(world, Mode::Cruise));
}
