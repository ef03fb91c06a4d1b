use course::{
    Place,
    track::{Design, Track, built_in},
};
use road::{Kind, Side};

use super::*;
use crate::{
    play::{CarPlaced, CarPose, PlayerCar, Tumbling},
    ui::Gauge,
};

fn reading(game: &mut Game, gauge: Gauge) -> String {
    let world = game.world();
    gauge.reading(world.resource(), world.resource(), world.resource(), world.resource())
}

#[test]
fn a_trial_chosen_in_the_menus_times_its_laps_and_its_record_outlives_a_new_name() {
    let track = &built_in()[0];
    let mut game = Game::open(|_| ());
    game.choose(&["Circuits", &track.name]);
    game.go_to("Laps");
    while game.page().rows[1][0].value != "2" {
        game.tap(KeyCode::ArrowLeft);
    }
    game.choose(&["Time trial"]);
    game.until(Phase::Running);
    game.lend_wheel(Pilot::auto(default()));
    while game.world().resource::<Session>().splits.len() < 4 {
        game.frame(0.2);
    }
    let (count, best) = (reading(&mut game, Gauge::Distance), reading(&mut game, Gauge::BestLap));
    game.until(Phase::Over);

    let laps = game.saved()[0].summary().laps();
    assert_eq!(
        (count.as_str(), best),
        ("Lap 2 / 2", format!("best {}", crate::format::ticks(laps[0])))
    );
    assert!(laps.len() == 2 && laps[1] < laps[0] && game.page().banner.contains("New record"));

    let mut renamed = Design::clone(track);
    renamed.name = "Mine".into();
    let again = play::new_setup(CourseId::Track(Track::new(renamed).unwrap()), game.state().terms);
    game.begin(Plan::drive(again, Vec::new()));
    assert_eq!(game.rivals()[0].0, "Your best");

    game.lend_wheel(Pilot::auto(default()));
    game.play(2.0, 30.0);
    game.end_run();
    game.choose(&["Main menu", "Circuits"]);
    assert_eq!(game.page().rows.len(), 2 + built_in().len());
}

#[test]
fn the_results_say_who_won_a_ghost_race() {
    let course = CourseId::Track(built_in()[0].clone());
    let lap = Setup::new(course, sim::Terms::from(Mode::Trial).with_laps(1));
    let ghost = headless(lap, me(), Pilot::auto(default()), u32::MAX);
    let mut game = Game::driving(Plan::race(ghost.clone()));
    game.play(2.0, 30.0);
    game.lend_wheel(Pilot::auto(default()));
    game.until(Phase::Over);
    game.frame(0.0);
    let behind = game.saved()[0].outcome().seconds() - ghost.outcome().seconds();
    assert!(behind > 1.0 && game.page().note.starts_with(&format!("Lost by {behind:.2} s")));
}

#[test]
fn saved_and_dropped_tracks_are_driven_and_a_broken_one_is_listed() {
    let mut game = Game::open(|home| {
        std::fs::create_dir(home.join("tracks")).unwrap();
        std::fs::write(
            home.join("tracks/a.ron"),
            built_in()[1].to_ron().replace(&built_in()[1].name, "Mine"),
        )
        .unwrap();
        std::fs::write(home.join("tracks/b.ron"), "Track(version: 1,").unwrap();
        std::fs::write(home.join("square.csv"), "x,y\n0,0\n300,0\n300,300\n0,300\n0,0\n").unwrap();
    });
    game.choose(&["Circuits"]);
    game.go_to("b.ron");
    game.choose(&["Mine", "Cruise"]);
    assert_eq!(game.world().resource::<Session>().plan.setup.course.name(), "Mine");

    let path_buf = game.home.path().join("square.csv");
    game.world()
        .write_message(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf });
    game.frame(0.0);
    let setup = &game.world().resource::<Session>().plan.setup;
    assert_eq!((setup.course.name(), setup.terms.mode), ("square", Mode::Trial));
}

#[test]
fn a_car_too_slow_for_a_loop_tumbles_to_the_ground_and_is_put_back() {
    let has_loop =
        |course: &Course| course.route(&default()).find(|piece| piece.segment.kind == Kind::Loop);
    let mut courses = built_in().iter().map(|track| Course::new(CourseId::Track(track.clone())));
    let (entry, course) =
        courses.find_map(|course| Some((has_loop(&course)?.segment.clone(), course))).unwrap();
    let mut game =
        Game::driving(Plan::drive(Setup::new(course.id().clone(), Mode::Trial), Vec::new()));
    let mut state = sim::State::placed(
        &course,
        game.state().terms,
        Place { branch: Side::Right, s: entry.start },
    );
    state.car.speed = 29.0;
    sim::restore(game.world(), state);
    game.world().trigger(CarPlaced);

    let mut heights = Vec::new();
    while game.state().car.resetting == 0 && game.state().seconds() < 12.0 {
        if game.state().car.falling > 0 {
            heights.push(game.world().resource::<CarPose>().position.y - entry.curve().start.y);
        }
        game.frame(1.0 / 60.0);
    }
    let lowest = heights.iter().copied().fold(f64::MAX, f64::min);
    assert!(heights[0] > 20.0 && (-1.5..8.0).contains(&lowest), "from {} to {lowest}", heights[0]);
    let world = game.world();
    assert_eq!(
        world.query_filtered::<(), (With<PlayerCar>, With<Tumbling>)>().iter(world).count(),
        0
    );
    assert!(game.state().car.place.s < entry.start - 100.0);
}

#[test]
fn a_courses_page_opens_before_its_preview_is_built_and_then_gains_its_length() {
    let mut game = Game::open(|_| ());
    game.choose(&["Circuits", "Tour"]);
    game.send_key(KeyCode::KeyA, ButtonState::Pressed, Some("alps"));
    game.hold(KeyCode::Enter);
    game.frame(0.0);
    assert_eq!((game.page().title.as_str(), game.page().note.as_str()), ("alps", "…"));
    game.wait_for(|world| world.resource::<Menu>().page.note != "…");
    let metres = Course::new(CourseId::Region("alps".parse().unwrap())).race().unwrap().length();
    assert_eq!(game.page().note, format!("{:.2} km", metres / 1000.0));
}
