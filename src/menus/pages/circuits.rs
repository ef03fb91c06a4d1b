//! The circuits and tracks that there are to drive, and one of them.

use std::collections::HashSet;

use bevy::prelude::*;
use course::{CourseId, track::built_in};
use sim::{Mode, Setup, Terms};

use super::{
    Screen, SeedKind, best,
    delete::{Deletion, delete_button},
    drive_button, link,
    runs::unreadable_row,
    seed::ask_for_seed,
    settings::classic,
    sharing::{hand_over, link_to_course},
};
use crate::{
    format,
    menus::{
        COPY_LINK, ChosenSetup, EditorRequest, Item, Layout, Page, Preview,
        chosen_setup::ChosenLaps, open_file::open_button, page::cycle,
    },
    platform::{File, Storage},
    play::new_setup,
    save::{self, Library, Settings, Unreadable},
};

/// The list holds at most this many courses that are known only from their runs.
const MOST_RECENT: usize = 12;
const LAPS: [u8; 8] = [1, 2, 3, 4, 5, 10, 20, 50];

struct Listed {
    course: CourseId,
    file: Option<File>,
    help: String,
}

pub fn circuits(world: &World) -> Page {
    let ours = built_in().iter().map(|track| Listed {
        course: CourseId::Track(track.clone()),
        file: None,
        help: "Comes with the game.".into(),
    });
    let (mut listed, mut unreadable): (Vec<Listed>, Vec<Item>) = (ours.collect(), Vec::new());
    for file in world.get_resource::<Storage>().map(save::track_files).unwrap_or_default() {
        match save::load_track(&file) {
            Ok(track) => listed.push(Listed {
                course: CourseId::Track(track),
                help: format!("Saved as {file}"),
                file: Some(file),
            }),
            Err(failure) => unreadable.push(unreadable_row(&Unreadable { file, failure })),
        }
    }
    listed.extend(driven_lately(world.resource(), &listed));

    let row = |Listed { course, file, help }: Listed| {
        link(format::shortened(course.name(), 40), Screen::Course { course: course.clone(), file })
            .showing(best(world, &trial(world, &course)))
            .help(help)
            .mapping(&course)
    };
    let mut page = Page::column("Circuits", listed.into_iter().map(row).chain(unreadable));
    let edit = |world: &mut World| EditorRequest::Open { track: None, file: None }.send(world);
    let makers = vec![
        ask_for_seed("From a seed", SeedKind::Circuit, "").help("Any text makes a circuit."),
        ask_for_seed("Tour", SeedKind::Region, "")
            .help("A land of towns and mountain roads from any seed, crossed against the clock."),
    ];
    let tools = vec![
        Item::button("Track editor", edit).help("Draw your own."),
        open_button("Drive a friend's track, or a real road from a map, a ride or a lap log."),
    ];
    page.rows.splice(..0, [makers, tools]);
    let kicker = if world.resource::<Settings>().classic { "Classic" } else { "" };
    Page { layout: Layout::Table, kicker: kicker.into(), ..page }
}

/// Of a track that has been edited or renamed, only the latest version is listed.
fn driven_lately(library: &Library, listed: &[Listed]) -> Vec<Listed> {
    let names = |course: &CourseId| [course.to_string(), course.road_key()];
    let mut seen: HashSet<String> = listed.iter().flat_map(|row| names(&row.course)).collect();
    let mut is_new = |course: &CourseId| {
        let names = names(course);
        let is_new = !names.iter().any(|name| seen.contains(name));
        seen.extend(names.into_iter().filter(|_| is_new));
        is_new
    };
    let courses = library.entries.iter().map(|entry| &entry.summary.setup.course);
    courses
        .filter(|course| matches!(course, CourseId::Circuit(..) | CourseId::Track(_)))
        .filter(|course| is_new(course))
        .take(MOST_RECENT)
        .map(|course| Listed {
            course: course.clone(),
            file: None,
            help: format!("Driven lately: {}", format::course(course)),
        })
        .collect()
}

/// Gives a course's time trial, over the laps that were last chosen for it.
fn trial(world: &World, course: &CourseId) -> Setup {
    let ChosenSetup(chosen) = world.resource();
    let laps = match world.get_resource() {
        Some(ChosenLaps(set_for, laps)) if set_for == course => *laps,
        _ if chosen.course == *course => chosen.terms.laps,
        _ => 0,
    };
    let setup = new_setup(course.clone(), Terms::from(Mode::Trial).with_laps(laps));
    setup.with_rules(world.resource::<Settings>().rules())
}

pub fn course(world: &World, course: &CourseId, file: Option<&File>) -> Page {
    let trial = trial(world, course);
    let start = |setup: Setup| {
        drive_button(world, format::capitalised(format::mode(setup.terms.mode)), setup)
    };
    let laps = course.laps().map(|_| {
        let trial = trial.clone();
        Item::dial("Laps", trial.terms.laps.to_string(), move |world, step| {
            let laps = cycle(&LAPS, trial.terms.laps, step);
            world.insert_resource(ChosenLaps(trial.course.clone(), laps));
        })
    });
    let edit = course.track().map(|track| {
        let label = if file.is_some() { "Edit" } else { "Edit a copy" };
        let request = EditorRequest::Open { track: Some(track), file: file.cloned() };
        Item::button(label, move |world| request.clone().send(world)).key(KeyCode::KeyE)
    });
    let deletion = |file: &File| Deletion::Track { name: course.name().into(), file: file.clone() };
    let items = [
        Some(start(trial.clone())),
        laps,
        Some(start(trial.clone().with_terms(Mode::Cruise))),
        Some(classic(world.resource())),
        edit,
        Some(link_to_course("Copy a link", &trial).key(COPY_LINK.key)),
        file.map(hand_over),
        file.map(deletion).map(delete_button),
    ];
    Page {
        kicker: format::noun(course).into(),
        note: length_and_best_lap(world, &trial),
        map: Some(course.clone()),
        ..Page::column(format::shortened(course.name(), 20), items.into_iter().flatten())
    }
}

/// An ellipsis holds the length's place until the preview is built, so that no row jumps.
fn length_and_best_lap(world: &World, setup: &Setup) -> String {
    let settings = world.resource::<Settings>();
    let built =
        world.resource::<Preview>().course.as_ref().filter(|built| *built.id() == setup.course);
    let length = match built.and_then(|built| built.race()) {
        Some(race) => format::distance(settings.units, race.length(), 2),
        None => "…".to_owned(),
    };
    match world.resource::<Library>().best_lap(settings, setup) {
        Some(ticks) => format!("{length}  ·  best lap {}", format::ticks(ticks)),
        None => length,
    }
}
