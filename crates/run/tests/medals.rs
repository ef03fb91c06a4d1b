//! The medals of rules 3, and what a run's trace tells of its route and its boost.

use std::sync::Arc;

use course::{Course, CourseId, Rules};
use nightlane_run::{Driver, Ghost, Medal, Medals, Outcome, Recorder, Run, Target, verify};
use road::Side;
use sim::{
    Autopilot, CarModel, Dawn, End, Mode, SchoolEvent, Setup, Simulation, State, Targets, Terms,
    TrafficLevel,
};

fn freeway(seed: impl ToString) -> Arc<Course> {
    let id = CourseId::Freeway(seed.to_string().parse().unwrap());
    Arc::new(Course::with_rules(id, Rules::V3))
}

/// The autopilot's run up to a distance, and each of its states.
fn drive(course: &Arc<Course>, terms: Terms, forks: &str, metres: f64) -> (Run, Vec<State>) {
    let mut sim = Simulation::new(course.clone(), terms);
    let mut recorder = Recorder::new(course.clone(), Driver::Autopilot, sim.state());
    let (mut pilot, mut states) = (Autopilot::new(forks.parse().unwrap()), Vec::new());
    while sim.state().end.is_none() && sim.state().furthest < metres {
        let command = pilot.command(sim.world());
        sim.step(command);
        recorder.record(command, sim.state());
        states.push(sim.state().clone());
    }
    (recorder.finish(sim.state()), states)
}

#[test]
fn each_level_has_its_own_medals_which_all_cars_share_and_their_rivals_win() {
    let course = freeway("levels");
    let mut golds = Vec::new();
    for level in TrafficLevel::ALL.iter().copied() {
        let terms = Terms::from(Mode::Sprint).with_level(level);
        let medals = Medals::for_terms(course.clone(), terms.with_car(CarModel::Bison)).unwrap();
        let autopilot = drive(&course, terms, "LR", f64::MAX).0.outcome().seconds();
        assert!((medals.seconds(Medal::Gold) - 1.06 * autopilot).abs() < 0.01);
        for other in TrafficLevel::ALL {
            let setup = Setup::on(&course, terms.with_level(*other).with_car(CarModel::Wren));
            assert_eq!(medals.is_for(&setup), *other == level);
        }
        assert!(
            medals.has_rivals() && !medals.is_for(&Setup::on(&course, terms.with_mode(Mode::Dawn)))
        );
        for medal in Medal::ALL {
            let rival = medals.rival(medal);
            let spare = medals.seconds(medal) - rival.outcome().seconds();
            println!("{medal} in {level} traffic: {spare:.2} s to spare");
            assert_eq!(medals.won_by(rival.outcome()), Some(medal), "{medal} in {level} traffic");
            assert_eq!((rival.setup().terms, verify(&rival)), (terms, Ok(())));
        }
        golds.push(medals.seconds(Medal::Gold));
    }
    assert!(golds[0] < golds[2], "{golds:?}");
}

#[test]
fn dawn_gives_bronze_for_any_finish_and_the_others_for_shares_of_the_autopilots_score() {
    for seed in 0..3 {
        let (course, terms) = (freeway(seed), Terms::from(Mode::Dawn));
        let medals = Medals::for_terms(course.clone(), terms).unwrap();
        let own = medals.rival(Medal::Gold);
        let heavy = Dawn::on(&course, terms).unwrap().forks.into_iter().map(|fork| fork.heavy);
        assert_eq!(own.route(&course), heavy.collect::<Vec<_>>());

        let [Target::Points(gold), Target::Points(silver), Target::Points(0)] =
            Medal::ALL.map(|medal| medals.target(medal))
        else {
            panic!("seed {seed} has other targets")
        };
        assert!(0 < silver && silver < gold && gold < own.outcome().score && !medals.has_rivals());
        let won = |end: End, score: u64| {
            let mut outcome: Outcome = own.outcome().clone();
            (outcome.end, outcome.score) = (end, score);
            medals.won_by(&outcome)
        };
        assert_eq!(
            [gold, gold - 1, silver, silver - 1, 0].map(|score| won(End::Finished, score)),
            [Medal::Gold, Medal::Silver, Medal::Silver, Medal::Bronze, Medal::Bronze].map(Some)
        );
        assert_eq!(won(End::Stopped, u64::MAX), None);
    }
}

#[test]
fn an_event_has_the_medals_of_its_record_and_an_endless_run_has_none() {
    for event in SchoolEvent::all() {
        let setup = event.setup();
        let medals = Medals::for_terms(Arc::new(setup.build_course()), setup.terms).unwrap();
        match (medals.target(Medal::Silver), event.targets) {
            (Target::Seconds(given), Targets::Seconds([_, silver, _])) => {
                assert!((given - silver).abs() < 0.005)
            }
            (Target::Points(given), Targets::Points([_, silver, _])) => assert_eq!(given, silver),
            other => panic!("{other:?}"),
        }
        assert!(medals.is_for(&setup) && !medals.has_rivals());
        assert!(!medals.is_for(&setup.with_terms(Mode::Sprint)));
    }
    assert!(Medals::for_terms(freeway("none"), Mode::Endless.into()).is_none());
}

#[test]
fn a_route_has_a_side_for_each_fork_that_was_reached() {
    let (course, terms) = (freeway("route"), Terms::from(Mode::Cruise).with_traffic(false));
    let second = course.fork(1).unwrap().nose;
    let route = |forks: &str, metres: f64| drive(&course, terms, forks, metres).0.route(&course);
    assert_eq!(route("RL", 500.0), []);
    assert_eq!(route("RL", second - 20.0), [Side::Right]);
    assert_eq!(route("RL", second + 20.0), [Side::Right, Side::Left]);
    assert_eq!(route("LR", second + 20.0), [Side::Left, Side::Right]);
}

#[test]
fn a_ghost_boosts_when_its_car_did() {
    let course = freeway("flames");
    let (run, states) = drive(&course, Mode::Sprint.into(), "LR", 6000.0);
    let (ghost, mut burning) = (Ghost::new(&run), 0);
    for state in states.iter().filter(|state| state.tick.is_multiple_of(8)) {
        let is_burning = state.boost().unwrap().is_burning;
        assert_eq!(ghost.pose(&course, state.seconds() + 0.001).boosting, is_burning);
        burning += u32::from(is_burning);
    }
    assert!(burning > 0);
}
