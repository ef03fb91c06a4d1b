//! Choosing a car, and where the choice applies.

use course::track::built_in;
use run::Link;
use sim::{CarModel, SchoolEvent, TrafficLevel};

use super::*;
use crate::{play::Showroom, save::Paint};

#[test]
fn each_car_is_shown_with_its_strengths_and_the_choice_is_kept() {
    let mut game = Game::open(|_| ());
    game.choose(&["Garage"]);
    for car in CarModel::ALL {
        let page = game.page();
        assert_eq!((&*page.title, &*page.note), (car.title(), car.description()));
        assert_eq!((page.bars.len(), page.bars[0].share), (6, car.strengths().speed));
        assert_eq!(game.world().resource::<Showroom>().car, Some(*car));
        game.tap(KeyCode::ArrowRight);
    }
    game.tap(KeyCode::ArrowLeft);
    game.choose(&["Paint"]);
    game.tap(KeyCode::Escape);
    assert_eq!(game.world().resource::<Showroom>().car, None);
    assert_eq!(
        (game.state().terms.car, &*game.item("Garage").detail),
        (CarModel::Lancet, "Lancet")
    );

    let mut game = Game::open_in(game.home);
    let settings = game.world().resource::<Settings>();
    assert_eq!((settings.car, settings.paint), (CarModel::Lancet, Paint::Cobalt));
}

#[test]
fn the_car_is_driven_everywhere_but_in_the_school_and_in_classic() {
    let mut game = Game::open(|_| ());
    game.world().resource_mut::<Settings>().car = CarModel::Bison;
    for (way, car) in [
        (&["Start here"][..], SchoolEvent::all()[0].setup().terms.car),
        (&["Dawn"], CarModel::Bison),
        (&["Freeway", "Daily"], CarModel::Bison),
        (&["Circuits", &built_in()[0].name, "Time trial"], CarModel::Bison),
        (&["Circuits", "Tour", "Use this seed", "Time trial"], CarModel::Bison),
        (&["Freeway", "Classic", "Sprint"], CarModel::Vesper),
    ] {
        game.choose(way);
        assert_eq!(game.state().terms.car, car, "{way:?}");
        game.drive_and_leave();
    }
}

#[test]
fn a_link_names_its_car_and_level_and_is_raced_at_that_level_in_the_players_own_car() {
    let terms = setup_3(Mode::Sprint).terms.with_level(TrafficLevel::Light);
    let hers = setup_3(Mode::Sprint).with_terms(terms.with_car(CarModel::Wren));
    let run = headless(hers, Driver::person("Ada"), Pilot::auto(default()), 600);
    let mut game = Game::open(|_| ());
    game.world().resource_mut::<Settings>().car = CarModel::Bison;
    game.paste(&Link::of_run(&run).unwrap().to_text());
    assert_eq!(game.page().kicker, "sprint, light traffic, Wren  ·  in the app");
    game.tap(KeyCode::Enter);
    assert_eq!(game.state().terms, terms.with_car(CarModel::Bison));
}

#[test]
fn a_seeds_link_is_driven_in_the_car_that_it_names_or_else_in_the_players_own() {
    let mut game = Game::open(|_| ());
    game.world().resource_mut::<Settings>().car = CarModel::Bison;
    for (link, car) in [("#seed=a", CarModel::Bison), ("#seed=a&car=wren", CarModel::Wren)] {
        game.paste(link);
        assert!(game.page().kicker.ends_with(car.title()));
        game.tap(KeyCode::Enter);
        assert_eq!(game.state().terms.car, car);
    }
}
