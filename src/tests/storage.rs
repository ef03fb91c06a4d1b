use std::fs;

use super::*;

fn score_for(game: &mut Game, seconds: f64) {
    game.begin(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.lend_wheel(Pilot::auto(default()));
    game.play(seconds, 20.0);
    game.end_run();
}

#[test]
fn closing_the_window_saves_the_run() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.hold(KeyCode::ArrowUp);
    game.play(1.0, 60.0);
    game.world().write_message(AppExit::Success);
    game.frame(0.0);
    assert_eq!(game.saved()[0].outcome().hash, game.state().hash());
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
        (game.page().rows.len(), game.page().rows[8][0].value.as_str()),
        (9, "cannot be read")
    );
    game.tap(KeyCode::Escape);
    game.world().resource_mut::<Settings>().rename("Someone new");
    game.choose(&["Records"]);
    assert_eq!((game.page().rows.len(), &game.page().rows[0][0].value), (1, &best));
}

#[test]
fn when_saving_fails_the_game_says_so_goes_on_and_saves_the_record_later() {
    // A file in the folder's place stops even an administrator from writing there.
    let mut game = Game::open(|home| fs::write(home.join("runs"), "").unwrap());
    score_for(&mut game, 9.0);
    let record = game.page().title.clone();
    assert!(game.notices[0].contains("cannot be written") && game.page().banner == "New record");

    score_for(&mut game, 6.0);
    assert_eq!(game.page().note, format!("Record {record}"));
    assert_eq!(game.rivals()[0].0, "Your best");

    fs::remove_file(game.home.path().join("runs")).unwrap();
    game.world().write_message(AppExit::Success);
    game.frame(0.0);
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
    let home = game.home.clone();
    let journals = || fs::read_dir(home.path().join("recovery")).into_iter().flatten().flatten();
    game.wait_for(|_| journals().any(|folder| folder.path().join("0.run").exists()));
    assert!(Game::open_in(home.clone()).saved().is_empty());

    // It ends with no word, as a kill would end it.
    drop(game);
    let mut next = Game::open_in(home.clone());
    let recovered = next.saved();
    assert_eq!(
        (recovered.len(), recovered[0].outcome().seconds(), run::verify(&recovered[0])),
        (1, 6.0, Ok(()))
    );
    assert!(next.notices[0].contains("recovered") && journals().count() == 0);

    score_for(&mut next, 4.0);
    drop(next);
    assert_eq!(Game::open_in(home).saved().len(), 2);
}
