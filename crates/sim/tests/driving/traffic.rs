use std::collections::BTreeMap;

use course::Place;
use nightlane_sim::{
    Autopilot, Class, Command, Footing, HazardKind, Mode, Signal, Simulation, State, Traffic,
    Vehicle, side_road_vehicles,
};
use road::Side;

use crate::{course, restless};

/// Every half second, what a driver at 70 m/s would have within 700 m, up to 25 km.
fn watch(seed: u32, mut look: impl FnMut(&mut Traffic, &State, f64, &[Vehicle])) {
    let mut traffic = Traffic::new(course(seed));
    let state = State::new(traffic.course(), Mode::Endless.into());
    for seconds in (0..720).map(|step| f64::from(step) / 2.0) {
        let vehicles =
            traffic.vehicles(&state, seconds, 70.0 * seconds - 700.0..70.0 * seconds + 700.0);
        look(&mut traffic, &state, seconds, &vehicles);
    }
}

fn assert_apart(traffic: &Traffic, vehicles: &[Vehicle]) {
    for (i, a) in vehicles.iter().enumerate() {
        for b in &vehicles[..i] {
            if (a.place.s - b.place.s).abs() < a.class.half_length() + b.class.half_length() + 1.0 {
                let shift = Footing::new(traffic.course(), a.place).shift_from(b.place.branch);
                let apart = shift.map_or(f64::MAX, |shift| (a.lateral - b.lateral - shift).abs());
                assert!(apart > a.class.half_width() + b.class.half_width(), "{a:?}\n{b:?}");
            }
        }
    }
}

#[test]
fn vehicles_keep_to_open_lanes_and_never_touch_each_other_or_a_hazard() {
    for seed in 0..24 {
        watch(seed, |traffic, state, _, vehicles| {
            assert_apart(traffic, vehicles);
            for vehicle in vehicles.iter().filter(|vehicle| vehicle.speed > 0.0) {
                let (footing, s) = (Footing::new(traffic.course(), vehicle.place), vehicle.place.s);
                let [left, right] = if vehicle.class.is_emergency() {
                    footing.edges.walls
                } else {
                    footing.edges.lanes
                };
                let half = vehicle.class.half_width();
                assert!(
                    vehicle.lateral - half > left && vehicle.lateral + half < right,
                    "seed {seed}: {vehicle:?}"
                );
                for hazard in traffic.hazards(state, s - 7.0..s + 7.0) {
                    let apart = (vehicle.lateral - road::Lane::centre(hazard.lane)).abs();
                    assert!(
                        footing.shift_from(hazard.branch).is_none() || apart > half + 1.8,
                        "seed {seed}: {vehicle:?}"
                    );
                }
            }
        });
    }
}

#[test]
fn nothing_appears_vanishes_or_jumps_and_every_lane_change_is_signalled_for_two_seconds() {
    let (mut changes, mut braked) = (0, 0);
    for seed in 0..8 {
        let mut known: BTreeMap<_, (Vehicle, f64)> = BTreeMap::new();
        watch(seed, |_, _, seconds, vehicles| {
            let in_view = |vehicle: &Vehicle| (vehicle.place.s - 70.0 * seconds).abs() < 600.0;
            let mut before = std::mem::take(&mut known);
            for now in vehicles {
                let Some((then, mut signalled)) = before.remove(&now.id) else {
                    assert!(seconds == 0.0 || !in_view(now), "{now:?} appeared");
                    known.insert(now.id, (*now, 9.0));
                    continue;
                };
                assert!((now.place.s - then.place.s - (now.speed + then.speed) / 4.0).abs() < 0.1);
                signalled =
                    if matches!(now.signal, Signal::Turn(_)) { signalled + 0.5 } else { 0.0 };
                let moved = now.lateral - then.lateral;
                if moved.abs() > 1e-9 && then.slant == 0.0 && !now.class.is_emergency() {
                    assert!(
                        signalled > 2.0 && now.signal == Signal::Turn(Side::of(moved)),
                        "{now:?}"
                    );
                    changes += 1;
                }
                assert!(
                    moved.abs() < 1.5
                        && (now.speed > then.speed - 0.2 || now.braking || then.braking)
                );
                braked += usize::from(now.braking && !then.braking);
                known.insert(now.id, (*now, signalled));
            }
            assert!(!before.values().any(|(gone, _)| in_view(gone)));
        });
    }
    assert!(changes > 500 && braked > 500, "{changes} {braked}");
}

#[test]
fn it_is_slower_to_the_right_and_denser_after_the_first_kilometres() {
    let (mut early, mut late) = (0, 0);
    watch(1, |traffic, _, seconds, vehicles| {
        early += if (10.0..30.0).contains(&seconds) { vehicles.len() } else { 0 };
        late += if (135.0..155.0).contains(&seconds) { vehicles.len() } else { 0 };
        for vehicle in
            vehicles.iter().filter(|vehicle| vehicle.speed > 0.0 && !vehicle.class.is_emergency())
        {
            let on_trunk = traffic.course().piece(vehicle.place).segment.branch.is_none();
            let speeds = if vehicle.lateral < 0.0 { 28.0..=33.0 } else { 22.0..=27.0 };
            assert!(!on_trunk || speeds.contains(&vehicle.speed), "{vehicle:?}");
        }
    });
    assert!(late * 10 > early * 14, "{early} then {late}");
}

#[test]
fn a_slow_witted_driver_always_finds_a_way_through_and_never_has_to_stop() {
    for seed in 0..20 {
        let mut sim = Simulation::new(course(seed), Mode::Endless.into());
        let forks = ["LR", "RL"][seed % 2].parse().unwrap();
        // Half a second to react, and the densest traffic is from 10 km on.
        let mut pilot = Autopilot::new(forks).with_reaction(60);
        while sim.state().furthest < 20_000.0 {
            sim.step(pilot.command(sim.world()));
            let state = sim.state();
            assert!(
                state.end.is_none() && (state.tick < 600 || state.car.speed > 12.0),
                "seed {seed}: {:?}",
                state.car
            );
        }
        assert!(sim.state().furthest / sim.state().seconds() > 60.0, "seed {seed}");
    }
}

#[test]
fn every_class_and_hazard_turns_up_and_traffic_makes_way_for_a_siren() {
    let (mut classes, mut kinds, mut beside, mut moved_over) = (Vec::new(), Vec::new(), 0, 0);
    for seed in 0..6 {
        watch(seed, |traffic, state, seconds, vehicles| {
            classes.extend(vehicles.iter().map(|vehicle| vehicle.class));
            for hazard in traffic.hazards(state, 70.0 * seconds..70.0 * seconds + 35.0) {
                assert!(
                    hazard.span.start - hazard.warned_from() > 4.0 * 80.0
                        && hazard.warned_from() > 1000.0
                );
                kinds.push(hazard.kind);
            }
            for siren in vehicles.iter().filter(|vehicle| vehicle.class.is_emergency()) {
                let passed = |other: &&Vehicle| {
                    other.place.branch == Side::Right
                        && (20.0..27.0).contains(&other.speed)
                        && (other.place.s - siren.place.s).abs() < 20.0
                };
                for other in vehicles.iter().filter(passed) {
                    beside += 1;
                    moved_over += usize::from(siren.lateral - other.lateral > 5.0);
                }
            }
        });
    }
    assert!(Class::ALL.iter().all(|class| classes.contains(class)));
    assert!(
        [HazardKind::Roadworks, HazardKind::Debris, HazardKind::Breakdown]
            .iter()
            .all(|kind| kinds.contains(kind))
    );
    // It cannot where a hazard closes the other lane.
    assert!(beside > 100 && moved_over * 100 > beside * 85, "{moved_over} of {beside}");
}

#[test]
fn two_different_drives_see_the_same_undisturbed_vehicles_at_the_same_time() {
    let mut sims = [0, 1].map(|_| Simulation::new(course("same"), Mode::Cruise.into()));
    let mut eyes = [0, 1].map(|_| Traffic::new(course("same")));
    let mut pilot = Autopilot::new(Default::default());
    let (mut compared, mut disturbed) = (0, 0);
    for command in restless(5).take(40_000) {
        sims[0].step(command);
        sims[1].step(pilot.command(sims[1].world()));
        let (s, seconds) = (sims[0].state().car.place.s, sims[0].state().seconds());
        if sims[0].state().tick.is_multiple_of(60) {
            let [rough, clean] =
                [0, 1].map(|i| eyes[i].vehicles(sims[i].state(), seconds, s - 300.0..s + 900.0));
            assert_apart(&eyes[0], &rough);
            for vehicle in &rough {
                assert!(vehicle.disturbed || clean.contains(vehicle), "{vehicle:?}");
                *(if vehicle.disturbed { &mut disturbed } else { &mut compared }) += 1;
            }
        }
    }
    assert!(compared > 10_000 && disturbed > 50, "{compared} {disturbed}");
}

#[test]
fn traffic_queues_behind_a_parked_car_and_is_back_on_its_plan_after_it_has_gone() {
    let mut queues = 0;
    for seed in 0..8 {
        let course = course(seed);
        let mut traffic = Traffic::new(course.clone());
        let mut state = State::placed(
            &course,
            Mode::Endless.into(),
            Place { branch: Side::BOTH[seed % 2], s: 1000.0 },
        );
        while traffic
            .vehicles(&state, state.seconds(), 900.0..1020.0)
            .iter()
            .any(|v| v.place.branch == state.car.place.branch)
        {
            state.tick += 30;
        }
        let mut sim = Simulation::resume(course, state);
        (0..120 * 25).for_each(|_| sim.step(Command::default()));
        let state = sim.state();
        let queue = traffic.vehicles(state, state.seconds(), 0.0..1000.0);
        assert!(state.car.damage == 0.0 && state.car.place.s == 1000.0, "seed {seed}");
        queues += usize::from(
            queue.iter().any(|vehicle| vehicle.speed < 5.0 && vehicle.braking && vehicle.disturbed),
        );

        let mut pilot = Autopilot::new(Default::default());
        (0..120 * 360).for_each(|_| sim.step(pilot.command(sim.world())));
        let all = traffic.vehicles(sim.state(), sim.state().seconds(), 0.0..18_000.0);
        assert!(all.len() > 20 && !all.iter().any(|vehicle| vehicle.disturbed), "seed {seed}");
    }
    assert!(queues >= 4, "{queues}");
}

#[test]
fn side_roads_carry_traffic_that_passes_from_piece_to_piece() {
    let course = course("decks");
    let stretch = course.stretches(0.0..1.0).next().unwrap();
    let at = |seconds: f64| -> BTreeMap<_, _> {
        let on = |piece: &std::sync::Arc<course::Piece>| {
            let role = piece.role;
            side_road_vehicles(&course, piece, seconds)
                .into_iter()
                .map(move |vehicle| (vehicle.id, (role, vehicle)))
        };
        stretch.pieces.iter().flat_map(on).collect()
    };
    let (before, after) = (at(10.0), at(13.0));
    for role in [course::Role::Opposite, course::Role::Deck, course::Role::Crossing] {
        assert!(before.values().filter(|(on, _)| *on == role).count() > 10);
    }
    for (id, (_, now)) in after.iter().filter(|(_, (_, now))| now.place.s > 100.0) {
        assert!((now.place.s - before[id].1.place.s - 3.0 * now.speed).abs() < 1e-6);
    }
}
