use nightlane_sim::{Autopilot, Command, End, Mode, Simulation, State};

use crate::course;

fn drive(seed: u32, mode: Mode, mut driver: impl FnMut(&Simulation) -> Command) -> State {
    let mut sim = Simulation::new(course(seed), mode.into());
    while sim.state().end.is_none() && sim.state().furthest < 40_000.0 && sim.state().tick < 240_000
    {
        sim.step(driver(&sim));
    }
    sim.state().clone()
}

fn sprint(seed: u32, mut pilot: Autopilot) -> State {
    drive(seed, Mode::Sprint, |sim| pilot.command(sim.world()))
}

fn pilot(seed: u32) -> Autopilot {
    Autopilot::new(["LR", "RL"][seed as usize % 2].parse().unwrap())
}

#[test]
fn it_finishes_200_sprints_at_65_metres_a_second_passing_a_vehicle_every_second_or_two() {
    let (mut speeds, mut rhythms, mut harmed) = (Vec::new(), Vec::new(), 0);
    for seed in 0..200 {
        let end = sprint(seed, pilot(seed));
        assert_eq!(end.end, Some(End::Finished), "seed {seed} at {}", end.furthest);
        speeds.push(end.furthest / end.seconds());
        rhythms.push(end.seconds() / f64::from(end.score.passes));
        harmed += usize::from(end.car.damage > 0.0);
    }
    speeds.sort_by(f64::total_cmp);
    rhythms.sort_by(f64::total_cmp);
    let spread = |figures: &[f64]| [figures[0], figures[100], figures[199]];
    println!(
        "m/s {:.1?}, seconds a pass {:.2?}, {harmed} harmed",
        spread(&speeds),
        spread(&rhythms)
    );
    assert!(speeds[0] >= 65.0 && rhythms[0] > 0.7 && rhythms[199] < 2.0);
}

#[test]
fn with_a_quarter_second_to_react_it_still_finishes_95_percent() {
    let ends: Vec<_> = (0..200).map(|seed| sprint(seed, pilot(seed).with_reaction(30))).collect();
    let finished = ends.iter().filter(|end| end.end == Some(End::Finished)).count();
    println!(
        "{finished} finished, {} harmed",
        ends.iter().filter(|end| end.car.damage > 0.0).count()
    );
    assert!(finished >= 190);
}

#[test]
fn full_throttle_with_no_steering_is_wrecked_within_40_km() {
    let mut furthest: f64 = 0.0;
    for seed in 0..200 {
        let end = drive(seed, Mode::Endless, |_| Command::new(0.0, 1.0, 0.0));
        assert_eq!(end.end, Some(End::Wrecked), "seed {seed}");
        furthest = furthest.max(end.furthest);
    }
    println!("the luckiest got {furthest:.0} m");
}

#[test]
fn it_can_be_paced_to_finish_on_time() {
    for (seed, seconds) in (0..12).zip([152.0, 170.0, 215.0].into_iter().cycle()) {
        let end = sprint(seed, pilot(seed).finishing_at(seconds));
        assert!(
            end.car.damage == 0.0 && (end.seconds() - seconds).abs() < 0.3,
            "seed {seed}: {}",
            end.seconds()
        );
    }
}
