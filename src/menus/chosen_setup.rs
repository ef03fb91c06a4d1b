//! What the menus offer to drive, which follows what was driven before.

use bevy::prelude::*;
use course::CourseId;
use sim::{Mode, SchoolEvent, Setup, Terms};

use crate::{
    play,
    save::{Library, Settings},
};

/// It is what was driven last, or the first lesson for a player who has driven nothing.
#[derive(Resource, Clone)]
pub struct ChosenSetup(pub Setup);

/// Dawn and the freeway's page drive this course. The Daily and the lessons leave it as it is.
#[derive(Resource)]
pub struct ChosenFreeway(pub CourseId);

/// This is the course whose laps were last set on its page, with their number.
#[derive(Resource)]
pub(super) struct ChosenLaps(pub CourseId, pub u8);

impl FromWorld for ChosenSetup {
    fn from_world(world: &mut World) -> Self {
        let first_lesson = || ChosenSetup(SchoolEvent::all()[0].setup());
        own_setups(world).next().map_or_else(first_lesson, ChosenSetup::like)
    }
}

impl ChosenSetup {
    /// Chooses the same again, but always with traffic.
    pub(super) fn like(setup: &Setup) -> ChosenSetup {
        ChosenSetup(setup.clone().with_terms(setup.terms.with_traffic(true)))
    }
}

impl FromWorld for ChosenFreeway {
    fn from_world(world: &mut World) -> Self {
        let last = own_setups(world).find_map(ChosenFreeway::of);
        last.unwrap_or_else(|| ChosenFreeway(play::fresh_course()))
    }
}

impl ChosenFreeway {
    fn of(Setup { course, terms, .. }: &Setup) -> Option<ChosenFreeway> {
        let was_chosen =
            course.is_endless() && terms.mode != Mode::School && !run::is_daily(course);
        was_chosen.then(|| ChosenFreeway(course.clone()))
    }
}

/// Makes a setup the one that the title offers, and its seed the chosen one.
pub(super) fn choose(world: &mut World, setup: &Setup) {
    world.insert_resource(ChosenSetup::like(setup));
    if let Some(freeway) = ChosenFreeway::of(setup) {
        world.insert_resource(freeway);
    }
}

/// Gives a mode on the chosen freeway, at the chosen level. Classic has no Dawn.
pub(super) fn on_freeway(world: &World, mode: Mode) -> Setup {
    let (ChosenFreeway(course), settings) = (world.resource(), world.resource::<Settings>());
    let setup = play::new_setup(course.clone(), Terms::from(mode).with_level(settings.traffic));
    if mode == Mode::Dawn { setup } else { setup.with_rules(settings.rules()) }
}

pub(super) fn daily() -> Setup {
    play::new_setup(play::todays_daily(), Mode::Endless)
}

/// Gives the next lesson, or Dawn after the last.
pub(super) fn after_lesson(world: &World, lesson: &SchoolEvent) -> Setup {
    let next = SchoolEvent::numbered(lesson.number + 1);
    next.map_or_else(|| on_freeway(world, Mode::Dawn), SchoolEvent::setup)
}

/// Gives what the title's first key drives. That is the same again, except that a lesson which has
/// just won a medal leads on, and any day's Daily leads to today's.
pub(super) fn offered(world: &World) -> Setup {
    let ChosenSetup(setup) = world.resource();
    let last = world.resource::<Library>().own(world.resource()).next().map(|it| &it.summary);
    let last_try = last.filter(|run| run.setup.terms.event == setup.terms.event);
    match setup.terms.school_event() {
        Some(lesson) if last_try.is_some_and(|run| run.school_medal().is_some()) => {
            after_lesson(world, lesson)
        }
        None if run::is_daily(&setup.course) && setup.terms.mode == Mode::Endless => daily(),
        _ => setup.clone(),
    }
}

fn own_setups(world: &World) -> impl Iterator<Item = &Setup> {
    world.resource::<Library>().own(world.resource()).map(|entry| &entry.summary.setup)
}
