use nightlane_sim::{Autopilot, CarModel, Command, Mode, Simulation, Source, State, Terms};

use super::{Approach, flat_out, freeway};

fn feats(state: &State) -> Vec<Source> {
    Source::ALL.iter().copied().filter(|source| state.score.earned(*source).count > 0).collect()
}

#[test]
fn a_pass_pays_more_the_closer_it_is_and_nothing_from_the_middle_of_the_next_lane() {
    let [wide, near, nearer] = [3.6, 3.0, 2.1].map(|aside| {
        let state = Approach::new(Mode::Endless, aside, 70.0).drive(90, flat_out()).remove(89);
        assert!(state.score.passes > 0 && state.car.damage == 0.0);
        (state.score.earned(Source::ClosePass).points, state.boost().unwrap().charge)
    });
    assert_eq!(wide, (0, 0.0));
    assert!(near.0 > 0 && nearer.0 > near.0 && near.1 > 0.0 && nearer.1 > near.1);
}

#[test]
fn pulling_out_late_from_behind_a_vehicle_is_a_slingshot_and_pulling_out_early_is_not() {
    let pulled_out = |after: u32| {
        let mut approach = Approach::new(Mode::Endless, 0.0, 42.0);
        let cruising = |steer: f64| Command::new(steer, 0.17, 0.0);
        approach.drive(after, cruising(0.0));
        approach.drive(55, cruising(1.0));
        approach.drive(400 - after, cruising(0.0)).pop().unwrap()
    };
    let (early, late) = (pulled_out(0), pulled_out(100));
    assert!(early.score.passes > 0 && late.score.passes > 0);
    assert!(!feats(&early).contains(&Source::Slingshot));
    assert!(feats(&late).contains(&Source::Slingshot) && late.car.damage == 0.0);
}

#[test]
fn a_vehicle_pays_once_however_often_it_is_passed() {
    let mut approach = Approach::new(Mode::Endless, 2.4, 42.0);
    while approach.sim.state().score.passes == 0 {
        approach.drive(1, Command::new(0.0, 0.17, 0.0));
    }
    let first = approach.sim.state().score.earned(Source::ClosePass);
    approach.drive(180, Command::new(0.0, 0.0, 1.0));
    let mut was_behind = false;
    while approach.sim.state().seconds() < 9.0 {
        let state = approach.drive(1, flat_out()).remove(0);
        let ahead = approach.vehicle.place.s + approach.vehicle.speed * state.seconds();
        was_behind |= state.car.place.s < ahead - 3.0;
        if was_behind && state.car.place.s > ahead + 2.0 {
            assert_eq!((first.count, state.score.earned(Source::ClosePass)), (1, first));
            return;
        }
    }
    panic!("the car never passed it again");
}

#[test]
fn a_line_that_is_held_stops_paying_after_four_passes() {
    let terms = Terms::from(Mode::Dawn).with_car(CarModel::Wren).with_magnetism(0);
    let paid = |seed: u32| {
        let mut state = State::new(&freeway(seed), terms);
        state.car.lateral = 0.0;
        let mut sim = Simulation::resume(freeway(seed), state);
        while sim.state().car.lateral.abs() < 1.0 && sim.state().seconds() < 40.0 {
            sim.step(flat_out());
        }
        (sim.state().score.passes, sim.state().score.earned(Source::ClosePass).count)
    };
    let longest = (0..6).map(paid).max().unwrap();
    assert!(longest.0 > 15 && (1..=4).contains(&longest.1), "{longest:?}");
}

#[test]
fn the_sources_add_up_to_the_score_and_each_award_is_named() {
    let mut sim = Simulation::new(freeway("tally"), Mode::Sprint.into());
    let (mut pilot, mut named) = (Autopilot::new(Default::default()), Vec::new());
    while sim.state().end.is_none() {
        sim.step(pilot.command(sim.world()));
        named.extend(sim.state().score.award.map(|award| award.source));
    }
    let score = &sim.state().score;
    let sum: u64 = Source::ALL.iter().map(|source| score.earned(*source).points).sum();
    assert_eq!(sum, score.points());
    assert_eq!(feats(sim.state()), [Source::ClosePass, Source::Thread, Source::Slingshot]);
    assert!(feats(sim.state()).iter().all(|feat| named.contains(feat)));
}

#[test]
fn an_empty_road_that_was_waited_for_earns_nothing() {
    let mut sim = Simulation::new(freeway("waiting"), Mode::Endless.into());
    (0..120 * 120).for_each(|_| sim.step(Command::default()));
    (0..30 * 120).for_each(|_| sim.step(flat_out()));
    assert!(sim.state().furthest > 1500.0 && sim.state().is_left_behind());
    assert_eq!(sim.state().score.points(), 0);
}
