//! What rules 3 add. The `survey` tests hold the figures that take many seeds.

mod boost;
mod damage;
mod dawn;
mod exactness;
mod feats;
mod terms;

use std::sync::Arc;

use course::{Course, CourseId, Place, Rules};
use nightlane_sim::{Class, Command, Simulation, State, Terms, Traffic, Vehicle};
use road::Side;

fn freeway(seed: impl ToString) -> Arc<Course> {
    Arc::new(Course::with_rules(CourseId::Freeway(seed.to_string().parse().unwrap()), Rules::V3))
}

fn flat_out() -> Command {
    Command::new(0.0, 1.0, 0.0)
}

/// A car that is placed by one vehicle, which keeps its lane and has no other near it.
struct Approach {
    sim: Simulation,
    vehicle: Vehicle,
}

impl Approach {
    /// The car starts 25 m behind the vehicle and `aside` metres to its right, with no assist.
    fn new(terms: impl Into<Terms>, aside: f64, speed: f64) -> Self {
        let terms = terms.into().with_level(nightlane_sim::TrafficLevel::Light).with_magnetism(0);
        let lone = (0..200).find_map(|seed| {
            let course = freeway(format!("approach {seed}"));
            Some((lone_vehicle(&course, terms)?, course))
        });
        let (vehicle, course) = lone.unwrap();
        let place = Place { branch: Side::Right, s: vehicle.place.s - 25.0 };
        let mut state = State::placed(&course, terms, place);
        (state.car.lateral, state.car.speed) = (vehicle.lateral + aside, speed);
        Self { sim: Simulation::resume(course, state), vehicle }
    }

    fn drive(&mut self, ticks: u32, command: Command) -> Vec<State> {
        let step = |_| {
            self.sim.step(command);
            self.sim.state().clone()
        };
        (0..ticks).map(step).collect()
    }
}

fn lone_vehicle(course: &Arc<Course>, terms: Terms) -> Option<Vehicle> {
    let (state, mut traffic) = (State::new(course, terms), Traffic::new(course.clone()));
    let moments =
        [0.0, 3.0, 6.0, 8.0].map(|seconds| traffic.vehicles(&state, seconds, 0.0..2000.0));
    let is_alone = |first: &Vehicle, all: &Vec<Vehicle>| {
        let Some(now) = all.iter().find(|now| now.id == first.id) else { return false };
        let is_in_the_way = |other: &&Vehicle| {
            (-35.0..20.0).contains(&(other.place.s - now.place.s))
                && other.lateral < now.lateral + 6.8
        };
        (now.lateral, now.speed) == (first.lateral, first.speed)
            && all.iter().filter(is_in_the_way).count() == 1
    };
    let saloons = moments[0].iter().filter(|v| v.class == Class::Saloon && v.lateral < 0.0);
    saloons.copied().find(|vehicle| moments.iter().all(|all| is_alone(vehicle, all)))
}
