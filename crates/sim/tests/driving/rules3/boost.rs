use std::sync::Arc;

use course::{CourseId, Place, Rules};
use nightlane_sim::{CarModel, Command, Mode, SchoolEvent, Setup, Simulation, State, Task, Terms};
use road::Side;

use super::{flat_out, freeway};

/// The lesson that starts with a full store, on a road that is empty because it is far behind.
fn at_top_speed_with_a_full_store() -> Simulation {
    let mut all = SchoolEvent::all().iter();
    let setup = all.find(|event| matches!(event.task, Task::BoostSeconds(_))).unwrap().setup();
    let course = Arc::new(setup.build_course());
    let mut state = State::new(&course, setup.terms);
    (state.tick, state.car.speed) = (120 * 3600, setup.terms.car.top_speed());
    Simulation::resume(course, state)
}

#[test]
fn a_full_store_lasts_four_seconds_and_adds_fifteen_per_cent_to_the_top_speed() {
    let mut sim = at_top_speed_with_a_full_store();
    let (mut burning, mut fastest, mut hardest_slowing) = (0, 0.0_f64, 0.0_f64);
    for _ in 0..8 * 120 {
        let before = sim.state().car.speed;
        sim.step(flat_out().with_boost(true));
        burning += u32::from(sim.state().boost().unwrap().is_burning);
        fastest = fastest.max(sim.state().car.speed);
        hardest_slowing = hardest_slowing.max((before - sim.state().car.speed) * 120.0);
    }
    assert!((479..=481).contains(&burning));
    assert!((fastest - 92.0).abs() < 1e-9 && hardest_slowing < 7.0);
    assert!((sim.state().car.speed - 80.0).abs() < 0.1);
}

#[test]
fn feathering_the_button_goes_no_further_than_holding_it() {
    let distance = |pressed: fn(u32) -> bool| {
        let mut sim = at_top_speed_with_a_full_store();
        (0..20 * 120).for_each(|tick| sim.step(flat_out().with_boost(pressed(tick))));
        sim.state().furthest
    };
    let (none, held) = (distance(|_| false), distance(|_| true));
    assert!(held > none + 30.0);
    for feathered in [distance(|tick| tick % 2 == 0), distance(|tick| tick % 24 < 12)] {
        assert!(feathered - none < 1.5 * (held - none), "{none} {held} {feathered}");
    }
}

#[test]
fn a_hit_spills_the_whole_store_and_a_scrape_drains_it() {
    let mut scraping = at_top_speed_with_a_full_store();
    while scraping.state().car.scraping.is_none() {
        scraping.step(Command::new(0.3, 1.0, 0.0));
    }
    (0..24).for_each(|_| scraping.step(Command::new(0.3, 1.0, 0.0)));
    assert!((0.5..0.9).contains(&scraping.state().boost().unwrap().charge));

    let sim = at_top_speed_with_a_full_store();
    let mut state = sim.state().clone();
    state.car.bearing = 0.6;
    let mut sim = Simulation::resume(sim.course().clone(), state);
    while sim.state().blow.is_none() {
        assert_eq!(sim.state().boost().unwrap().charge, 1.0);
        sim.step(flat_out());
    }
    assert_eq!(sim.state().boost().unwrap().charge, 0.0);
}

#[test]
fn no_car_leaves_the_road_at_its_boosted_top_speed_where_the_coupe_would_not() {
    let terms = Terms::from(Mode::Cruise).with_traffic(false);
    let highest = |course: &Arc<course::Course>, car: CarModel, speed: f64| {
        let mut state =
            State::placed(course, terms.with_car(car), Place { branch: Side::Right, s: 0.0 });
        let (mut highest, mut scraped) = (0.0_f64, false);
        while state.furthest < 20_000.0 {
            // Drag would take the speed back within two seconds.
            state.car.speed = speed;
            let mut sim = Simulation::resume(course.clone(), state);
            for _ in 0..24 {
                sim.step(flat_out());
                highest = highest.max(sim.state().car.height);
                scraped |= sim.state().car.scraping.is_some();
            }
            state = sim.state().clone();
        }
        assert!(!scraped, "{car} cannot hold the bends");
        highest
    };
    let course = freeway("crests");
    let usual = highest(&course, CarModel::Vesper, 80.0);
    for car in CarModel::ALL {
        assert!(highest(&course, *car, 1.15 * car.top_speed()) <= usual + 0.01, "{car}");
    }
}

#[test]
fn the_button_does_nothing_under_rules_2_or_on_a_track() {
    let circuit = CourseId::Circuit("one".parse().unwrap(), Default::default());
    let classic = Setup::new(CourseId::Freeway("one".parse().unwrap()), Mode::Cruise);
    for setup in [classic, Setup::new(circuit, Mode::Cruise).with_rules(Rules::V3)] {
        let [plain, pressed] = [false, true].map(|pressed| {
            let mut sim = Simulation::new(Arc::new(setup.build_course()), setup.terms);
            (0..240).for_each(|_| sim.step(flat_out().with_boost(pressed)));
            sim.state().clone()
        });
        assert_eq!((pressed.boost(), pressed.car), (None, plain.car));
        assert_eq!(plain.hash() == pressed.hash(), setup.rules == Rules::V2);
    }
}
