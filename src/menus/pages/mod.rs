//! Every screen.

mod circuits;
mod controls;
mod delete;
mod invitation;
mod letters;
mod pause;
mod results;
mod runs;
mod seed;
mod settings;
mod sharing;
mod title;

use bevy::prelude::*;
use course::CourseId;

use super::{Item, Menu, Page};
use crate::{
    failure::Failure,
    notice::Notice,
    platform::File,
    play::{self, Plan, Session},
    save::Control,
};
pub(super) use controls::bind;
use delete::Deletion;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Screen {
    Title,
    /// This screen shows what a link holds.
    Invitation,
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
    let plan = &world.resource::<Session>().plan;
    let plan = Plan::drive(plan.setup.clone(), plan.ghosts.clone());
    play::begin(world, plan);
}

fn complain(world: &mut World, failure: &Failure) {
    world.write_message(Notice::of(failure));
}
