use nightlane_sim::{Command, KeySteering, Simulation, TICK_SECONDS};
use road::{Lane, Side};

use crate::{course, cruise, footing, rolling};

const SPEEDS: [f64; 7] = [3.0, 6.0, 10.0, 20.0, 40.0, 60.0, 80.0];

#[test]
fn a_nudge_dies_away_with_no_overshoot_on_straights_and_bends() {
    let course = course("nudge");
    for speed in SPEEDS {
        for start in [0.0, 900.0, 1700.0, 2600.0, 3400.0] {
            for nudge in [-1.7, -0.3, 0.05, 1.0] {
                let mut sim = rolling(&course, start, speed, |state| state.car.lateral += nudge);
                let mut last = 1.0;
                for _ in 0..600 {
                    cruise(&mut sim, speed, 0.0);
                    let left = (sim.state().car.lateral - Lane::centre(0)) / nudge;
                    assert!(
                        left * nudge.abs() > -1e-3 && (left - last) * nudge.abs() < 1e-4,
                        "{nudge} at {speed} from {start}"
                    );
                    last = left;
                }
                assert!((last * nudge).abs() < 1e-3, "{nudge} at {speed} from {start}");
            }
        }
    }
}

#[test]
fn near_the_centre_the_spring_is_critically_damped_at_8_per_second() {
    let mut sim = rolling(&course("spring"), 0.0, 50.0, |state| state.car.lateral += 0.2);
    for tick in 1..=120 {
        cruise(&mut sim, 50.0, 0.0);
        let omega_t = 8.0 * f64::from(tick) * TICK_SECONDS;
        let expected = 0.2 * (1.0 + omega_t) * libm::exp(-omega_t);
        assert!((sim.state().car.lateral - Lane::centre(0) - expected).abs() < 0.004);
    }
}

/// The lateral offsets after `presses` presses, the last of them held for `held` ticks.
fn tap(sim: &mut Simulation, speed: f64, side: Side, presses: usize, held: u32) -> Vec<f64> {
    let mut keys = KeySteering::default();
    (0..presses).for_each(|_| keys.press(side));
    let lateral = |tick| {
        cruise(sim, speed, keys.tick((tick < held).then_some(side)));
        sim.state().car.lateral
    };
    (0..900).map(lateral).collect()
}

#[test]
fn a_tap_of_any_length_changes_one_lane_at_any_speed() {
    let course = course("tap");
    for speed in SPEEDS {
        for start in [0.0, 1300.0, 2900.0] {
            for (side, lane) in [(Side::Left, -1), (Side::Right, 1)] {
                for held in [0, 1, 8, 18, 30] {
                    let path =
                        tap(&mut rolling(&course, start, speed, |_| ()), speed, side, 1, held);
                    let past = |x: &f64| (x - Lane::centre(lane)) * side.sign();
                    assert!(
                        past(&path[899]).abs() < 0.01,
                        "{side:?} for {held} at {speed} from {start}"
                    );
                    assert!(
                        path.iter().all(|x| past(x) < 0.02),
                        "overshot: {side:?} for {held} at {speed}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_lane_change_takes_about_nine_tenths_of_a_second() {
    for speed in [30.0, 55.0, 80.0] {
        let path = tap(&mut rolling(&course("tap"), 0.0, speed, |_| ()), speed, Side::Left, 1, 10);
        let ticks = path.iter().position(|x| (x - Lane::centre(-1)).abs() < 0.25).unwrap();
        assert!((0.7..1.1).contains(&(ticks as f64 * TICK_SECONDS)), "{ticks} ticks at {speed}");
    }
}

#[test]
fn two_taps_in_one_frame_change_two_lanes_and_one_toward_the_barrier_changes_none() {
    let mut sim = rolling(&course("tap"), 0.0, 60.0, |_| ());
    assert!((tap(&mut sim, 60.0, Side::Left, 2, 0)[899] - Lane::centre(-2)).abs() < 0.01);
    let path = tap(&mut sim, 60.0, Side::Left, 1, 0);
    assert!(path.iter().all(|x| (x - Lane::centre(-2)).abs() < 0.6));
}

#[test]
fn a_stick_can_hold_any_line_even_between_two_lanes() {
    let rests_at = |steps: i32| {
        let mut sim = rolling(&course("line"), 0.0, 60.0, |_| ());
        let mut hold = || {
            (0..600).for_each(|_| cruise(&mut sim, 60.0, f64::from(-steps) / 127.0));
            Lane::centre(0) - sim.state().car.lateral
        };
        let offset = hold();
        assert!((hold() - offset).abs() < 0.02, "{steps} steps do not hold a line");
        offset
    };
    let offsets: Vec<f64> = (0..=12).map(rests_at).collect();
    assert!(
        offsets.windows(2).all(|pair| (0.1..0.3).contains(&(pair[1] - pair[0]))),
        "{offsets:?}"
    );
    assert!(offsets[12] > road::LANE_WIDTH / 2.0);
}

#[test]
fn magnetism_lets_go_for_the_wheel_weakens_under_the_handbrake_and_returns_in_time() {
    let mut sim = rolling(&course("hands"), 0.0, 60.0, |_| ());
    sim.step(Command::new(0.16, 1.0, 0.0));
    assert_eq!(sim.state().magnetism(), 0.0);
    (0..18).for_each(|_| cruise(&mut sim, 60.0, 0.0));
    assert!((sim.state().magnetism() - 0.5).abs() < 1e-9);
    (0..19).for_each(|_| cruise(&mut sim, 60.0, 0.0));
    assert_eq!(sim.state().magnetism(), 1.0);
    sim.step(Command::default().with_handbrake(true));
    assert_eq!(sim.state().magnetism(), 0.25);
}

#[test]
fn the_tyres_never_give_more_than_their_grip() {
    let mut sim = Simulation::new(course("grip"), crate::empty_road());
    let mut most: f64 = 0.0;
    for command in crate::restless(1).take(40_000) {
        let (before, bank) = (sim.state().car, footing(&sim).frame.right.y);
        sim.step(command);
        let used = before.speed * before.speed * sim.state().car.turn
            + 9.81 * bank * libm::cos(before.bearing);
        most = most.max(used.abs() / (14.0 * (1.0 + libm::pow(before.speed / 80.0, 2.0))));
    }
    assert!((0.99..1.0 + 1e-9).contains(&most), "{most}");
}

#[test]
fn it_reaches_top_speed_brakes_to_a_stop_and_then_reverses() {
    let mut sim = Simulation::new(course("pedals"), crate::empty_road());
    let mut hold = |throttle, brake, seconds: u32| {
        (0..seconds * 120).for_each(|_| sim.step(Command::new(0.0, throttle, brake)));
        sim.state().car
    };
    assert_eq!(hold(0.0, 0.0, 2).place.s, 0.0);
    assert_eq!(hold(1.0, 0.0, 25).speed, 80.0);
    let stopping = hold(0.0, 1.0, 4);
    assert!((0.0..10.0).contains(&stopping.speed));
    let backing = hold(0.0, 1.0, 5);
    assert!(backing.speed == -12.0 && backing.place.s < stopping.place.s - 20.0);
}

#[test]
fn it_can_turn_round_drive_back_and_be_reset_in_a_fixed_time() {
    let mut sim = rolling(&course("turn"), 300.0, 4.0, |state| state.car.lateral = 8.0);
    while sim.state().car.bearing.abs() < 2.9 {
        cruise(&mut sim, 4.0, -1.0);
        assert!(sim.state().tick < 1200);
    }
    (0..1200).for_each(|_| cruise(&mut sim, 25.0, 0.0));
    let car = sim.state().car;
    assert!(car.place.s < 150.0 && footing(&sim).lane_offset(car.lateral).abs() < 0.01);

    sim.step(Command::default().with_reset(true));
    (1..90).for_each(|_| sim.step(Command::new(0.0, 1.0, 0.0)));
    assert_eq!(
        (sim.state().car.speed, sim.state().car.yaw(), sim.state().car.place.s),
        (0.0, 0.0, car.place.s)
    );
    sim.step(Command::new(0.0, 1.0, 0.0));
    assert!(sim.state().car.speed > 0.0);
}

#[test]
fn a_drift_starts_on_the_handbrake_is_held_on_the_throttle_and_is_caught_by_opposite_lock() {
    let mut sim = rolling(&course("drift"), 0.0, 50.0, |state| state.car.lateral = -5.4);
    let mut hold = |command: Command, ticks| {
        (0..ticks).for_each(|_| sim.step(command));
        sim.state().car.slip
    };
    assert_eq!(hold(Command::new(0.3, 1.0, 0.0), 20), 0.0);
    assert!(hold(Command::new(0.6, 1.0, 0.0).with_handbrake(true), 40) > 0.25);
    assert!(hold(Command::new(0.3, 1.0, 0.0), 360) > 0.35);
    assert!(hold(Command::new(-0.5, 1.0, 0.0), 90).abs() < 0.03);
}
