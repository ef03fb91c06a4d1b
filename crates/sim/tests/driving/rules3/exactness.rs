//! `scripts/test` runs the pinned hash again unoptimised, and optimised for the native CPU.

use std::collections::BTreeMap;

use nightlane_sim::{Autopilot, CarModel, Mode, Simulation, Skill, State, Terms, Traffic};

use super::freeway;
use crate::restless;

#[test]
fn a_dawn_with_fits_of_madness_has_its_pinned_hash() {
    let mut sim =
        Simulation::new(freeway("tokyo rain"), Terms::from(Mode::Dawn).with_car(CarModel::Wren));
    let mut pilot = Autopilot::new(Default::default());
    for (tick, mad) in restless(7).take(62 * 120).enumerate() {
        let sane = pilot.command(sim.world());
        sim.step(if tick % 4000 < 3400 { sane } else { mad.with_boost(true) });
    }
    let state = sim.state();
    assert!(state.score.passes > 50 && state.score.points() > 1000 && state.end.is_none());
    assert_eq!(format!("{:016x}", state.hash()), "7128e7390ecf10a8");
}

#[test]
fn a_snapshot_changes_nothing_however_the_traffic_has_been_disturbed() {
    let commands: Vec<_> = restless(3).take(30_000).collect();
    let mut straight = Simulation::new(freeway("snap"), Mode::Cruise.into());
    commands.iter().for_each(|command| straight.step(command.with_boost(true)));

    let mut state = State::new(&freeway("snap"), Mode::Cruise.into());
    for part in commands.chunks(997) {
        let mut sim = Simulation::resume(freeway("snap"), state);
        part.iter().for_each(|command| sim.step(command.with_boost(true)));
        state = sim.state().clone();
    }
    assert!(state.score.passes > 0);
    assert_eq!(&state, straight.state());
}

#[test]
fn two_different_drives_see_the_same_undisturbed_vehicles_at_the_same_time() {
    let sightings = |terms: Terms, mut pilot: Autopilot| {
        let mut sim = Simulation::new(freeway("shared"), terms);
        let (mut traffic, mut seen) = (Traffic::new(sim.course().clone()), BTreeMap::new());
        for _ in 0..150 * 120 {
            sim.step(pilot.command(sim.world()));
            let (state, s) = (sim.state(), sim.state().car.place.s);
            if state.tick.is_multiple_of(60) {
                let all = traffic.vehicles(state, state.seconds(), s - 1000.0..s + 1000.0);
                seen.extend(
                    all.into_iter().filter(|v| !v.disturbed).map(|v| ((state.tick, v.id), v)),
                );
            }
        }
        seen
    };
    let first = sightings(Mode::Cruise.into(), Autopilot::new("L".parse().unwrap()));
    let novice = Autopilot::new("R".parse().unwrap()).with_skill(Skill::Novice);
    let second = sightings(Terms::from(Mode::Dawn).with_car(CarModel::Bison), novice);
    let both: Vec<_> =
        first.iter().filter_map(|(key, vehicle)| Some((vehicle, second.get(key)?))).collect();
    assert!(both.len() > 10_000 && both.iter().all(|(a, b)| a == b));
}
