//! What the title offers, and the ways to Classic and to each level of traffic.

use std::fs;

use course::track::built_in;
use sim::{SchoolEvent, TrafficLevel};

use super::{fixtures::fixture, *};

#[test]
fn a_first_launch_has_seven_rows_and_is_one_key_from_the_first_lesson() {
    let mut game = Game::open(|_| ());
    let labels: Vec<&str> = game.page().rows.iter().map(|row| &*row[0].label).collect();
    assert_eq!(
        labels,
        ["Start here", "Dawn", "Night school", "Freeway", "Circuits", "Garage", "Runs"]
    );
    game.tap(KeyCode::Enter);
    assert_eq!(
        (game.phase(), &game.plan().setup),
        (Phase::Countdown, &SchoolEvent::all()[0].setup())
    );
}

#[test]
fn a_later_launch_is_one_key_from_the_last_thing_driven() {
    let track = &built_in()[0].name;
    for way in [&["Dawn"][..], &["Freeway", "Daily"], &["Circuits", track, "Time trial"]] {
        let mut game = Game::open(|_| ());
        game.choose(way);
        let driven = game.plan().setup.clone();
        game.drive_and_leave();
        let mut game = Game::open_in(game.home);
        game.tap(KeyCode::Enter);
        assert_eq!((game.phase(), &game.plan().setup), (Phase::Countdown, &driven));
        assert_eq!(driven.rules, Rules::V3);
    }
}

#[test]
fn released_settings_and_a_run_of_rules_2_carry_on_in_classic_and_the_record_stays_in_view() {
    let mut game = Game::open(|home| {
        fs::copy(fixture("settings.ron"), home.join("settings.ron")).unwrap();
        let own =
            headless(setup(Mode::Endless), Driver::person("Zoë"), Pilot::auto(default()), 900);
        own.save_in(&home.join("runs"), "a").unwrap();
    });
    assert!(game.item("Drive").caption.starts_with("Classic "), "{}", game.item("Drive").caption);
    game.choose(&["Freeway"]);
    assert!(game.item("Endless").value.starts_with("Classic best "));
    game.tap(KeyCode::Escape);
    game.choose(&["Drive"]);
    let terms = setup(Mode::Endless).terms.with_magnetism(75);
    assert_eq!(game.plan().setup, setup(Mode::Endless).with_terms(terms));
}

#[test]
fn the_chosen_seed_outlasts_the_daily_a_lesson_and_a_circuit() {
    let mut game = Game::driving(Plan::drive(setup_3(Mode::Sprint), Vec::new()));
    game.drive_and_leave();
    let track = &built_in()[0].name;
    for way in [&["Freeway", "Daily"][..], &["Night school", "Next"], &["Circuits", track, "Time"]]
    {
        game.choose(way);
        game.drive_and_leave();
    }
    for mut game in [Game::open_in(game.home.clone()), game] {
        game.choose(&["Dawn"]);
        assert_eq!(game.plan().setup, setup_3(Mode::Dawn));
    }
}

#[test]
fn classic_and_each_level_have_their_own_records_and_the_daily_ignores_both() {
    let mut game = Game::open(|_| ());
    game.world().resource_mut::<menus::ChosenFreeway>().0 = setup(Mode::Endless).course;
    for way in [
        &["Freeway", "Endless"][..],
        &["Freeway", "Traffic", "Endless"],
        &["Freeway", "Classic", "Endless"],
    ] {
        game.choose(way);
        game.until(Phase::Running);
        game.lend_wheel(Pilot::auto(default()));
        while game.state().score.points() == 0 {
            game.frame(0.2);
        }
        game.end_run();
        assert_eq!(game.page().banner, "New record");
        game.choose(&["Main menu"]);
    }
    game.choose(&["Runs", "Records"]);
    let labels: Vec<&str> = game.page().rows.iter().map(|row| &*row[0].label).collect();
    let terms = ["Classic endless", "endless, heavy traffic, Vesper", "endless, Vesper"];
    assert_eq!(labels, terms.map(|terms| format!("in the app  ·  {terms}")));

    let mut game = Game::open_in(game.home);
    for (way, rules, level) in [
        (&["Freeway", "Daily"][..], Rules::V3, TrafficLevel::Normal),
        (&["Dawn"], Rules::V3, TrafficLevel::Heavy),
        (&["Circuits", &built_in()[0].name, "Time trial"], Rules::V2, TrafficLevel::Normal),
    ] {
        game.choose(way);
        assert_eq!((game.plan().setup.rules, game.state().terms.level), (rules, level), "{way:?}");
        game.drive_and_leave();
    }
}
