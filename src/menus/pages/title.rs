//! The title screen.

use bevy::prelude::*;
use course::CourseId;
use sim::{Mode, Setup};

use super::{Screen, SeedKind, link, seed::ask_for_seed, settings::full_screen_button};
use crate::{
    format,
    menus::{ChosenSetup, Item, Layout, Menu, Page, page::cycle, show_title},
    platform::host,
    play::{self, Plan},
    save::{Library, Settings},
};

pub fn title(world: &World) -> Page {
    let ChosenSetup(chosen) = world.resource::<ChosenSetup>();
    let (course, mode) = (&chosen.course, chosen.terms.mode);
    let today = || play::new_setup(play::todays_daily(), Mode::Endless);
    let (label, modes, freeway): (String, &[Mode], Item) = if course.is_endless() {
        let seed = ask_for_seed("Seed", SeedKind::Freeway, course.name())
            .showing(format::shortened(course.name(), 22))
            .help("A word is a world. The same seed gives everyone the same freeway and the same traffic.");
        ("Drive".into(), &[Mode::Endless, Mode::Sprint, Mode::Cruise], seed)
    } else {
        let back = Item::button("Freeway", return_to_freeway)
            .help("Back to Endless, Sprint and Cruise, in traffic.");
        let label = format!("Drive {}", format::shortened(course.name(), 16));
        (label, &[Mode::Trial, Mode::Cruise], back)
    };
    let items = [
        Item::button(label, |world| drive(world, world.resource::<ChosenSetup>().0.clone()))
            .showing(best(world, chosen))
            .help(describe(mode)),
        Item::dial("Mode", format::capitalised(format::mode(mode)), move |world, step| {
            let ChosenSetup(setup) = &mut *world.resource_mut();
            *setup = setup.clone().with_terms(cycle(modes, mode, step));
        })
        .help(describe(mode)),
        freeway,
        Item::button("Daily", move |world| drive(world, today()))
            .showing(best(world, &today()))
            .help("Endless, on the road that everyone has until midnight UTC."),
        link("Circuits", Screen::Circuits).help(
            "Time trials on our tracks, on any seed's, and on your own. The editor is here too.",
        ),
        ask_for_seed("Tour", SeedKind::Region, "")
            .help("A land of towns and mountain roads from any seed, crossed against the clock."),
        list("Records", Screen::Records).help("Your best on each seed, in each mode."),
        list("Runs", Screen::Runs)
            .help("Every drive is kept, to watch or to race. A friend's run opens here too."),
        link("Settings", Screen::Settings),
        if host::HAS_WINDOW {
            Item::button("Quit", |world| _ = world.write_message(AppExit::Success))
        } else {
            full_screen_button()
        },
    ];
    Page { layout: Layout::Title, ..Page::column("NIGHTLANE", items) }
}

/// Opens a list of runs, with any that another tab or window has saved meanwhile.
fn list(label: &str, screen: Screen) -> Item {
    Item::button(label, move |world| {
        world.resource_mut::<Library>().refresh();
        world.resource_mut::<Menu>().open(screen.clone());
    })
}

fn return_to_freeway(world: &mut World) {
    let choice = ChosenSetup::last(world, CourseId::is_endless);
    world.insert_resource(choice);
    show_title(world);
}

pub fn drive(world: &mut World, setup: Setup) {
    play::request(world, Plan::drive(setup, Vec::new()));
}

/// Writes the record for a setup, or nothing while there is none.
pub fn best(world: &World, setup: &Setup) -> String {
    let settings = world.resource::<Settings>();
    let record = world.resource::<Library>().record(settings, setup);
    record.map_or(String::new(), |best| {
        format!("best {}", format::result(&best.summary, settings.units))
    })
}

pub fn describe(mode: Mode) -> &'static str {
    match mode {
        Mode::Endless => "Endless: go fast and pass close for points, until you are wrecked.",
        Mode::Sprint => "Sprint: 10 km against the clock, for a medal.",
        Mode::Trial => "Time trial: against the clock and your ghost, for a medal.",
        _ => "Cruise: no wreck and no score, and the autopilot if you want it.",
    }
}
