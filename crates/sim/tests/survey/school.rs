//! The night school's events.

use std::sync::Arc;

use nightlane_sim::{
    Command, End, SchoolEvent, Simulation, Skill, State, Targets, Task, heavy_branch,
};

use crate::Road;

/// The number of medals that a run has won: 3 for gold, and 0 for none.
fn medals(event: &SchoolEvent, end: &State) -> usize {
    match event.targets {
        _ if end.end != Some(End::Finished) => 0,
        Targets::Seconds(times) => times.iter().filter(|time| end.seconds() <= **time).count(),
        Targets::Points(all) => all.iter().filter(|points| end.score.points() >= **points).count(),
        _ => unreachable!(),
    }
}

fn attempt(event: &SchoolEvent, skill: Skill) -> usize {
    let setup = event.setup();
    let road = Road { course: Arc::new(setup.build_course()), forks: Default::default() };
    let end = road.drive(setup.terms, road.pilot().with_skill(skill), 300);
    let (title, seconds, points) = (&event.title, end.seconds(), end.score.points());
    println!("{title} {skill}: {:?} {seconds:.1} s, {points} points", end.end);
    medals(event, &end)
}

#[test]
fn every_medal_can_be_won_and_the_tiers_get_harder() {
    let skills = [Skill::Novice, Skill::Average, Skill::Expert];
    let attempts = |event| skills.map(|skill| attempt(event, skill));
    let won: Vec<[usize; 3]> = SchoolEvent::all().iter().map(attempts).collect();
    assert_eq!(won.len(), 16);
    for (event, [novice, average, expert]) in SchoolEvent::all().iter().zip(won) {
        assert_eq!(novice.max(average).max(expert), 3, "{}", event.title);
        assert!(event.tier() > 1 || novice > 0, "{}", event.title);
        assert!(event.tier() < 4 || (novice == 0 && average < 3), "{}", event.title);
    }
}

#[test]
fn no_medal_is_won_without_steering() {
    let wins = |event: &&SchoolEvent| {
        let mut sim = Simulation::new(Arc::new(event.setup().build_course()), event.setup().terms);
        while sim.state().end.is_none() && sim.state().seconds() < 200.0 {
            sim.step(Command::new(0.0, 1.0, 0.0).with_boost(true));
        }
        medals(event, sim.state()) > 0
    };
    let won: Vec<_> = SchoolEvent::all().iter().filter(wins).map(|event| &event.title).collect();
    assert!(won.is_empty(), "{won:?}");
}

#[test]
fn an_event_about_a_branch_ends_on_it_and_only_the_hard_one_asks_for_the_heavy_branch() {
    let mut asked = Vec::new();
    for event in SchoolEvent::all() {
        let Task::Branch(side) = event.task else { continue };
        let course = event.setup().build_course();
        let fork = course.fork(0).unwrap();
        assert!((fork.nose..fork.merge).contains(&event.metres), "{}", event.title);
        asked.push((event.tier(), side == heavy_branch(&course, &fork)));
    }
    assert_eq!(asked, [(1, false), (4, true)]);
}
