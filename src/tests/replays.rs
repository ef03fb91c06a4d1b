use bevy::window::FileDragAndDrop;
use run::Timeline;

use super::*;
use crate::play::Viewpoint;

#[test]
fn from_the_title_through_a_run_a_wreck_the_results_and_the_replay_to_a_ghost_race() {
    let mut game = Game::open(|_| ());
    game.play(2.0, 30.0);
    assert!(game.page().title == "NIGHTLANE" && game.state().furthest > 80.0);

    game.world().resource_mut::<menus::ChosenSetup>().0 = setup(Mode::Endless);
    menus::show_title(game.world());
    game.tap(KeyCode::Enter);
    game.hold(KeyCode::ArrowUp);
    assert_eq!((game.phase(), game.state().terms.mode), (Phase::Countdown, Mode::Endless));
    game.until(Phase::Wreck);
    game.release(KeyCode::ArrowUp);
    game.play(0.5, 60.0);
    game.tap(KeyCode::Space);
    let [run] = &game.saved()[..] else { panic!("one run is saved") };
    assert!(
        game.phase() == Phase::Over
            && game.page().kicker.starts_with("wrecked")
            && run::verify(run).is_ok()
    );
    assert_eq!(game.page().title, crate::format::points(run.outcome().score));

    game.tap(KeyCode::KeyV);
    game.until(Phase::Wreck);
    game.until(Phase::Over);
    assert_eq!((game.state().hash(), game.saved().len()), (run.outcome().hash, 1));

    game.tap(KeyCode::KeyG);
    game.until(Phase::Running);
    game.play(0.5, 60.0);
    game.hold(KeyCode::ArrowUp);
    game.play(2.0, 60.0);
    game.tap(KeyCode::ArrowLeft);
    game.play(2.0, 60.0);
    let gap = game.rivals()[0].1.unwrap();
    assert!(
        (gap - 0.5).abs() < 0.05 && game.state().lane() == -1 && game.state().car.speed > 30.0,
        "{gap}"
    );
}

#[test]
fn the_viewer_pauses_seeks_both_ways_and_plays_from_a_quarter_to_eight_times() {
    let run = |ticks| headless(setup(Mode::Endless), me(), Pilot::auto(default()), ticks);
    let mut game = Game::driving(Plan::watch(Timeline::new(run(6000)).unwrap(), Vec::new()));
    let mut ticks_in_a_second = |key: KeyCode, presses: usize| {
        (0..presses).for_each(|_| game.tap(key));
        let before = game.state().tick;
        game.play(1.0, 50.0);
        (f64::from(game.state().tick - before) / 10.0).round() * 10.0
    };
    let rates = [
        (KeyCode::ArrowDown, 5),
        (KeyCode::ArrowUp, 2),
        (KeyCode::ArrowUp, 9),
        (KeyCode::Space, 1),
    ];
    assert_eq!(
        rates.map(|(key, presses)| ticks_in_a_second(key, presses)),
        [30.0, 120.0, 960.0, 0.0]
    );

    let paused_at = game.state().tick;
    [KeyCode::ArrowRight, KeyCode::ArrowRight, KeyCode::ArrowRight, KeyCode::ArrowLeft]
        .into_iter()
        .for_each(|key| game.tap(key));
    assert_eq!(
        (game.phase(), game.state().hash()),
        (Phase::Paused, run(paused_at + 1200).outcome().hash)
    );

    let cameras = [(); 3].map(|()| {
        game.tap(KeyCode::KeyC);
        *game.world().resource::<Viewpoint>()
    });
    assert_eq!(cameras, [Viewpoint::Bonnet, Viewpoint::Roadside, Viewpoint::Chase]);

    // Racing it from eight times speed must not race at eight times speed.
    game.tap(KeyCode::KeyG);
    game.until(Phase::Running);
    game.play(1.0, 50.0);
    assert!(game.state().tick.abs_diff(120) <= 1 && game.saved().is_empty());
}

#[test]
fn leaving_a_replay_returns_to_the_page_that_it_was_chosen_on() {
    let mut game = Game::open(|_| ());
    game.score_for(8.0);
    let shown = |game: &Game| {
        let Page { title, banner, figures, .. } = game.page().clone();
        (title, banner, figures.len(), game.app.world().resource::<Menu>().focus())
    };
    let watch_and_leave = |game: &mut Game| {
        game.go_to("Watch");
        let before = shown(game);
        game.tap(KeyCode::Enter);
        game.play(1.0, 30.0);
        assert!(game.state().tick > 100 && game.page().rows.is_empty());
        game.tap(KeyCode::Escape);
        assert_eq!(shown(game), before);
    };
    watch_and_leave(&mut game);
    watch_and_leave(&mut game);
    assert_eq!(game.page().banner, "New record");
    game.choose(&["Race this ghost"]);
    game.until(Phase::Running);
    assert_eq!(game.rivals()[0].0, me().to_string());

    game.tap(KeyCode::Escape);
    game.choose(&["Main menu", "Runs", "in the app"]);
    watch_and_leave(&mut game);
    for title in ["Runs", "NIGHTLANE"] {
        game.tap(KeyCode::Escape);
        assert_eq!(game.page().title, title);
    }
    assert!(game.world().resource::<Session>().plan.replaying().is_none());
}

#[test]
fn a_dropped_run_is_raced_and_a_dropped_picture_is_explained() {
    let mut game = Game::open(|home| {
        headless(setup(Mode::Sprint), Driver::person("Ada"), Pilot::auto(default()), 500)
            .save_as(&home.join("ada.run"))
            .unwrap();
        std::fs::write(home.join("cat.png"), "cat").unwrap();
    });
    for name in ["ada.run", "cat.png"] {
        let path_buf = game.home.path().join(name);
        game.world()
            .write_message(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf });
        game.play(0.1, 60.0);
    }
    assert_eq!((game.rivals()[0].0.as_str(), game.state().terms.mode), ("Ada", Mode::Sprint));
    assert!(game.notices[0].contains("cat.png is neither a run nor a track"));
}
