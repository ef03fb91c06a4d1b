//! What must hold under every version of the rules, and between any two.

use std::sync::Arc;

use bevy_ecs::world::World;
use course::{Course, CourseId, Rules, track::Recipe};
use nightlane_sim::{Autopilot, Mode, Setup, Simulation, State, install, step};

/// Two freeways and a circuit, under every version.
fn setups() -> Vec<Setup> {
    let courses = [
        CourseId::Freeway("one".parse().unwrap()),
        CourseId::Freeway("two".parse().unwrap()),
        CourseId::Circuit("one".parse().unwrap(), Recipe::default()),
    ];
    let under = |rules: &Rules| {
        courses.clone().map(|course| Setup::new(course, Mode::Sprint).with_rules(*rules))
    };
    Rules::ALL.iter().flat_map(under).collect()
}

fn drive(world: &mut World, pilot: &mut Autopilot, setup: &Setup) -> State {
    let course = Arc::new(setup.build_course());
    install(world, course.clone(), State::new(&course, setup.terms));
    for _ in 0..1800 {
        let command = pilot.command(world);
        step(world, command);
    }
    world.resource::<State>().clone()
}

#[test]
fn a_world_and_an_autopilot_keep_nothing_from_another_course_or_other_rules() {
    let new_pilot = || Autopilot::new(Default::default());
    for second in setups() {
        let fresh = drive(&mut World::new(), &mut new_pilot(), &second);
        assert!(fresh.furthest > 300.0);
        for first in setups().iter().filter(|first| **first != second) {
            let (mut world, mut pilot) = (World::new(), new_pilot());
            drive(&mut world, &mut pilot, first);
            assert!(drive(&mut world, &mut pilot, &second) == fresh, "{second:?} after {first:?}");
        }
    }
}

#[test]
fn courses_are_the_same_only_if_their_ids_and_rules_are() {
    for setup in setups() {
        let course = setup.build_course();
        assert_eq!(Setup::on(&course, setup.terms), setup);
        for other in setups() {
            assert_eq!(course.is_same_as(&other.build_course()), setup == other);
            assert_eq!(other.is_on(&course), setup == other);
        }
    }
}

#[test]
fn a_setup_keeps_its_rules_and_suits_its_terms_to_its_course_as_either_changes() {
    let circuit = CourseId::Circuit("one".parse().unwrap(), Recipe::default());
    for setup in setups() {
        let moved = setup.clone().with_course(circuit.clone());
        assert_eq!(
            (moved.rules, moved.terms.mode, moved.terms.laps),
            (setup.rules, Mode::Trial, 3)
        );
        let cruise = moved.with_terms(Mode::Cruise);
        assert_eq!((cruise.rules, cruise.terms.mode), (setup.rules, Mode::Cruise));
        assert!(!cruise.terms.traffic);
    }
}

#[test]
fn the_constructors_that_name_no_rules_mean_rules_2() {
    let id = CourseId::Freeway("one".parse().unwrap());
    let sim = Simulation::new(Arc::new(Course::new(id.clone())), Mode::Cruise.into());
    assert_eq!([sim.course().rules(), Setup::new(id, Mode::Cruise).rules], [Rules::V2; 2]);
    let car = sim.state().car;
    assert_eq!(nightlane_sim::Car::parked(car.place, car.lateral), car);
}
