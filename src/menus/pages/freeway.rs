//! The freeway's modes, with its seed and its traffic.

use bevy::prelude::*;
use sim::{Mode, TrafficLevel};

use super::{SeedKind, drive, drive_button, seed::ask_for_seed, settings::classic};
use crate::{
    format::{capitalised, shortened},
    menus::{
        ChosenFreeway, Item, Page,
        chosen_setup::{daily, on_freeway},
        page::cycle,
    },
    save::Settings,
};

pub fn freeway(world: &World) -> Page {
    let (ChosenFreeway(course), settings) = (world.resource(), world.resource::<Settings>());
    // A phone shows no help, so a few words say what a mode is until it has a record.
    let told = |item: Item, words: &str| if item.is_bare() { item.detail(words) } else { item };
    let modes = [
        (Mode::Endless, "score until wrecked"),
        (Mode::Sprint, "against the clock"),
        (Mode::Cruise, "just drive"),
    ]
    .map(|(mode, words)| {
        told(drive_button(world, capitalised(mode), on_freeway(world, mode)), words)
    });
    // The day may change while the page is open.
    let today = Item::button("Daily", |world| drive(world, daily()));
    let others = [
        told(today.showing(super::best(world, &daily())), "one road for everyone")
            .help("Endless in normal traffic, on the road that everyone has until midnight UTC."),
        ask_for_seed("Seed", SeedKind::Freeway, course.name())
            .showing(shortened(course.name(), 22))
            .help("A word is a world: everyone gets the same road and traffic. Dawn uses it too."),
        classic(settings),
    ];
    let traffic = (!settings.classic).then(|| traffic(settings.traffic));
    Page::column("Freeway", modes.into_iter().chain(others).chain(traffic))
}

fn traffic(level: TrafficLevel) -> Item {
    let feel = match level {
        TrafficLevel::Light => "Flat out, for the view.",
        TrafficLevel::Heavy => "Rush hour: every gap is worked for.",
        _ => "Packs to thread, with room to breathe between them.",
    };
    Item::dial("Traffic", capitalised(level), move |world, step| {
        world.resource_mut::<Settings>().traffic = cycle(TrafficLevel::ALL, level, step);
    })
    .help(format!("{feel} Each level has its own records, in Dawn too."))
}
