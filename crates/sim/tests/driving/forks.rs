use nightlane_sim::{Autopilot, Command, KeySteering, Simulation};
use road::{Kind, Lane, Side};

use crate::{course, cruise, first, footing, rolling};

#[test]
fn the_autopilot_takes_the_forks_it_is_told_to_and_touches_nothing() {
    for seed in 0..16 {
        let mut sim = Simulation::new(course(seed), crate::empty_road());
        let mut pilot = Autopilot::new("LRRL".parse().unwrap());
        let mut taken = Vec::new();
        while taken.len() < 5 {
            sim.step(pilot.command(sim.world()));
            assert_eq!(sim.state().car.scraping, None, "seed {seed}");
            let piece = &footing(&sim).piece;
            if piece.segment.kind == Kind::Merge && taken.len() == piece.fork {
                taken.extend(piece.segment.branch);
            }
        }
        assert_eq!(taken, [Side::Left, Side::Right, Side::Right, Side::Left, Side::Left]);
    }
}

#[test]
fn hands_off_in_any_lane_the_car_gets_through_forks_and_lane_drops_untouched() {
    for seed in 0..10 {
        let course = course(seed);
        for lane in -2..2 {
            let mut sim =
                rolling(&course, 0.0, 80.0, |state| state.car.lateral = Lane::centre(lane));
            while sim.state().furthest < 18_000.0 {
                sim.step(Command::new(0.0, 1.0, 0.0));
                assert_eq!(
                    sim.state().car.scraping,
                    None,
                    "seed {seed} lane {lane} at {}",
                    sim.state().furthest
                );
            }
        }
    }
}

#[test]
fn magnetism_eases_to_70_percent_through_a_fork_and_comes_back() {
    let course = course("ease");
    let fork = first(&course, Kind::Fork);
    let mut sim = rolling(&course, fork - 50.0, 60.0, |_| ());
    let mut strength_at = |past: f64| {
        while sim.state().car.place.s < fork + past {
            cruise(&mut sim, 60.0, 0.0);
        }
        (sim.state().magnetism() * 100.0).round()
    };
    assert_eq!([0.0, 150.0, 299.0, 330.0].map(&mut strength_at), [100.0, 85.0, 70.0, 100.0]);
}

#[test]
fn a_late_change_of_mind_crosses_the_gore_with_no_jump() {
    let course = course("late");
    let fork = first(&course, Kind::Fork);
    for past in [-30.0, 20.0, 60.0, 110.0] {
        let mut sim = rolling(&course, fork + past, 60.0, |_| ());
        let mut keys = KeySteering::default();
        keys.press(Side::Left);
        let mut path = Vec::new();
        while sim.state().car.place.s < fork + 400.0 {
            cruise(&mut sim, 60.0, keys.tick(None));
            path.push(footing(&sim).frame.point(sim.state().car.lateral, 0.0));
        }
        assert_eq!(
            (sim.state().car.place.branch, sim.state().lane()),
            (Side::Left, -1),
            "from {past}"
        );
        let jolt = path.windows(3).map(|p| (p[0] + p[2] - p[1] * 2.0).length()).fold(0.0, f64::max);
        assert!(jolt < 0.01, "a jolt of {jolt} m from {past}");
    }
}

#[test]
fn the_side_of_the_nose_decides_and_hitting_it_never_traps() {
    let course = course("nose");
    let nose = first(&course, Kind::Fork) + 200.0;
    for side in Side::BOTH {
        for (speed, off_seam) in [(80.0, 0.01), (80.0, 0.6), (10.0, 0.01), (0.0, 0.01)] {
            let place = course::Place { branch: side, s: nose - 11.9 };
            let segment = &course.piece(place).segment;
            let seam = segment.gore.unwrap().seam(&segment.frame(place.s));
            let mut sim = rolling(&course, place.s, speed, |state| {
                (state.car.place, state.car.lateral) = (place, seam + side.sign() * off_seam);
            });
            let mut lost = 0.0;
            for _ in 0..600 {
                sim.step(Command::new(0.0, 1.0, 0.0));
                lost += sim.state().car.impact;
            }
            let car = sim.state().car;
            assert!(car.place.branch == side && car.place.s > nose + 50.0, "{car:?}");
            assert!(speed < 80.0 || lost > 10.0, "lost only {lost}");
        }
    }
}
