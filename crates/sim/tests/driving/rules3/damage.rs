use nightlane_sim::{Autopilot, CarModel, Command, End, Mode, Simulation, State, Terms};

use super::{Approach, flat_out, freeway};

fn hits(states: &[State]) -> usize {
    states.iter().filter(|state| state.blow.is_some()).count()
}

#[test]
fn no_one_hit_wrecks_any_car_and_a_tougher_one_takes_less() {
    let damage = |car: &CarModel| {
        let mut approach = Approach::new(Terms::from(Mode::Endless).with_car(*car), 0.0, 99.0);
        let states = approach.drive(120, flat_out());
        assert_eq!((hits(&states), approach.sim.state().end), (1, None));
        approach.sim.state().car.damage
    };
    let [vesper, wren, bison, lancet] = [0, 1, 2, 3].map(|car| damage(&CarModel::ALL[car]));
    assert!(0.3 < bison && bison < vesper && vesper < wren && wren < lancet && lancet < 1.0);
}

#[test]
fn holding_the_throttle_after_a_hit_does_not_hit_the_same_vehicle_again() {
    let mut approach = Approach::new(Mode::Endless, 0.0, 80.0);
    let states = approach.drive(720, flat_out());
    let hit = states.iter().position(|state| state.blow.is_some()).unwrap();
    assert_eq!(states[hit].blow.unwrap().vehicle, Some(approach.vehicle.id));
    assert_eq!((hits(&states), states[719].car.damage), (1, states[hit].car.damage));
    assert!(states[719].car.speed < 35.0, "the vehicle is still in its way");

    let grace = [hit - 1, hit, hit + 120, hit + 250].map(|tick| states[tick].grace());
    assert_eq!([grace[0], grace[1], grace[3]], [0.0, 1.0, 0.0]);
    assert!((grace[2] - 0.5).abs() < 0.01);
}

#[test]
fn a_second_hard_hit_wrecks_the_coupe_but_not_in_cruise_or_dawn() {
    for (mode, end) in
        [(Mode::Endless, Some(End::Wrecked)), (Mode::Cruise, None), (Mode::Dawn, None)]
    {
        let mut first = Approach::new(mode, 0.0, 90.0);
        first.drive(120, flat_out());
        let second = Approach::new(mode, 0.0, 90.0).sim;
        let mut state = second.state().clone();
        state.car.damage = first.sim.state().car.damage;
        let mut second = Simulation::resume(second.course().clone(), state);
        (0..120).for_each(|_| second.step(flat_out()));
        assert_eq!(second.state().end, end);
    }
}

#[test]
fn clipping_a_vehicle_at_speed_hurts_and_a_gentle_bump_does_not() {
    let mut clip = Approach::new(Mode::Endless, 1.75, 75.0);
    assert_eq!(hits(&clip.drive(90, flat_out())), 1);
    assert!((0.05..0.3).contains(&clip.sim.state().car.damage));

    let bump = Approach::new(Mode::Endless, 0.0, 0.0);
    let mut state = bump.sim.state().clone();
    (state.car.place.s, state.car.speed) = (bump.vehicle.place.s - 5.0, bump.vehicle.speed + 3.0);
    let mut bump = Approach { sim: Simulation::resume(bump.sim.course().clone(), state), ..bump };
    let states = bump.drive(40, Command::new(0.0, 0.2, 0.0));
    assert!(states.iter().any(|state| state.car.impact > 0.0));
    assert_eq!((hits(&states), bump.sim.state().car.damage), (0, 0.0));
}

#[test]
fn clean_driving_mends_slowly_and_never_all_of_it() {
    let mut approach = Approach::new(Mode::Endless, 0.0, 80.0);
    approach.drive(120, flat_out());
    let mut state = approach.sim.state().clone();
    state.terms = state.terms.with_magnetism(100);
    let mut sim = Simulation::resume(approach.sim.course().clone(), state);
    let mut pilot = Autopilot::new(Default::default());
    let hurt = sim.state().car.damage;
    let mut after = |seconds: u32| {
        for _ in 0..seconds * 120 {
            sim.step(pilot.command(sim.world()));
        }
        sim.state().car.damage / hurt
    };
    assert_eq!(after(3), 1.0);
    assert!((0.6..0.95).contains(&after(15)));
    assert!((after(90) - 0.4).abs() < 1e-9);
}

#[test]
fn traffic_stops_for_a_parked_car_and_goes_on_when_it_does() {
    let mut sim = Simulation::new(freeway("parked"), Mode::Endless.into());
    let mut pilot = Autopilot::new(Default::default());
    let mut traffic = nightlane_sim::Traffic::new(sim.course().clone());
    let mut drive = |sim: &mut Simulation, seconds: u32, parks: bool| {
        for _ in 0..seconds * 120 {
            let sane = pilot.command(sim.world());
            let brake = f64::from(sim.state().car.speed > 1.0);
            sim.step(if parks { Command::new(0.0, 0.0, brake).with_handbrake(true) } else { sane });
        }
    };
    drive(&mut sim, 40, false);
    drive(&mut sim, 40, true);
    let (state, s) = (sim.state(), sim.state().car.place.s);
    let queue = traffic.vehicles(state, state.seconds(), s - 200.0..s);
    assert!(queue.len() > 3 && queue.iter().all(|vehicle| vehicle.speed < 0.5), "{queue:?}");

    drive(&mut sim, 20, false);
    let state = sim.state();
    let moved = traffic.vehicles(state, state.seconds(), s..s + 600.0);
    assert!(moved.iter().any(|vehicle| vehicle.id == queue[0].id && vehicle.disturbed));
}
