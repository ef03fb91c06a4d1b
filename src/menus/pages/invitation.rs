//! What a friend's link holds, with its race one key away.

use bevy::prelude::*;
use run::Run;
use sim::{Dawn, End, Mode, Setup};

use super::{best, describe, results::figures};
use crate::{
    format,
    menus::{
        EditorRequest, Item, Page, Route, Scorecard, navigation::go_back, open_link::Invitation,
        open_replay::watch,
    },
    play::{self, Plan, Session},
    save::Settings,
};

pub fn invitation(world: &World) -> Page {
    match world.resource::<Invitation>() {
        Invitation::Course(setup) => course(world, setup),
        Invitation::Run(run) => race(world, run),
        Invitation::Proving => Page {
            note: "Its inputs are being driven again, to prove its result.".into(),
            ..Page::column("A friend's run", [])
        },
        Invitation::Refused(sentence) => {
            Page { note: sentence.clone(), ..Page::column("That link did not open", [main_menu()]) }
        }
    }
}

fn race(world: &World, run: &Run) -> Page {
    let (summary, units) = (run.summary(), world.resource::<Settings>().units);
    let with_run = |label: &str, act: fn(&mut World, Run)| {
        let run = run.clone();
        Item::button(label, move |world| act(world, run.clone()))
    };
    let items = [
        with_run("Race this ghost", super::race).key(KeyCode::Enter).help(describe(&summary.setup)),
        with_run("Watch the replay", |world, run| watch(world, run, Vec::new())).key(KeyCode::KeyV),
        main_menu(),
    ];
    let feat = match (summary.setup.terms, summary.outcome.end) {
        (terms, _) if format::is_scored(terms) => "score",
        (terms, End::Finished) if terms.is_timed() => "time",
        _ => "distance",
    };
    let driver = format::shortened(&summary.driver.to_string(), 24);
    let course = &world.resource::<Session>().course;
    let terms = Some(summary.setup.terms).filter(|terms| terms.mode == Mode::Dawn);
    let dawn = terms.and_then(|terms| Dawn::on(course, terms));
    let route = dawn.map(|dawn| Route::through(&dawn, run.route(course)));
    Page {
        scorecard: Scorecard { route, ..default() },
        kicker: course_and_terms(&summary.setup),
        banner: format!("{driver}’s {feat} to beat"),
        note: format!("Proved here, by driving it again. {}", own_best(world, &summary.setup)),
        figures: figures(&summary, units),
        map: Some(summary.setup.course.clone()),
        ..Page::column(format::result(&summary, units), items)
    }
}

fn course(world: &World, setup: &Setup) -> Page {
    let plan = Plan::drive(setup.clone(), Vec::new());
    // A link that leaves the car out has the usual one, and is driven in the player's own.
    let names_car = setup.terms.car != default();
    let plan = if names_car { plan } else { plan.in_own_car(world.resource()) };
    let setup = &plan.setup.clone();
    let drive = Item::button("Drive", move |world| play::request(world, plan.clone()))
        .key(KeyCode::Enter)
        .help(describe(setup));
    let edit = setup.course.track().map(|track| {
        let request = EditorRequest::Open { track: Some(track), file: None };
        Item::button("Edit a copy", move |world| request.clone().send(world)).key(KeyCode::KeyE)
    });
    let items = [Some(drive), edit, Some(main_menu())].into_iter().flatten();
    let kind = if setup.terms.mode == Mode::School { "night school" } else { format::kind(setup) };
    Page {
        kicker: format!("{}  ·  {}", kind, format::rules_and_terms(setup)),
        note: own_best(world, setup),
        map: Some(setup.course.clone()),
        ..Page::column(format::shortened(format::name(setup), 40), items)
    }
}

pub fn course_and_terms(setup: &Setup) -> String {
    format!("{}  ·  {}", format::rules_and_terms(setup), format::shortened(format::name(setup), 22))
}

/// It is empty while the player has no record there.
fn own_best(world: &World, setup: &Setup) -> String {
    let best = best(world, setup);
    if best.is_empty() { best } else { format!("Your {best}.") }
}

fn main_menu() -> Item {
    Item::button("Main menu", go_back)
}
