use std::sync::Arc;

use course::{Course, Place};
use nightlane_sim::{Class, Command, End, HazardKind, Mode, Simulation, State, Traffic, Vehicle};
use road::Side;

use crate::{course, footing, restless};

/// A saloon that is keeping its lane on the trunk, with the car 12 m behind it, `aside` metres
/// to its right and `closing` m/s faster. Magnetism is off, so the car keeps that line.
pub(crate) fn behind_a_saloon(mode: Mode, aside: f64, closing: f64) -> (Simulation, Vehicle) {
    let course = course("contact");
    let mut traffic = Traffic::new(course.clone());
    let terms = nightlane_sim::Terms::from(mode).with_magnetism(0);
    let mut state = State::new(&course, terms);
    let saloon = loop {
        state.tick += 60;
        let all = traffic.vehicles(&state, state.seconds(), 300.0..1500.0);
        let later = traffic.vehicles(&state, state.seconds() + 3.0, 300.0..1700.0);
        let alone = |v: &Vehicle| {
            all.iter().filter(|other| (other.place.s - v.place.s).abs() < 45.0).count() == 1
        };
        let steady =
            |v: &Vehicle| later.iter().any(|other| other.id == v.id && other.lateral == v.lateral);
        if let Some(found) = all.iter().find(|v| {
            v.place.s > 350.0
                && v.class == Class::Saloon
                && v.lateral.abs() < 3.0
                && alone(v)
                && steady(v)
        }) {
            break *found;
        }
    };
    state.car.place.s = saloon.place.s - 12.0;
    state.furthest = state.car.place.s;
    (state.car.lateral, state.car.speed) = (saloon.lateral + aside, saloon.speed + closing);
    (Simulation::resume(course, state), saloon)
}

fn coast(sim: &mut Simulation, ticks: u32) {
    (0..ticks).for_each(|_| sim.step(Command::new(0.0, 0.3, 0.0)));
}

#[test]
fn a_harder_or_squarer_hit_does_more_damage_and_the_hardest_wrecks() {
    let damage = |aside, closing| {
        let (mut sim, saloon) = behind_a_saloon(Mode::Endless, aside, closing);
        while sim.state().blow.is_none() {
            coast(&mut sim, 1);
        }
        let state = sim.state();
        assert!(
            state.blow.unwrap().vehicle == Some(saloon.id) && state.car.speed < saloon.speed + 1.0
        );
        assert_eq!(state.end, (state.car.damage == 1.0).then_some(End::Wrecked));
        state.car.damage
    };
    let damages = [damage(0.0, 8.0), damage(1.3, 30.0), damage(0.0, 30.0), damage(0.0, 49.0)];
    assert!(
        damages.is_sorted()
            && damages[0] < 0.1
            && (0.4..0.6).contains(&damages[2])
            && damages[3] == 1.0,
        "{damages:?}"
    );
}

#[test]
fn a_clipped_corner_costs_speed_and_combo_but_does_no_damage() {
    let [clipped, clean] = [1.65, 2.3].map(|aside| {
        let (mut sim, _) = behind_a_saloon(Mode::Endless, aside, 45.0);
        coast(&mut sim, 60);
        sim.state().clone()
    });
    assert!(
        clipped.car.damage == 0.0 && clipped.score.passes == 1 && clipped.score.combo == 1.0,
        "{clipped:?}"
    );
    assert!(clean.car.speed > clipped.car.speed + 2.0 && clean.score.combo > 1.3);
}

#[test]
fn cruise_takes_no_damage_and_keeps_no_score() {
    let (mut sim, _) = behind_a_saloon(Mode::Cruise, 0.0, 49.0);
    coast(&mut sim, 120);
    let state = sim.state();
    assert!(
        state.car.speed < 35.0
            && (state.car.damage, state.score.points(), state.end) == (0.0, 0, None)
    );
}

#[test]
fn damage_takes_away_top_speed_and_grip() {
    let [whole, battered] = [0.0, 0.9].map(|damage| {
        let mut sim = crate::rolling(&course("limp"), 0.0, 78.0, |state| state.car.damage = damage);
        (0..2400).for_each(|_| sim.step(Command::new(0.0, 1.0, 0.0)));
        let before = sim.state().car;
        (0..30).for_each(|_| sim.step(Command::new(-1.0, 1.0, 0.0)));
        (before.speed, before.lateral - sim.state().car.lateral)
    });
    assert!(battered.0 < whole.0 - 2.0 && battered.1 < 0.9 * whole.1, "{whole:?} {battered:?}");
}

#[test]
fn no_input_gets_the_car_into_or_through_a_vehicle() {
    let mut blows = 0;
    for seed in 0..12 {
        let mut sim = Simulation::new(course(seed), Mode::Cruise.into());
        let mut traffic = Traffic::new(course(seed));
        for command in restless(seed).take(40_000) {
            sim.step(command.with_reset(false));
            let (state, car) = (sim.state(), sim.state().car);
            blows += usize::from(state.blow.is_some());
            let [left, right] = footing(&sim).edges.walls;
            assert!(
                (left..=right).contains(&car.lateral) && car.speed.abs() <= 80.0,
                "seed {seed}: {car:?}"
            );
            for vehicle in
                traffic.vehicles(state, state.seconds(), car.place.s - 10.0..car.place.s + 10.0)
            {
                let Some(shift) = footing(&sim).shift_from(vehicle.place.branch) else { continue };
                let along = (vehicle.place.s - car.place.s).abs() - vehicle.class.half_length();
                let across =
                    (vehicle.lateral + shift - car.lateral).abs() - vehicle.class.half_width();
                assert!(along.max(across) > 0.9, "seed {seed}: {car:?} is in {vehicle:?}");
            }
        }
    }
    assert!(blows > 200, "{blows}");
}

fn before_hazard(course: &Arc<Course>, kind: HazardKind) -> Simulation {
    let mut traffic = Traffic::new(course.clone());
    let mut state = State::new(course, Mode::Endless.into());
    let hazard = traffic
        .hazards(&state, 0.0..60_000.0)
        .into_iter()
        .find(|hazard| hazard.kind == kind)
        .unwrap();
    // Long after the last of the traffic has gone by.
    state.tick = 1_000_000;
    state.car.place = Place { branch: hazard.branch, s: hazard.span.start - 20.0 };
    (state.car.lateral, state.car.speed) = (road::Lane::centre(hazard.lane), 80.0);
    Simulation::resume(course.clone(), state)
}

#[test]
fn cones_slow_the_car_debris_dents_it_and_what_is_parked_wrecks_it() {
    let course = course("hazards");
    for kind in [HazardKind::Roadworks, HazardKind::Breakdown] {
        let mut sim = before_hazard(&course, kind);
        while sim.state().blow.is_none() {
            coast(&mut sim, 1);
        }
        assert!(sim.state().car.damage == 0.0 && sim.state().car.impact > 1.0);
        coast(&mut sim, 120);
        assert_eq!(sim.state().end, Some(End::Wrecked));
    }
    let mut sim = before_hazard(&course, HazardKind::Debris);
    coast(&mut sim, 120);
    assert!((0.1..0.4).contains(&sim.state().car.damage) && sim.state().car.speed > 50.0);
}

#[test]
fn leaning_on_a_barrier_does_no_damage_and_ends_a_drift_but_a_steep_hit_does_damage() {
    let hit = |bearing: f64, command: Command| {
        let mut sim = crate::rolling(&course("wall"), 0.0, 70.0, |state| {
            (state.terms.mode, state.car.bearing) = (Mode::Endless, bearing);
        });
        while sim.state().car.scraping != Some(Side::Right) {
            sim.step(command);
        }
        (0..90).for_each(|_| sim.step(command.with_handbrake(false)));
        sim.state().car
    };
    let [leaning, slid] =
        [false, true].map(|drift| hit(0.0, Command::new(1.0, 1.0, 0.0).with_handbrake(drift)));
    assert!(
        leaning.damage == 0.0 && slid.drift == 0.0 && (slid.slip - leaning.slip).abs() < 0.03,
        "{slid:?} {leaning:?}"
    );
    assert!(hit(0.6, Command::new(0.0, 1.0, 0.0)).damage > 0.15);
}
