use nightlane_sim::{Command, Simulation};
use road::Side;

use crate::{course, footing, restless, rolling};

#[test]
fn no_input_gets_the_car_through_a_barrier_or_off_the_surface() {
    for seed in 0..12 {
        let mut sim = Simulation::new(course(seed), crate::empty_road());
        for command in restless(seed).take(60_000) {
            sim.step(command);
            let (car, [left, right]) = (sim.state().car, footing(&sim).edges.walls);
            assert!((left..=right).contains(&car.lateral), "seed {seed}: {car:?}");
            assert!(
                car.speed.abs() <= 80.0 && car.yaw().is_finite() && car.height == 0.0,
                "seed {seed}: {car:?}"
            );
        }
        assert!(sim.state().furthest > 8_000.0, "seed {seed}");
    }
}

#[test]
fn a_scrape_costs_speed_and_lets_go() {
    let mut sim = rolling(&course("scrape"), 0.0, 80.0, |_| ());
    let scraped = (0..360).filter(|_| {
        sim.step(Command::new(1.0, 1.0, 0.0));
        sim.state().car.scraping == Some(Side::Right)
    });
    assert!(scraped.count() > 120);
    assert!((40.0..70.0).contains(&sim.state().car.speed), "{}", sim.state().car.speed);
    (0..240).for_each(|_| sim.step(Command::new(0.0, 1.0, 0.0)));
    assert!(footing(&sim).lane_offset(sim.state().car.lateral).abs() < 0.01);
}

#[test]
fn from_any_angle_into_a_barrier_the_throttle_alone_gets_the_car_going() {
    let course = course("stuck");
    for degrees in (-180..180).step_by(15) {
        for speed in [0.0, 30.0] {
            let mut sim = rolling(&course, 500.0, speed, |state| {
                state.car.bearing = f64::from(degrees).to_radians()
            });
            (0..720).for_each(|_| sim.step(Command::new(0.0, 1.0, 0.0)));
            assert!(sim.state().car.velocity().0.abs() > 25.0, "{degrees}° at {speed}");
        }
    }
}

#[test]
fn the_road_ends_behind_the_start_and_the_car_can_drive_away_from_there() {
    let mut sim = Simulation::new(course("wall"), crate::empty_road());
    (0..3600).for_each(|_| sim.step(Command::new(0.0, 0.0, 1.0)));
    assert!((-240.0..-235.0).contains(&sim.state().car.place.s));
    (0..1200).for_each(|_| sim.step(Command::new(0.0, 1.0, 0.0)));
    assert!(sim.state().furthest > 100.0);
}
