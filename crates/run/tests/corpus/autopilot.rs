//! Describes the autopilot's drives as lines of text, to be compared with the pins. Medals come
//! from its times, so a player would lose or gain one if it drove differently.

use std::sync::Arc;

use course::{Course, CourseId, Place, track::Recipe};
use nightlane_run::{Medal, Medals};
use road::Lane;
use sim::{Autopilot, HazardKind, Mode, Simulation, State, Terms, Traffic};

use crate::roads::{SEEDS, drawn_track};

pub(crate) fn results() -> Vec<String> {
    let pilot = |forks: &str| Autopilot::new(forks.parse().unwrap());
    let one_lap = Terms::from(Mode::Trial).with_laps(1);
    vec![
        drive(freeway(SEEDS[0]), Mode::Sprint.into(), pilot("L")),
        drive(freeway(SEEDS[1]), Mode::Sprint.into(), pilot("R")),
        drive(freeway(SEEDS[2]), Mode::Sprint.into(), pilot("LR").with_reaction(30)),
        drive(circuit(SEEDS[1]), one_lap, pilot("L")),
        drive(circuit(SEEDS[2]), one_lap.with_magnetism(0), pilot("L")),
        drive(CourseId::Track(drawn_track()), one_lap, pilot("L")),
        drive(CourseId::Region(SEEDS[0].parse().unwrap()), one_lap, pilot("L")),
        escape(freeway(SEEDS[0])),
    ]
}

pub(crate) fn medals() -> Vec<String> {
    let describe = |id: CourseId| {
        let medals = Medals::new(Arc::new(Course::new(id.clone())), 1).unwrap();
        let times = Medal::ALL.map(|medal| format!("{medal}={:.3}", medals.seconds(medal)));
        let rival = medals.rival(Medal::Gold).outcome().hash;
        format!("{id}: {} rival={rival:016x}", times.join(" "))
    };
    [freeway(SEEDS[3]), circuit(SEEDS[0])].map(describe).into()
}

fn freeway(seed: &str) -> CourseId {
    CourseId::Freeway(seed.parse().unwrap())
}

fn circuit(seed: &str) -> CourseId {
    CourseId::Circuit(seed.parse().unwrap(), Recipe::default())
}

fn drive(id: CourseId, terms: Terms, mut pilot: Autopilot) -> String {
    let mut sim = Simulation::new(Arc::new(Course::new(id.clone())), terms);
    while sim.state().end.is_none() {
        sim.step(pilot.command(sim.world()));
        assert!(sim.state().seconds() < 900.0, "the autopilot does not finish {id}");
    }
    let state = sim.state();
    let (score, passes) = (state.score.points(), state.score.passes);
    format!("{id}: ticks={} score={score} passes={passes} hash={:016x}", state.tick, state.hash())
}

/// The autopilot starts at rest against a broken-down car, and has to back away from it.
fn escape(id: CourseId) -> String {
    let course = Arc::new(Course::new(id.clone()));
    let terms = Terms::from(Mode::Cruise);
    let hazards = Traffic::new(course.clone()).hazards(&State::new(&course, terms), 0.0..30_000.0);
    let hazard = hazards.iter().find(|hazard| hazard.kind == HazardKind::Breakdown).unwrap();
    let place = Place { branch: hazard.branch, s: hazard.span.start + 40.0 };
    let mut state = State::placed(&course, terms, place);
    state.car.lateral = Lane::centre(hazard.lane);

    let (mut sim, mut pilot) =
        (Simulation::resume(course, state), Autopilot::new(Default::default()));
    let mut reversed = false;
    while sim.state().seconds() < 25.0 {
        sim.step(pilot.command(sim.world()));
        reversed |= sim.state().car.speed < -3.0;
    }
    let escaped = sim.state().furthest > hazard.span.end;
    format!("{id}: reversed={reversed} escaped={escaped} hash={:016x}", sim.state().hash())
}
