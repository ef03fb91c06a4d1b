//! The night school's page, and the results of its lessons.

use run::Medal;
use sim::{End, SchoolEvent, Task};

use super::{boost::boost_lesson, *};
use crate::format;

fn passed(lesson: &SchoolEvent, driver: Driver) -> Run {
    let run = headless(lesson.setup(), driver, Pilot::auto(default()), u32::MAX);
    assert!(run.summary().school_medal().is_some(), "the autopilot passes {}", lesson.title);
    run
}

#[test]
fn all_sixteen_lessons_are_listed_by_tier_with_their_goals_and_are_open() {
    let mut game = Game::open(|_| ());
    game.choose(&["Night school"]);
    assert_eq!(game.page().medals, [None; 16]);
    game.go_to("Tier");
    for tier in SchoolEvent::all().chunks(4) {
        let goals: Vec<&str> = game.page().rows[2..].iter().map(|row| &*row[0].caption).collect();
        assert_eq!(goals, tier.iter().map(|lesson| &*lesson.goal).collect::<Vec<_>>());
        game.tap(KeyCode::ArrowRight);
    }
    game.tap(KeyCode::ArrowLeft);
    game.choose(&["16. "]);
    assert_eq!(game.plan().setup, SchoolEvent::all()[15].setup());
}

#[test]
fn only_the_players_own_runs_win_medals_and_the_first_lesson_without_one_is_next() {
    let [first, second] = [0, 1].map(|index| &SchoolEvent::all()[index]);
    let mine = passed(first, me());
    let mut game = Game::open(|home| {
        for run in [&mine, &passed(second, Driver::person("A friend"))] {
            run.save_in(&home.join("runs"), "x").unwrap();
        }
    });
    assert_eq!(game.item("Night school").detail, "1 of 16 passed");
    game.choose(&["Night school"]);
    let medal = mine.summary().school_medal();
    assert_eq!((&game.page().medals[..2], game.item("1. ").medal), (&[medal, None][..], medal));
    game.tap(KeyCode::Enter);
    assert_eq!(game.plan().setup, second.setup());
}

#[test]
fn a_medal_leads_to_the_next_lesson_from_the_results_and_from_the_next_launch() {
    let mut game = Game::open(|_| ());
    game.tap(KeyCode::Enter);
    game.lend_wheel(Pilot::auto(default()));
    game.until(Phase::Over);
    game.wait_for(|world| world.resource::<Menu>().page.banner.contains("medal"));
    let medal = game.saved()[0].summary().school_medal().unwrap();
    assert!(game.page().banner.starts_with(&format::capitalised(medal)));
    assert_eq!(game.page().note.contains(" needs "), medal != Medal::Gold);

    for mut game in [Game::open_in(game.home.clone()), game] {
        assert_eq!(game.page().rows[0][0].label, "Next lesson");
        game.tap(KeyCode::Enter);
        assert_eq!(game.plan().setup, SchoolEvent::all()[1].setup());
    }
}

#[test]
fn an_undone_task_is_named_with_the_target_for_bronze_and_one_key_tries_again() {
    let lesson = boost_lesson();
    let Task::BoostSeconds(needed) = lesson.task else { unreachable!() };
    let mut game = Game::driving(Plan::drive(lesson.setup(), Vec::new()));
    let course = game.world().resource::<Session>().course.clone();
    let near_the_finish = course::Place { branch: road::Side::Right, s: lesson.metres - 2.0 };
    let state = sim::State::placed(&course, lesson.setup().terms, near_the_finish);
    sim::restore(game.world(), state);
    game.hold(KeyCode::ArrowUp);
    game.until(Phase::Over);
    game.wait_for(|world| world.resource::<Menu>().page.note.contains("Bronze needs"));
    let why = format!("Seconds of boost: 0 / {needed} by the finish.");
    assert!(game.page().note.starts_with(&why), "{}", game.page().note);
    assert_eq!((&*game.page().title, game.state().end), ("Not yet", Some(End::Stopped)));

    game.tap(KeyCode::Enter);
    assert_eq!((game.phase(), &game.plan().setup), (Phase::Countdown, &lesson.setup()));
    menus::show_title(game.world());
    game.frame(0.0);
    assert_eq!(game.page().rows[0][0].label, "Try again");
}

#[test]
fn a_lesson_and_its_traffic_wait_for_the_first_throttle() {
    let mut game = Game::driving(Plan::drive(SchoolEvent::all()[0].setup(), Vec::new()));
    (0..20).for_each(|_| game.frame(0.1));
    assert_eq!(game.state().tick, 0);
    game.hold(KeyCode::ArrowUp);
    (0..5).for_each(|_| game.frame(0.1));
    assert!(game.state().tick > 40 && game.state().furthest > 0.0);
}
