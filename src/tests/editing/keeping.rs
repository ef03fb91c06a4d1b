//! Opening, saving, recovering and test-driving, with no work lost.

use super::*;

#[test]
fn a_name_neither_chooses_a_path_nor_replaces_another_track() {
    let mut game = Game::editing(None);
    for (radius, name) in [(100.0, "../../Ring"), (200.0, "ring"), (300.0, "/"), (400.0, "NUL")] {
        game = game.edit(Some(ring(6, radius)), None);
        game.tap(KeyCode::KeyN);
        game.enter(name);
        game.command(KeyCode::KeyS);
        game.command(KeyCode::KeyS);
    }
    assert_eq!(game.files("tracks"), ["nul-track.ron", "ring-2.ron", "ring.ron", "track.ron"]);
    assert_eq!(game.saved_track("ring.ron").name, "../../Ring");
    assert_eq!(game.saved_track("ring-2.ron").points, ring(6, 200.0).points);
}

#[test]
fn saving_spares_a_file_that_is_unchanged_or_that_something_else_changed() {
    let (game, track) = (Game::open(|_| ()), ring(6, 200.0));
    let (path, text) = (game.home.path().join("mine.ron"), format!("// Mine.\n{}", track.to_ron()));
    fs::write(&path, &text).unwrap();
    let mut game = game.edit(Some(track), Some(path.clone()));
    game.command(KeyCode::KeyS);
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
    game.tap(KeyCode::KeyP);
    game.command(KeyCode::KeyS);
    assert_eq!(*Track::load(&path).unwrap(), game.design());

    fs::write(&path, built_in()[0].to_ron()).unwrap();
    game.command(KeyCode::KeyS);
    assert_eq!(Track::load(&path).unwrap(), built_in()[0]);
    assert!(
        *game.saved_track("ring.ron") == game.design()
            && game.was_told("changed by something else")
    );
}

#[test]
fn it_starts_from_a_seed_a_listed_track_or_a_dropped_file() {
    let mut game = Game::editing(None);
    game.command(KeyCode::KeyO);
    game.tap(KeyCode::KeyS);
    game.enter(" ");
    assert_eq!(game.question(), Some("Start from a seed"));
    game.enter("Tokyo Rain");
    assert_eq!(game.design(), *circuit(&"tokyo rain".parse().unwrap(), Recipe::default()));
    game.command(KeyCode::KeyO);
    game.tap(KeyCode::Digit2);
    assert_eq!(game.design(), *built_in()[1]);

    let path = game.home.path().join("survey.csv");
    fs::write(&path, "x,y\n0,0\n300,zero\n300,300\n0,300\n").unwrap();
    game.drop_file(path.clone());
    assert!(game.was_told("line 3") && game.design() == *built_in()[1]);
    fs::write(&path, "x,y\n0,0\n300,0\n300,300\n0,300\n0,0\n").unwrap();
    game.drop_file(path.clone());
    game.command(KeyCode::KeyS);
    assert_eq!(game.saved_track("survey.ron"), Track::load(&path).unwrap());
}

#[test]
fn it_asks_before_any_way_of_losing_work() {
    let ways: [fn(&mut Game); 4] = [
        |game| game.tap(KeyCode::Escape),
        |game| game.command(KeyCode::KeyN),
        |game| editor::quit(game.world()),
        |game| editor::open(game.world(), Some(built_in()[0].clone()), None),
    ];
    for (way, answer) in
        ways.into_iter().flat_map(|way| [(way, KeyCode::Enter), (way, KeyCode::KeyD)])
    {
        let mut game = Game::editing(Some(ring(6, 200.0)));
        game.tap(KeyCode::KeyP);
        let work = game.design();
        way(&mut game);
        assert_eq!(game.question(), Some("Keep your changes?"));
        game.tap(KeyCode::Escape);
        assert!(game.design() == work && game.app.should_exit().is_none());
        way(&mut game);
        game.tap(answer);
        assert!(!game.is_editing() || game.design() != work);
        assert_eq!(game.files("tracks").len(), usize::from(answer == KeyCode::Enter));
        assert!(game.files("recovery").is_empty());
    }
}

#[test]
fn a_save_that_fails_keeps_the_work_open() {
    let game = Game::open(|home| fs::write(home.join("tracks"), "").unwrap());
    let mut game = game.edit(Some(ring(6, 200.0)), None);
    for key in [KeyCode::KeyP, KeyCode::Escape, KeyCode::Enter] {
        game.tap(key);
    }
    assert!(game.was_told("cannot be written") && game.is_editing());
    assert!(game.editor().document.has_changes());
}

#[test]
fn work_is_offered_after_a_crash_but_not_while_its_game_runs() {
    let mut game = Game::editing(None);
    game.click(ground(20.0, 30.0));
    game.tap(KeyCode::KeyH);
    game.tap(KeyCode::KeyD);
    let (work, home) = (game.design(), game.home.clone());
    fs::write(home.path().join("recovery/torn.ron"), "(name: ").unwrap();
    let reopen = || Game::open_in(home.clone()).edit(None, None);
    assert_eq!(reopen().question(), None);

    game.close();
    for answer in [KeyCode::Escape, KeyCode::Enter, KeyCode::KeyD] {
        let mut game = reopen();
        assert_eq!(game.question(), Some("Recover your work?"));
        game.tap(answer);
        assert_eq!(game.design() == work, answer == KeyCode::Enter);
    }
    assert_eq!(reopen().question(), None);
}

#[test]
fn a_test_drive_comes_back_to_everything_as_it_was() {
    let mut game = Game::editing(Some(ring(6, 200.0)));
    game.click(game.design().points[1].at);
    game.tap(KeyCode::KeyL);
    game.drag(MouseButton::Right, MIDDLE, MIDDLE + 50.0);
    let (work, orbit) = (game.design(), game.editor().orbit);
    game.tap(TEST_DRIVE.key);
    game.until(Phase::Running);
    let course = &game.world().resource::<Session>().plan.setup.course;
    assert!(matches!(course, CourseId::Track(track) if **track == work));
    game.click_all(&[MIDDLE]);
    game.tap(KeyCode::KeyR);
    game.tap(TEST_DRIVE.key);
    assert!(game.is_editing() && game.phase() == Phase::Paused);
    assert_eq!(
        (game.design(), game.editor().orbit, game.editor().document.selected()),
        (work, orbit, Some(1))
    );
    game.command(KeyCode::KeyZ);
    assert_eq!(game.design(), *ring(6, 200.0));
}

#[test]
fn unsaved_work_waits_through_another_run() {
    let mut game = Game::editing(Some(ring(6, 200.0)));
    game.tap(KeyCode::KeyP);
    let work = game.design();
    game.tap(TEST_DRIVE.key);
    game.begin(Plan::drive(setup(Mode::Cruise), Vec::new()));
    game.tap(TEST_DRIVE.key);
    assert!(!game.is_editing() && game.was_told("waiting in the editor"));
    editor::quit(game.world());
    assert!(game.is_editing() && game.question().is_some() && game.design() == work);
}
