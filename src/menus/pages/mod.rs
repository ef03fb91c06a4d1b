//! Every screen.

mod circuits;
mod controls;
mod delete;
mod freeway;
mod garage;
mod invitation;
mod letters;
mod pause;
mod results;
mod runs;
mod school;
mod seed;
mod settings;
mod sharing;
mod title;
mod verdict;

use bevy::prelude::*;
use course::{CourseId, Rules};
use run::Run;
use sim::{Mode, Setup};

use super::{Item, Menu, Page, start};
use crate::{
    failure::Failure,
    format,
    notice::Notice,
    platform::File,
    play::{self, LastRun, Plan, Session},
    save::{Control, Library, Settings},
};
pub(super) use controls::bind;
use delete::Deletion;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Screen {
    Title,
    /// This screen shows what a link holds.
    Invitation,
    /// The night school lists one tier at a time, counted from 1.
    School {
        tier: u8,
    },
    Freeway,
    Garage,
    Seed(SeedKind),
    Circuits,
    /// Only the player's own tracks have a file.
    Course {
        course: CourseId,
        file: Option<File>,
    },
    /// This screen has letters to pick with a pad or a mouse.
    Letters(Spelling),
    Records,
    Runs,
    /// The number is the run's place in the library.
    Run(usize),
    Delete(Deletion),
    Paused,
    Results,
    Settings,
    Driving,
    Recipe,
    Display,
    Sound,
    Controls,
    Pad,
    Data,
    /// It waits for a control's first or second key, or for its button if `place` is `None`.
    Bind {
        control: Control,
        place: Option<usize>,
    },
}

/// What is being spelt out, letter by letter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Spelling {
    Seed(SeedKind),
    Name,
    /// The name is asked for because a link is about to be copied.
    Signature,
    SiteAddress,
}

/// What a seed is to make.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum SeedKind {
    Freeway,
    Circuit,
    Region,
}

pub(super) fn build(screen: &Screen, world: &World) -> Page {
    match *screen {
        Screen::Title => title::title(world),
        Screen::Invitation => invitation::invitation(world),
        Screen::School { tier } => school::school(world, tier),
        Screen::Freeway => freeway::freeway(world),
        Screen::Garage => garage::garage(world.resource()),
        Screen::Seed(kind) => seed::seed(world, kind),
        Screen::Circuits => circuits::circuits(world),
        Screen::Course { ref course, ref file } => circuits::course(world, course, file.as_ref()),
        Screen::Recipe => settings::recipe(world.resource()),
        Screen::Letters(subject) => letters::letters(world, subject),
        Screen::Records => runs::records(world),
        Screen::Runs => runs::runs(world),
        Screen::Run(index) => runs::run(world, index),
        Screen::Delete(ref deletion) => delete::confirm(world, deletion),
        Screen::Paused => pause::paused(world),
        Screen::Results => results::results(world),
        Screen::Settings => settings::settings(),
        Screen::Driving => settings::driving(world.resource()),
        Screen::Display => settings::display(world.resource()),
        Screen::Sound => settings::sound(world.resource()),
        Screen::Pad => settings::pad(world.resource()),
        Screen::Data => settings::data(world.resource()),
        Screen::Controls => controls::controls(world),
        Screen::Bind { control, place } => controls::waiting(control, place),
    }
}

fn link(label: impl Into<String>, screen: Screen) -> Item {
    Item::button(label, move |world| world.resource_mut::<Menu>().open(screen.clone()))
}

/// Begins the same course, mode and chosen ghosts, from the start line.
pub(super) fn drive_again(world: &mut World) {
    let ghosts = world.resource::<Session>().plan.ghosts.clone();
    drive_again_with(world, ghosts);
}

/// A driver keeps their car. One who was watching a replay takes their own.
fn drive_again_with(world: &mut World, ghosts: Vec<Run>) {
    let before = &world.resource::<Session>().plan;
    let keeps_car = before.is_driven() || world.contains_resource::<LastRun>();
    match Plan::against(before.setup.clone(), ghosts, |index| format!("ghost {}", index + 1)) {
        Ok(plan) if keeps_car => play::begin(world, plan),
        Ok(plan) => play::begin(world, plan.in_own_car(world.resource())),
        Err(failure) => _ = world.write_message(Notice::of(&failure)),
    }
}

fn drive(world: &mut World, setup: Setup) {
    start(world, Plan::drive(setup, Vec::new()));
}

fn race(world: &mut World, ghost: Run) {
    start(world, Plan::race(ghost));
}

/// Makes a button that drives a setup, and shows its record.
fn drive_button(world: &World, label: impl Into<String>, setup: Setup) -> Item {
    let (best, help) = (best(world, &setup), describe(&setup));
    Item::button(label, move |world| drive(world, setup.clone())).showing(best).help(help)
}

/// Writes the record for a setup. While there is none it writes the Classic one, or else nothing.
fn best(world: &World, setup: &Setup) -> String {
    let settings = world.resource::<Settings>();
    let written = |name: &str, setup: &Setup| {
        let record = world.resource::<Library>().record(settings, setup)?;
        Some(format!("{name} {}", format::result(&record.summary, settings.units)))
    };
    let classic = Some(setup.clone().with_rules(Rules::V2));
    let classic = classic.filter(|classic| classic.terms.mode == setup.terms.mode);
    written("best", setup).or_else(|| written("Classic best", &classic?)).unwrap_or_default()
}

fn describe(setup: &Setup) -> &'static str {
    match setup.terms.mode {
        _ if let Some(lesson) = setup.terms.school_event() => &lesson.goal,
        Mode::Dawn => "Get there before the sun does: three forks, and a clock that runs down.",
        Mode::Endless => "Endless: go fast and pass close for points, until you are wrecked.",
        Mode::Sprint => "Sprint: 10 km against the clock, for a medal.",
        Mode::Trial => "Time trial: against the clock and your ghost, for a medal.",
        _ => "Cruise: no wreck and no score, and the autopilot if you want it.",
    }
}

fn complain(world: &mut World, failure: &Failure) {
    world.write_message(Notice::of(failure));
}
