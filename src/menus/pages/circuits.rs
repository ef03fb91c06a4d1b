//! The circuits and tracks that there are to drive, and one of them.

use std::{collections::HashSet, path::PathBuf};

use bevy::prelude::*;
use course::{Course, CourseId, track::built_in};
use sim::{Mode, Setup, Terms};

use super::{
    Screen, Sort,
    clipboard::copy,
    link,
    lists::unreadable,
    title::{best, describe, drive},
    typing::ask_for_seed,
};
use crate::{
    editor, files,
    save::{Home, Library, Settings},
    menus::{Choice, Item, Layout, Page, page::cycle},
    format,
};

/// Of the courses that are known only from their runs.
const RECENT: usize = 12;
const LAPS: [u8; 8] = [1, 2, 3, 4, 5, 10, 20, 50];

pub fn circuits(world: &World) -> Page {
    let ours = built_in().iter().map(|track| (CourseId::Track(track.clone()), None));
    let (mut courses, mut damaged): (Vec<_>, Vec<Item>) = (ours.collect(), Vec::new());
    let folder = world.get_resource::<Home>().map(Home::tracks);
    for path in folder.into_iter().flat_map(|folder| files::list(&folder, "ron")) {
        match files::load_track(&path) {
            Ok(track) => courses.push((CourseId::Track(track), Some(path))),
            Err(failure) => damaged.push(unreadable(&path, &failure)),
        }
    }
    // Of a track that has been edited or renamed, only the latest is listed.
    let most = courses.len() + RECENT;
    let names = |course: &CourseId| [course.to_string(), course.road_key()];
    let mut listed: HashSet<String> = courses.iter().flat_map(|(it, _)| names(it)).collect();
    for entry in &world.resource::<Library>().entries {
        let course = &entry.summary.setup.course;
        if courses.len() < most
            && matches!(course, CourseId::Circuit(..) | CourseId::Track(_))
            && !names(course).iter().any(|name| listed.contains(name))
        {
            listed.extend(names(course));
            courses.push((course.clone(), None));
        }
    }

    let row = |(index, (course, file)): (usize, (CourseId, Option<PathBuf>))| {
        let help = match &file {
            Some(path) => format!("Saved as {}", path.display()),
            None if index < built_in().len() => "Comes with the game.".to_owned(),
            None => format!("Driven lately: {}", format::course(&course)),
        };
        link(format::shortened(course.name(), 40), Screen::Course(course.clone(), file))
            .showing(best(world, &trial(world, &course)))
            .help(help)
            .mapping(&course)
    };
    let mut page =
        Page::column("Circuits", courses.into_iter().enumerate().map(row).chain(damaged));
    let makers = vec![
        ask_for_seed("From a seed", Sort::Circuit, "").help("Any text makes a circuit."),
        Item::button("Track editor", |world| editor::open(world, None, None)).help(
            "Draw your own. To drive a real circuit, drop its CSV, GeoJSON or GPX on this window.",
        ),
    ];
    page.rows.insert(0, makers);
    Page { layout: Layout::Table, ..page }
}

/// Over the laps that were last chosen for it.
fn trial(world: &World, course: &CourseId) -> Setup {
    let Choice(chosen) = world.resource::<Choice>();
    let laps = if chosen.course == *course { chosen.terms.laps } else { 0 };
    Setup::new(course.clone(), Terms::from(Mode::Trial).with_laps(laps))
}

pub fn course(world: &World, course: &CourseId, file: Option<&PathBuf>) -> Page {
    let (trial, settings) = (trial(world, course), world.resource::<Settings>());
    let start = |setup: Setup| {
        let (label, help) =
            (format::capitalised(format::mode(setup.terms.mode)), describe(setup.terms.mode));
        let best = best(world, &setup);
        Item::button(label, move |world| drive(world, setup.clone())).showing(best).help(help)
    };
    let laps = course.laps().map(|_| {
        let trial = trial.clone();
        Item::dial("Laps", trial.terms.laps.to_string(), move |world, step| {
            let terms = trial.terms.with_laps(cycle(&LAPS, trial.terms.laps, step));
            world.insert_resource(Choice(Setup::new(trial.course.clone(), terms)));
        })
    });
    let edit = course.track().map(|track| {
        let (label, file) = (if file.is_some() { "Edit" } else { "Edit a copy" }, file.cloned());
        Item::button(label, move |world| editor::open(world, Some(track.clone()), file.clone()))
            .key(KeyCode::KeyE)
    });
    let share = file.map(|path| ("Copy the file's path", path.display().to_string()));
    let share = share.or(course.seed().map(|seed| ("Copy the seed", seed.to_string())));
    let share = share.map(|(label, text)| Item::button(label, move |world| copy(world, &text)));
    let items = [
        Some(start(trial)),
        laps,
        Some(start(Setup::new(course.clone(), Mode::Cruise))),
        edit,
        share,
    ];

    let metres = Course::new(course.clone()).race().map_or(0.0, |race| race.length());
    let best_lap = world.resource::<Library>().best_lap(settings, course);
    let note = [
        Some(format::distance(settings.units, metres, 2)),
        best_lap.map(|ticks| format!("best lap {}", format::ticks(ticks))),
    ];
    Page {
        kicker: format::noun(course).into(),
        note: note.into_iter().flatten().collect::<Vec<_>>().join("  ·  "),
        map: Some(course.clone()),
        ..Page::column(format::shortened(course.name(), 20), items.into_iter().flatten())
    }
}
