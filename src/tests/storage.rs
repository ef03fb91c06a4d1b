use std::fs;

use super::*;

#[test]
fn quitting_saves_the_run_to_its_last_tick_even_with_no_further_frame() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.hold(KeyCode::ArrowUp);
    game.play(4.0, 60.0);
    let hash = game.state().hash();
    game.close();
    assert_eq!(game.saved()[0].outcome().hash, hash);
    assert_eq!(game.files("recovery"), [""; 0]);
}

#[test]
fn only_my_own_drives_in_traffic_set_records_and_a_damaged_run_hides_none() {
    let mut game = Game::open(|home| {
        let (runs, endless) = (home.join("runs"), setup(Mode::Endless));
        let empty_road = Setup::new(endless.course.clone(), endless.terms.with_traffic(false));
        let others = [
            Driver::Autopilot,
            Driver::Script,
            Driver::person("A friend"),
            Driver::Shared(me().to_string()),
        ];
        let longer = others.map(|driver| (endless.clone(), driver, 3000)).into_iter().chain([(
            empty_road,
            me(),
            3000,
        )]);
        for (setup, driver, ticks) in longer.chain([
            (endless.clone(), me(), 1200),
            (endless, me(), 900),
            (setup(Mode::Sprint), me(), 900),
        ]) {
            headless(setup, driver, Pilot::auto(default()), ticks).save_in(&runs, "x").unwrap();
        }
        fs::write(runs.join("x_in-the-app_1.run"), "\u{89}NL").unwrap();
    });
    let best = crate::format::points(game.saved()[2].outcome().score);
    game.choose(&["Runs"]);
    assert_eq!(
        (game.page().rows.len(), game.page().rows[9][0].value.as_str()),
        (10, "cannot be read")
    );
    game.tap(KeyCode::Escape);
    game.world().resource_mut::<Settings>().rename("Someone new");
    game.choose(&["Runs", "Records"]);
    assert_eq!((game.page().rows.len(), &game.page().rows[0][0].value), (1, &best));
}

#[test]
fn when_saving_fails_the_game_says_so_goes_on_and_saves_the_record_later() {
    // A file in the folder's place stops even an administrator from writing there.
    let mut game = Game::open(|home| fs::write(home.join("runs"), "").unwrap());
    game.score_for(9.0);
    let record = game.page().title.clone();
    assert!(game.notices[0].contains("cannot be written") && game.page().banner == "New record");

    game.score_for(6.0);
    assert_eq!(game.page().note, format!("Record {record}"));
    assert_eq!(game.rivals()[0].0, "Your best");

    fs::remove_file(game.home.path().join("runs")).unwrap();
    game.close();
    assert_eq!(crate::format::points(game.saved()[1].outcome().score), record);
}

#[test]
fn broken_settings_are_named_on_screen_and_the_game_goes_on() {
    let game = Game::open(|home| fs::write(home.join("settings.ron"), "(\nvsync: }").unwrap());
    assert!(
        game.notices[0].contains("settings.ron is broken at line 2")
            && game.phase() == Phase::Running
    );
}

#[test]
fn a_drive_is_recovered_once_its_game_is_gone_and_never_while_it_runs() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Cruise), Vec::new()));
    game.hold(KeyCode::ArrowUp);
    game.play(7.0, 20.0);
    let journal = |game: &Game| {
        let name = game.files("recovery").into_iter().find(|name| name.ends_with(".run"))?;
        Run::load(&game.home.path().join("recovery").join(name)).ok()
    };
    let is_written = |_| {
        std::thread::sleep(Duration::from_millis(1));
        journal(&game).is_some_and(|so_far| so_far.outcome().seconds() == 6.0)
    };
    assert!((0..60_000).any(is_written));
    assert!(Game::open_in(game.home.clone()).saved().is_empty());

    // A kill leaves the files as they are now, with nobody holding their locks.
    let mut next = Game::open(|home| {
        fs::create_dir(home.join("recovery")).unwrap();
        for name in game.files("recovery").iter().map(|name| format!("recovery/{name}")) {
            fs::copy(game.home.path().join(&name), home.join(&name)).unwrap();
        }
    });
    let recovered = next.saved();
    assert_eq!(
        (recovered.len(), recovered[0].outcome().seconds(), run::verify(&recovered[0])),
        (1, 6.0, Ok(()))
    );
    assert!(next.notices[0].contains("recovered") && next.files("recovery").is_empty());

    next.score_for(4.0);
    next.close();
    assert_eq!(Game::open_in(next.home.clone()).saved().len(), 2);
}

#[test]
fn a_run_that_could_never_be_saved_is_recovered_whole_by_the_next_launch() {
    let mut game = Game::open(|home| fs::write(home.join("runs"), "").unwrap());
    game.score_for(5.0);
    let hash = game.state().hash();
    game.close();
    fs::remove_file(game.home.path().join("runs")).unwrap();
    assert_eq!(Game::open_in(game.home.clone()).saved()[0].outcome().hash, hash);
}

#[test]
fn an_old_lock_with_no_journal_is_cleared_away() {
    let game = Game::open(|home| {
        fs::create_dir(home.join("recovery")).unwrap();
        fs::write(home.join("recovery/young.lock"), "").unwrap();
        let old = fs::File::create(home.join("recovery/old.lock")).unwrap();
        old.set_modified(std::time::UNIX_EPOCH).unwrap();
    });
    assert_eq!(game.files("recovery"), ["young.lock"]);
}
