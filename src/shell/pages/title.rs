//! The title screen.

use bevy::prelude::*;
use course::CourseId;
use sim::{Mode, Setup};

use super::{Screen, link};
use crate::{
    play::{self, Plan},
    profile::{Library, Settings},
    shell::{Choice, Item, Layout, Menu, Page, page::cycle},
    words,
};

pub fn title(world: &World) -> Page {
    let (Choice { course, mode }, settings) =
        (world.resource::<Choice>().clone(), world.resource::<Settings>());
    let best = |course: &CourseId, mode: Mode| {
        let record = world.resource::<Library>().record(settings, course, mode);
        record.map_or(String::new(), |best| {
            format!("best {}", words::result(&best.summary, settings.units))
        })
    };
    let today = play::daily_course(jiff::Timestamp::now());
    let seed = course.seed().to_string();
    let items = [
        Item::button("Drive", |world| {
            let Choice { course, mode } = world.resource::<Choice>().clone();
            drive(world, course, mode);
        })
        .showing(best(&course, mode))
        .help(describe(mode)),
        Item::dial("Mode", words::capitalised(mode), |world, step| {
            let mut choice = world.resource_mut::<Choice>();
            choice.mode = cycle(&[Mode::Endless, Mode::Sprint, Mode::Cruise], choice.mode, step);
        })
        .help(describe(mode)),
        Item::button("Seed", move |world| {
            let mut menu = world.resource_mut::<Menu>();
            menu.suggest(&seed);
            menu.open(Screen::Seed);
        })
        .showing(words::shortened(course.seed().as_str(), 22))
        .help("A word is a world. The same seed gives everyone the same road and the same traffic."),
        Item::button("Daily", |world| drive(world, play::daily_course(jiff::Timestamp::now()), Mode::Endless))
            .showing(best(&today, Mode::Endless))
            .help("Endless, on the road that everyone has until midnight UTC."),
        link("Records", Screen::Records).help("Your best on each seed, in each mode."),
        link("Runs", Screen::Runs).help("Every drive is kept, to watch or to race. Drop a friend's run on this window to race it."),
        link("Settings", Screen::Settings),
        Item::button("Quit", |world| _ = world.write_message(AppExit::Success)),
    ];
    Page { layout: Layout::Title, ..Page::column("NIGHTLANE", items) }
}

pub fn drive(world: &mut World, course: CourseId, mode: Mode) {
    play::begin(world, Plan::drive(Setup::new(course, mode), Vec::new()));
}

fn describe(mode: Mode) -> &'static str {
    match mode {
        Mode::Endless => "Endless: go fast and pass close for points, until you are wrecked.",
        Mode::Sprint => "Sprint: 10 km against the clock, for a medal.",
        _ => "Cruise: no wreck and no score, and the autopilot if you want it.",
    }
}
