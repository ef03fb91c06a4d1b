//! Every screen.

mod circuits;
mod clipboard;
mod controls;
mod lists;
mod results;
mod settings;
mod title;
mod typing;

use std::path::PathBuf;

use bevy::prelude::*;
use course::CourseId;
use run::{Run, Timeline};

use super::{Item, Menu, Page};
use crate::{
    failure::Failure,
    notice::Notice,
    play::{self, Plan, Session},
    save::Control,
};
pub(super) use clipboard::{copy_draft, paste};
pub(super) use controls::bind;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Screen {
    Title,
    Seed(Sort),
    Circuits,
    /// With the file that it is saved in.
    Course(CourseId, Option<PathBuf>),
    /// Letters to pick with a pad or a mouse.
    Letters(Subject),
    Records,
    Runs,
    /// By its place in the library.
    Run(usize),
    Paused,
    Results,
    Settings,
    Driving,
    Recipe,
    Display,
    Sound,
    Controls,
    Pad,
    /// Waiting for a control's first or second key, or with `None` its button.
    Bind(Control, Option<usize>),
}

/// What is being typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Subject {
    Seed(Sort),
    Name,
}

/// What a seed is to make.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sort {
    Freeway,
    Circuit,
    Region,
}

pub(super) fn build(screen: &Screen, world: &World) -> Page {
    match *screen {
        Screen::Title => title::title(world),
        Screen::Seed(sort) => typing::seed(world, sort),
        Screen::Circuits => circuits::circuits(world),
        Screen::Course(ref course, ref file) => circuits::course(world, course, file.as_ref()),
        Screen::Recipe => settings::recipe(world.resource()),
        Screen::Letters(subject) => typing::letters(subject),
        Screen::Records => lists::records(world),
        Screen::Runs => lists::runs(world),
        Screen::Run(index) => lists::run(world, index),
        Screen::Paused => results::paused(world),
        Screen::Results => results::results(world),
        Screen::Settings => settings::settings(),
        Screen::Driving => settings::driving(world.resource()),
        Screen::Display => settings::display(world.resource()),
        Screen::Sound => settings::sound(world.resource()),
        Screen::Pad => settings::pad(world.resource()),
        Screen::Controls => controls::controls(world),
        Screen::Bind(control, place) => controls::waiting(control, place),
    }
}

fn link(label: impl Into<String>, screen: Screen) -> Item {
    Item::button(label, move |world| world.resource_mut::<Menu>().open(screen.clone()))
}

/// The same course, mode and chosen ghosts, from the start line.
pub(super) fn drive_again(world: &mut World) {
    let plan = &world.resource::<Session>().plan;
    let plan = Plan::drive(plan.setup.clone(), plan.ghosts.clone());
    play::begin(world, plan);
}

fn watch(world: &mut World, run: Run, ghosts: Vec<Run>) {
    match Timeline::new(run) {
        Ok(timeline) => play::begin(world, Plan::watch(timeline, ghosts)),
        Err(mismatch) => complain(world, &Failure::new(format_args!("This run {mismatch}"))),
    }
}

fn complain(world: &mut World, failure: &Failure) {
    world.write_message(Notice::of(failure));
}
