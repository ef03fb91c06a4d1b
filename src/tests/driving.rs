use run::Script;

use super::*;
use crate::{
    format::clock,
    play::{CarPose, MedalTimes},
    ui::Gauge,
};

const SCRIPT: &str = "seconds,steer,throttle,brake,handbrake
0,0,1,0,0\n4,-1,1,0,0\n4.1,0,1,0,0\n7,0.6,1,0,1\n7.6,0.4,1,0,0\n10,0,0,1,0\n12,-0.07,1,0,0";

fn scripted() -> Pilot {
    Pilot::Script(Script::parse(SCRIPT.as_bytes()).unwrap())
}

#[test]
fn one_script_gives_one_run_at_any_frame_rate_through_a_stall_a_pause_and_beside_ghosts() {
    let cruise = setup(Mode::Cruise);
    let ghost = headless(cruise.clone(), Driver::Autopilot, Pilot::auto(default()), 1500);
    for (fps, stall, pause, ghosts) in [
        (30.0, 0.0, false, 0),
        (60.0, 0.0, true, 0),
        (144.0, 0.0, false, 0),
        (60.0, 3.0, false, 0),
        (144.0, 0.7, true, 3),
    ] {
        let mut game = Game::driving(Plan::drive(cruise.clone(), vec![ghost.clone(); ghosts]));
        game.lend_wheel(scripted());
        game.play(7.2, fps);
        game.frame(stall);
        if pause {
            let before = game.state().clone();
            game.tap(KeyCode::Escape);
            game.play(2.0, fps);
            game.tap(KeyCode::Escape);
            game.until(Phase::Running);
            assert_eq!(game.state(), &before);
        }
        game.play(20.0, fps);
        game.end_run();
        assert!(game.state().tick > 3200);
        assert_eq!(
            game.saved(),
            [headless(cruise.clone(), me(), scripted(), game.state().tick)],
            "at {fps}"
        );
    }
}

#[test]
fn a_tap_shorter_than_a_frame_changes_one_lane() {
    for fps in [15.0, 60.0, 500.0] {
        let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
        game.hold(KeyCode::KeyW);
        game.play(3.0, fps);
        game.tap(KeyCode::ArrowLeft);
        game.play(2.0, fps);
        assert!((game.state().car.lateral - road::Lane::centre(-1)).abs() < 0.01, "at {fps}");
    }
}

#[test]
fn the_car_is_drawn_moving_evenly_between_ticks_at_1_km_and_at_1000() {
    for s in [1e3, 1e6] {
        let mut game = Game::driving(Plan::drive(setup(Mode::Cruise), Vec::new()));
        game.hold(KeyCode::ArrowUp);
        let (course, terms) =
            (Course::new(setup(Mode::Cruise).course), game.state().terms.with_traffic(false));
        let mut state =
            sim::State::placed(&course, terms, course::Place { branch: road::Side::Left, s });
        state.car.speed = 80.0;
        sim::restore(game.world(), state);
        game.play(0.2, 144.0);
        let drawn = |_| {
            game.frame(1.0 / 144.0);
            game.world().resource::<CarPose>().position
        };
        let path: Vec<_> = (0..400).map(drawn).collect();
        assert!(
            path.windows(3)
                .all(|p| (p[0] + p[2] - p[1] * 2.0).length() < 0.003 && p[0].distance(p[1]) > 0.5),
            "at {s}"
        );
    }
}

#[test]
fn a_sprint_has_one_time_on_the_hud_in_the_results_in_the_records_and_from_verify() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Sprint), Vec::new()));
    game.wait_for(|world| world.resource::<MedalTimes>().medals.is_some());
    assert_eq!(game.rivals()[0].0, "Bronze");
    game.lend_wheel(Pilot::auto("R".parse().unwrap()));
    game.until(Phase::Over);
    game.play(2.0, 30.0);

    let [run] = &game.saved()[..] else { panic!("one run is saved") };
    let time = clock(run.outcome().seconds());
    assert!(run::verify(run).is_ok() && run.outcome().end == sim::End::Finished);
    assert_eq!(
        (&game.page().title, game.page().banner.as_str()),
        (&time, "Gold medal  ·  New record")
    );
    assert!(game.state().furthest > 10_080.0, "the car drives on behind the results");

    game.tap(KeyCode::KeyV);
    game.tap(KeyCode::End);
    let world = game.world();
    assert_eq!(
        Gauge::Headline.reading(
            world.resource(),
            world.resource(),
            world.resource(),
            world.resource()
        ),
        time
    );

    let mut game = Game::open_in(game.home);
    game.choose(&["Runs", "Records"]);
    assert_eq!(game.page().rows[0][0].value, time);
    game.tap(KeyCode::Escape);
    game.tap(KeyCode::Escape);
    game.choose(&["Drive"]);
    game.wait_for(|world| world.resource::<MedalTimes>().medals.is_some());
    assert_eq!(
        game.rivals(),
        [("Your best".to_owned(), Some(0.0))],
        "and no pacer, once gold is won"
    );
}

#[test]
fn restart_is_one_key_and_saves_the_run_that_it_ends() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.hold(KeyCode::ArrowUp);
    game.play(5.0, 60.0);
    game.tap(KeyCode::KeyR);
    assert_eq!((game.phase(), game.state().tick, game.saved().len()), (Phase::Countdown, 0, 1));
    game.play(1.0, 60.0);
    assert!(game.state().car.speed > 1.0 && game.rivals().len() == 1);
}

#[test]
fn losing_the_focus_pauses_a_drive() {
    let mut game = Game::driving(Plan::drive(setup(Mode::Endless), Vec::new()));
    game.focus(false);
    game.play(0.1, 60.0);
    assert_eq!((game.phase(), game.page().title.as_str()), (Phase::Paused, "Paused"));
}

#[test]
fn a_drive_that_begins_in_the_background_waits_on_its_start_line() {
    let mut game = Game::open(|_| ());
    game.focus(false);
    play::begin(game.world(), Plan::drive(setup(Mode::Endless), Vec::new()));
    game.play(4.0, 30.0);
    assert_eq!((game.phase(), game.state().tick), (Phase::Paused, 0));
}

#[test]
fn a_window_that_no_window_manager_ever_focuses_can_still_be_played() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, platform::plugin));
    let seen = [false, true, false].map(|focused| {
        app.world_mut().write_message(WindowFocused { window: Entity::PLACEHOLDER, focused });
        app.update();
        app.world().resource::<platform::Focus>().0
    });
    assert_eq!(seen, [true, true, false]);
}

#[test]
fn the_autopilot_key_works_only_in_cruise_and_the_run_says_that_it_was_used() {
    for (mode, driver) in
        [(Mode::Cruise, Some(Driver::Shared(me().to_string()))), (Mode::Sprint, None)]
    {
        let mut game = Game::driving(Plan::drive(setup(mode), Vec::new()));
        game.tap(KeyCode::Tab);
        game.play(3.0, 30.0);
        game.end_run();
        assert_eq!(game.saved().first().map(|run| run.driver().clone()), driver);
    }
}
