//! Choosing a seed, and typing without a keyboard.

use bevy::prelude::*;
use course::CourseId;

use super::{Screen, Subject, complain, copy_draft, link, paste};
use crate::{
    failure::Failure,
    play::fresh_course,
    profile::{Library, Settings},
    shell::{Choice, Item, Menu, Page, show_title},
    words::shortened,
};

const RECENT: usize = 5;
const LETTERS: [&str; 4] = ["1234567890", "abcdefghij", "klmnopqrst", "uvwxyz-.'!"];

pub fn seed(world: &World) -> Page {
    let mut recent: Vec<&CourseId> = Vec::new();
    for entry in world.resource::<Library>().own(world.resource()) {
        let course = &entry.summary.setup.course;
        if recent.len() < RECENT && !recent.contains(&course) {
            recent.push(course);
        }
    }
    let random =
        |world: &mut World| world.resource_mut::<Menu>().suggest(fresh_course().seed().as_str());
    let mut rows = vec![
        vec![
            Item::button("Use this seed", use_seed)
                .help("Type any text. Letter case does not matter."),
        ],
        vec![
            Item::button("Random", random),
            Item::button("Paste", paste),
            Item::button("Copy", copy_draft),
            link("Letters", Screen::Letters(Subject::Seed))
                .help("For typing with a pad or a mouse."),
        ],
    ];
    rows.extend(recent.into_iter().cloned().map(|course| {
        let label = shortened(course.seed().as_str(), 26);
        vec![Item::button(label, move |world| choose(world, course.clone())).showing("recent")]
    }));
    Page { title: "Seed".into(), has_field: true, rows, ..default() }
}

pub fn letters(subject: Subject) -> Page {
    let typing = |label: String, text: String| {
        Item::button(label, move |world| world.resource_mut::<Menu>().type_text(&text))
    };
    let (title, done): (&str, fn(&mut World)) = match subject {
        Subject::Seed => ("Seed", use_seed),
        Subject::Name => ("Your name", use_name),
    };
    let mut rows = vec![vec![Item::button("Done", done)]];
    rows.extend(
        LETTERS.map(|row| row.chars().map(|letter| typing(letter.into(), letter.into())).collect()),
    );
    rows.push(vec![
        typing("Space".into(), " ".into()),
        Item::button("Erase", |world| world.resource_mut::<Menu>().erase()),
    ]);
    Page { title: title.into(), has_field: true, rows, ..default() }
}

fn use_seed(world: &mut World) {
    match world.resource::<Menu>().draft.parse() {
        Ok(seed) => choose(world, CourseId::Freeway(seed)),
        Err(error) => complain(world, &Failure::new(crate::words::capitalised(error))),
    }
}

fn choose(world: &mut World, course: CourseId) {
    world.resource_mut::<Choice>().course = course;
    show_title(world);
}

fn use_name(world: &mut World) {
    let name = world.resource::<Menu>().draft.clone();
    world.resource_mut::<Settings>().rename(&name);
    world.resource_mut::<Menu>().back();
}
