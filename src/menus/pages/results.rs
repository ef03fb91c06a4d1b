//! The results of a run that is over.

use std::cmp::Ordering;

use bevy::prelude::*;
use run::{Medal, Medals, Run, Summary};
use sim::End;

use super::{
    SeedKind, drive_again,
    sharing::{link_to_its_course, link_to_run},
    title::drive,
};
use crate::{
    format::{self, Units},
    menus::{
        ChosenSetup, EditorRequest, Figure, Item, Page, TEST_DRIVE, open_replay::watch, show_title,
    },
    play::{self, Activity, LastRun, MOST_GHOSTS, MedalTimes, Plan, Session},
    save::{Control, Settings},
};

pub fn results(world: &World) -> Page {
    let Some(last) = world.get_resource::<LastRun>() else { return default() };
    let (run, units) = (last.run.summary(), world.resource::<Settings>().units);
    let setup = run.setup.clone();
    let another = SeedKind::of(&setup.course).map(|kind| {
        Item::button("New seed", move |world| {
            let course = kind.course(play::fresh_seed(), world.resource());
            drive(world, ChosenSetup::like(&setup).0.with_course(course));
        })
        .key(KeyCode::KeyN)
    });
    let mut items = vec![
        Item::button("Drive again", drive_again).key(restart_key(world)),
        Item::button("Race this ghost", race_last).key(KeyCode::KeyG),
        Item::button("Watch the replay", |world| {
            let ghosts = world.resource::<Session>().plan.ghosts.clone();
            watch(world, world.resource::<LastRun>().run.clone(), ghosts);
        })
        .key(KeyCode::KeyV),
        link_to_run(|world| Ok(world.resource::<LastRun>().run.clone())),
    ];
    items.extend(
        [another, Some(link_to_its_course(&run.setup)), back_to_editor(world)]
            .into_iter()
            .flatten(),
    );
    items.push(Item::button("Main menu", show_title).key(KeyCode::Escape));

    let medals =
        world.resource::<MedalTimes>().medals.as_ref().filter(|_| play::has_medals(&run.setup));
    let ghost = world.resource::<Session>().plan.ghosts.first();
    let mut figures = figures(&run, units);
    if run.setup.course.is_endless() {
        figures.push(Figure { name: "Passed", value: last.passes.to_string() });
    }
    Page {
        kicker: format!("{}  ·  {}", format::ending(run.outcome.end), format::terms(&run.setup)),
        banner: honours(last, medals),
        note: targets(last, medals, ghost, units),
        figures,
        ..Page::column(format::result(&run, units), items)
    }
}

/// Says what the run won: a medal, and a record or a best lap.
fn honours(last: &LastRun, medals: Option<&Medals>) -> String {
    let medal = medals.and_then(|medals| medals.won_by(last.run.outcome()));
    let record = match (last.run.summary().best_lap(), last.lap_to_beat) {
        _ if last.is_record => Some("New record"),
        (Some(now), Some(before)) if now < before => Some("Best lap yet"),
        _ => None,
    };
    joined([
        medal.map(|medal| format!("{} medal", format::capitalised(medal))),
        record.map(str::to_owned),
    ])
}

/// Says how the run stands against its ghost or the record, and what the next medal needs.
fn targets(last: &LastRun, medals: Option<&Medals>, ghost: Option<&Run>, units: Units) -> String {
    let record = last.to_beat.as_ref().map(|best| {
        let name = if last.is_record { "Old record" } else { "Record" };
        format!("{name} {}", format::result(best, units))
    });
    let next_medal = medals.and_then(|medals| {
        let won = medals.won_by(last.run.outcome());
        let next = Medal::ALL.into_iter().rfind(|medal| won.is_none_or(|won| *medal < won))?;
        Some(format!("{} needs {}", format::capitalised(next), format::clock(medals.seconds(next))))
    });
    let margin = ghost.map(|ghost| against(&last.run.summary(), &ghost.summary(), units));
    joined([margin.or(record), next_medal])
}

fn joined(parts: [Option<String>; 2]) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join("  ·  ")
}

/// Only a race that both finished has a margin.
fn against(run: &Summary, ghost: &Summary, units: Units) -> String {
    let both_finished = [run, ghost].iter().all(|it| it.outcome.end == End::Finished);
    let behind = run.outcome.seconds() - ghost.outcome.seconds();
    match behind.total_cmp(&0.0) {
        _ if !both_finished || run.setup.terms.laps != ghost.setup.terms.laps => {
            format!("Ghost {}", format::result(ghost, units))
        }
        Ordering::Less => format!("Won by {:.2} s", -behind),
        Ordering::Equal => "A dead heat".into(),
        Ordering::Greater => format!("Lost by {behind:.2} s"),
    }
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
    let plan = Plan::drive(plan.setup.clone(), ghosts.cloned().collect());
    play::begin(world, plan);
}
