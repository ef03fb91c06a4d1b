//! The title screen.

use bevy::prelude::*;
use sim::{Mode, SchoolEvent};

use super::{
    Screen, drive_button, link,
    runs::open_list,
    school::{medals_won, school_link},
    settings::full_screen_button,
};
use crate::{
    format,
    menus::{
        ChosenSetup, Item, Layout, Page,
        chosen_setup::{offered, on_freeway},
    },
    platform::host,
    play::Plan,
    save::{Library, Settings},
};

pub fn title(world: &World) -> Page {
    let dawn = drive_button(world, "Dawn", on_freeway(world, Mode::Dawn));
    let lessons = SchoolEvent::all().len();
    let passed = medals_won(world).iter().flatten().count();
    let progress = match passed {
        0 => format!("{lessons} lessons"),
        _ => format!("{passed} of {lessons} passed"),
    };
    let items = [
        first_row(world),
        if dawn.is_bare() { dawn.detail("race the sunrise") } else { dawn },
        school_link(world).detail(progress),
        link("Freeway", Screen::Freeway)
            .detail("Endless, Sprint, Daily")
            .help("The other ways to drive in traffic. Choose the seed and the traffic here."),
        link("Circuits", Screen::Circuits).detail("time trials").help(
            "Our tracks, any seed's, your own, and tours across a land. The editor is here too.",
        ),
        link("Garage", Screen::Garage)
            .detail(world.resource::<Settings>().car.title())
            .help("Choose your car and its paint. All four are yours already."),
    ];
    let mut page = Page { layout: Layout::Title, ..Page::column("NIGHTLANE", items) };
    page.rows.push(vec![
        open_list("Runs", Screen::Runs)
            .help("Your records, and every drive to watch or to race. A friend's run opens here."),
        link("Settings", Screen::Settings),
        if host::HAS_WINDOW {
            Item::button("Quit", |world| _ = world.write_message(AppExit::Success))
        } else {
            full_screen_button()
        },
    ]);
    page
}

fn first_row(world: &World) -> Item {
    let settings = world.resource::<Settings>();
    let terms = offered(world).terms.with_magnetism(settings.magnetism_percent.get());
    let setup =
        Plan::drive(offered(world).with_terms(terms), Vec::new()).in_own_car(settings).setup;
    let is_newcomer = world.resource::<Library>().own(settings).next().is_none();
    let label = match setup.terms.event {
        0 => "Drive",
        1 if is_newcomer => "Start here",
        event if event == world.resource::<ChosenSetup>().0.terms.event => "Try again",
        _ => "Next lesson",
    };
    let (terms, name) = (format::rules_and_terms(&setup), format::name(&setup));
    let caption = format!("{}  ·  {}", format::capitalised(terms), format::shortened(name, 22));
    let item = drive_button(world, label, setup);
    Item { value: String::new(), help: with_best(&item), ..item }.caption(caption)
}

/// The caption needs the row's whole width, so the record goes in the help.
fn with_best(Item { help, value, .. }: &Item) -> String {
    if value.is_empty() { help.clone() } else { format!("{help} Your {value}.") }
}
