//! The night school: its lessons, a tier at a time, and the medals that they have won.

use bevy::prelude::*;
use run::Medal;
use sim::{Mode, SchoolEvent, Targets};

use super::{Screen, drive_button, link};
use crate::{
    format::{self, capitalised},
    menus::{Item, Layout, Menu, Page, chosen_setup::on_freeway, page::cycle},
    save::Library,
};

const TIERS: [&str; 4] = ["Basics", "Technique", "Pressure", "Finals"];

pub fn school(world: &World, tier: u8) -> Page {
    let medals = medals_won(world);
    let first = match next_lesson(&medals) {
        Some(lesson) => drive_button(world, "Next lesson", lesson.setup())
            .showing("")
            .detail(numbered(lesson))
            .help(targets(lesson)),
        None => drive_button(world, "On to Dawn", on_freeway(world, Mode::Dawn)),
    };
    let name = TIERS[usize::from(tier) - 1];
    let dial = Item::dial(format!("Tier {tier} of {}", TIERS.len()), name, move |world, step| {
        let tier = cycle(&[1, 2, 3, 4], tier, step);
        world.resource_mut::<Menu>().replace(Screen::School { tier });
    })
    .help("Every lesson is open from the start.");
    let all = SchoolEvent::all().iter().zip(&medals);
    let lessons = all.filter(|(lesson, _)| lesson.tier() == tier).map(|(lesson, medal)| {
        let item = drive_button(world, numbered(lesson), lesson.setup());
        let best =
            if item.value.is_empty() { String::new() } else { format!(" Your {}.", item.value) };
        Item { medal: *medal, ..item }
            .caption(&lesson.goal)
            .showing(medal.map(capitalised).unwrap_or_default())
            .help(format!("{}{best}", targets(lesson)))
    });
    let page = Page::column("Night school", [first, dial].into_iter().chain(lessons));
    Page { layout: Layout::Table, medals, ..page }
}

/// It opens at the tier of the next lesson.
pub fn school_link(world: &World) -> Item {
    let tier = next_lesson(&medals_won(world)).map_or(1, SchoolEvent::tier);
    link("Night school", Screen::School { tier })
        .help("Short drives that each teach or test one thing, for a medal.")
}

/// Gives the best medal that the player's own runs have won in each lesson, from the first.
pub fn medals_won(world: &World) -> Vec<Option<Medal>> {
    let best = |lesson: &SchoolEvent| {
        let own = world.resource::<Library>().own(world.resource()).map(|entry| &entry.summary);
        let tries = own.filter(|run| run.setup.terms.event == lesson.number);
        tries.filter_map(|run| run.school_medal()).min()
    };
    SchoolEvent::all().iter().map(best).collect()
}

/// Gives the first lesson that has no medal.
fn next_lesson(medals: &[Option<Medal>]) -> Option<&'static SchoolEvent> {
    SchoolEvent::all().get(medals.iter().position(Option::is_none)?)
}

fn numbered(lesson: &SchoolEvent) -> String {
    format!("{}. {}", lesson.number, lesson.title)
}

fn targets(lesson: &SchoolEvent) -> String {
    let [gold, silver, bronze] = match lesson.targets {
        Targets::Seconds(times) => times.map(format::clock),
        Targets::Points(scores) => scores.map(format::points),
        _ => default(),
    };
    let car = lesson.setup().terms.car.title();
    format!("In the {car}: gold {gold}, silver {silver}, bronze {bronze}.")
}
