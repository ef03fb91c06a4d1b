//! The results of a run that is over.

use bevy::prelude::*;
use run::Summary;
use sim::{End, Failure, Mode, SchoolEvent, Setup};

use super::{
    SeedKind, drive, drive_again, drive_again_with,
    school::school_link,
    sharing::{link_to_its_course, link_to_run},
    verdict,
};
use crate::{
    format::{self, Units},
    menus::{
        ChosenSetup, EditorRequest, Figure, Item, Page, Route, Scorecard, TEST_DRIVE,
        chosen_setup::after_lesson, open_replay::watch, show_title,
    },
    play::{self, Activity, LastRun, MOST_GHOSTS, MedalTimes, Session},
    save::{Control, Settings},
};

pub fn results(world: &World) -> Page {
    let Some(last) = world.get_resource::<LastRun>() else { return default() };
    let (run, units) = (last.run.summary(), world.resource::<Settings>().units);
    let (session, terms) = (world.resource::<Session>(), run.setup.terms);
    let items = match terms.school_event() {
        Some(lesson) => lesson_items(world, lesson, run.school_medal().is_some()),
        None => usual_items(world, &run.setup),
    };
    let main_menu = Item::button("Main menu", show_title).key(KeyCode::Escape);

    let medals =
        world.resource::<MedalTimes>().medals.as_ref().filter(|_| play::has_medals(&run.setup));
    let failure = verdict::failure(&last.state, session.dawn.as_ref(), units);
    let targets = verdict::targets(last, medals, session.plan.ghosts.first(), units);
    let note: Vec<String> = failure.into_iter().chain([targets]).collect();
    let mut figures = figures(&run, units);
    if run.setup.course.is_endless() {
        figures.push(Figure { name: "Passed", value: last.state.score.passes.to_string() });
    }
    let ending = match last.state.failure() {
        Some(Failure::OutOfTime) => "out of time",
        _ => format::ending(run.outcome.end),
    };
    let has_failed = terms.mode == Mode::School && run.outcome.end != End::Finished;
    let title = if has_failed { "Not yet".into() } else { format::result(&run, units) };
    Page {
        kicker: format!("{ending}  ·  {}", format::rules_and_terms(&run.setup)),
        banner: verdict::honours(last, medals),
        note: note.join("\n").trim_end().into(),
        figures,
        scorecard: if format::is_scored(terms) { scorecard(last, session) } else { default() },
        ..Page::column(title, items.into_iter().chain([main_menu]))
    }
}

fn scorecard(LastRun { state, .. }: &LastRun, session: &Session) -> Scorecard {
    let dawn = session.dawn.as_ref().zip(state.dawn());
    let route =
        dawn.map(|(dawn, progress)| Route::through(dawn, progress.route.into_iter().flatten()));
    Scorecard::of(&state.score, route)
}

fn usual_items(world: &World, setup: &Setup) -> Vec<Item> {
    let ChosenSetup(alike) = ChosenSetup::like(setup);
    let another = SeedKind::of(&setup.course).map(|kind| {
        Item::button("New seed", move |world| {
            let course = kind.course(play::fresh_seed(), world.resource());
            drive(world, alike.clone().with_course(course));
        })
        .key(KeyCode::KeyN)
    });
    let again = Item::button("Drive again", drive_again).key(restart_key(world));
    let more = [another, Some(link_to_its_course(setup)), back_to_editor(world)];
    [again].into_iter().chain(run_items()).chain(more.into_iter().flatten()).collect()
}

/// The first row leads on after a medal, and otherwise tries again.
fn lesson_items(world: &World, lesson: &SchoolEvent, has_medal: bool) -> Vec<Item> {
    let next = after_lesson(world, lesson);
    let (label, help) = match next.terms.school_event() {
        Some(event) => ("Next lesson", format!("{}: {}", event.title, event.goal)),
        None => ("On to Dawn", super::describe(&next).into()),
    };
    let next = Item::button(label, move |world| drive(world, next.clone()));
    let next = next.key(KeyCode::KeyN).help(help);
    let again = Item::button("Try again", drive_again).key(restart_key(world)).help(&lesson.goal);
    let first = if has_medal { [next, again] } else { [again, next] };
    first.into_iter().chain(run_items()).chain([school_link(world)]).collect()
}

/// These can be done with any run.
fn run_items() -> [Item; 3] {
    [
        Item::button("Race this ghost", race_last).key(KeyCode::KeyG),
        Item::button("Watch the replay", |world| {
            let ghosts = world.resource::<Session>().plan.ghosts.clone();
            watch(world, world.resource::<LastRun>().run.clone(), ghosts);
        })
        .key(KeyCode::KeyV),
        link_to_run(|world| Ok(world.resource::<LastRun>().run.clone())),
    ]
}

/// Gives the figures that a run's result leaves out.
pub fn figures(run: &Summary, units: Units) -> Vec<Figure> {
    let (metres, seconds) = (run.outcome.metres, run.outcome.seconds());
    let (speed, unit) = units.speed(if seconds > 0.0 { metres / seconds } else { 0.0 });
    let all = [
        ("Distance", format::distance(units, metres, 2)),
        ("Time", format::clock(seconds)),
        ("Average", format!("{speed:.0} {unit}")),
    ];
    let others = all.into_iter().filter(|(_, figure)| *figure != format::result(run, units));
    let others = others.chain(run.best_lap().map(|ticks| ("Best lap", format::ticks(ticks))));
    others.map(|(name, value)| Figure { name, value }).collect()
}

pub fn back_to_editor(world: &World) -> Option<Item> {
    let item = Item::button("Back to the editor", |world| EditorRequest::EndTestDrive.send(world));
    (Activity::current(world) == Activity::TestDriving).then(|| item.key(TEST_DRIVE.key))
}

pub fn restart_key(world: &World) -> Option<KeyCode> {
    world.resource::<Settings>().controls.keys(Control::Restart).next()
}

fn race_last(world: &mut World) {
    let plan = &world.resource::<Session>().plan;
    let ghosts =
        [&world.resource::<LastRun>().run].into_iter().chain(&plan.ghosts).take(MOST_GHOSTS);
    let ghosts = ghosts.cloned().collect();
    drive_again_with(world, ghosts);
}
