use nightlane_sim::{
    Autopilot, Command, Dawn, End, Failure, Mode, Simulation, Source, Terms, Traffic,
};
use road::Side;

use super::{Approach, flat_out, freeway};

#[test]
fn the_clock_gains_at_each_checkpoint_and_only_heavy_branches_pay_double() {
    let course = freeway("sunrise");
    let dawn = Dawn::on(&course, Mode::Dawn.into()).unwrap();
    let route = [dawn.forks[0].heavy, dawn.forks[1].heavy.other(), dawn.forks[2].heavy];
    let letters: String = route.iter().map(|side| side.pick(['L', 'R'])).collect();
    let mut pilot = Autopilot::new(letters.parse().unwrap());
    let (mut sim, mut added) = (Simulation::new(course, Mode::Dawn.into()), Vec::new());
    let mut doubled = [0; 7];
    while sim.state().end.is_none() {
        sim.step(pilot.command(sim.world()));
        let progress = sim.state().dawn().unwrap();
        added.extend(progress.added);
        doubled[progress.checkpoints] = sim.state().score.earned(Source::HeavyBranch).points;
    }

    let (state, progress) = (sim.state(), sim.state().dawn().unwrap());
    assert_eq!((state.end, state.failure()), (Some(End::Finished), None));
    assert!((19_000.0..24_000.0).contains(&dawn.finish()) && state.furthest - dawn.finish() < 1.0);
    assert_eq!(progress.route, route.map(Some));
    let given: Vec<f64> = dawn.checkpoints[..5].iter().map(|line| line.seconds).collect();
    assert_eq!(added, given);
    let left = dawn.start_seconds + given.iter().sum::<f64>() - state.seconds();
    assert!((progress.seconds_left - left).abs() < 1e-6);
    assert_eq!(
        state.score.earned(Source::TimeLeft).points,
        (progress.seconds_left * 2000.0) as u64
    );
    assert!(
        doubled[0] == 0 && doubled[1] > 1000 && doubled[2] == doubled[4] && doubled[5] > doubled[4]
    );
    assert_eq!([0.0, dawn.finish(), 1e6].map(|s| dawn.daylight(s)), [0.0, 1.0, 1.0]);
}

#[test]
fn a_run_that_is_out_of_time_is_stopped_and_says_so() {
    let course = freeway("late");
    let seconds = Dawn::on(&course, Mode::Dawn.into()).unwrap().start_seconds;
    let mut sim = Simulation::new(course, Mode::Dawn.into());
    while sim.state().end.is_none() {
        sim.step(Command::default());
    }
    let state = sim.state();
    assert_eq!((state.end, state.failure()), (Some(End::Stopped), Some(Failure::OutOfTime)));
    assert!((state.seconds() - seconds).abs() < 0.01);
}

#[test]
fn a_crash_takes_six_seconds_once_and_does_no_damage() {
    let mut approach = Approach::new(Mode::Dawn, 0.0, 80.0);
    let before = approach.sim.state().dawn().unwrap().seconds_left;
    let states = approach.drive(480, flat_out());
    let lost: Vec<f64> = states.iter().filter_map(|state| state.dawn()?.lost).collect();
    assert_eq!((lost, states[479].car.damage), (vec![6.0], 0.0));
    assert!((before - states[479].dawn().unwrap().seconds_left - 10.0).abs() < 1e-6);
}

#[test]
fn most_of_the_traffic_takes_the_heavy_branch() {
    for seed in 0..6 {
        let (course, terms) = (freeway(seed), Terms::from(Mode::Dawn));
        let (state, mut traffic) =
            (nightlane_sim::State::new(&course, terms), Traffic::new(course.clone()));
        for at in Dawn::on(&course, terms).unwrap().forks {
            let vehicles = traffic.vehicles(&state, 0.0, at.fork.nose..at.fork.merge);
            let on = |side: Side| {
                vehicles.iter().filter(|v| v.speed > 0.0 && v.place.branch == side).count()
            };
            assert!(
                on(at.heavy) > on(at.heavy.other()) && on(at.heavy.other()) > 10,
                "{seed} {at:?}"
            );
        }
    }
}
