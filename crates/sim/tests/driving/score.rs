use nightlane_sim::{Autopilot, Command, Feat, Mode, Simulation};

use crate::{contact::behind_a_saloon, course, cruise, rolling};

fn endless(speed: f64) -> Simulation {
    rolling(&course("score"), 0.0, speed, |state| state.terms.mode = Mode::Endless)
}

#[test]
fn a_metre_pays_by_its_speed_and_nothing_at_the_pace_of_traffic() {
    for (speed, tier) in [(10.0, 0.0), (32.0, 0.0), (36.0, 1.0), (50.0, 1.5), (70.0, 2.5)] {
        let mut sim = endless(speed);
        (0..600).for_each(|_| cruise(&mut sim, speed, 0.0));
        assert_eq!(sim.state().score.points(), (sim.state().furthest * tier) as u64, "at {speed}");
    }
}

#[test]
fn the_shoulder_a_barrier_and_old_ground_pay_nothing() {
    for steer in [-1.0, 1.0] {
        let mut sim = endless(80.0);
        (0..180).for_each(|_| sim.step(Command::new(steer, 1.0, 0.0)));
        let before = sim.state().score.points();
        (0..360).for_each(|_| sim.step(Command::new(steer, 1.0, 0.0)));
        assert_eq!(sim.state().score.points(), before);
    }
    let mut sim = rolling(&course("score"), 0.0, 80.0, |state| {
        state.terms = state.terms.with_magnetism(0);
        (state.terms.mode, state.car.lateral) = (Mode::Endless, 8.4);
    });
    (0..1800).for_each(|_| sim.step(Command::new(0.0, 1.0, 0.0)));
    let state = sim.state();
    assert!(
        state.car.scraping.is_none() && state.score.points() == 0 && state.car.speed < 60.0,
        "{state:?}"
    );

    let mut sim = rolling(&course("score"), 0.0, 70.0, |state| {
        (state.terms.mode, state.furthest) = (Mode::Endless, 900.0)
    });
    (0..600).for_each(|_| cruise(&mut sim, 70.0, 0.0));
    assert_eq!(sim.state().score.points(), 0);
}

#[test]
fn a_closer_pass_adds_more_and_the_combo_holds_for_a_while_and_then_drains() {
    let combos = [2.1, 2.8, 3.6, 4.2].map(|aside| {
        let (mut sim, _) = behind_a_saloon(Mode::Endless, -aside, 40.0);
        (0..45).for_each(|_| sim.step(Command::new(0.0, 1.0, 0.0)));
        sim.state().score.combo
    });
    assert!(combos.windows(2).all(|pair| pair[0] > pair[1]) && combos[3] == 1.0, "{combos:?}");

    let held_for = |speed: f64| {
        let mut sim = rolling(&course("drift"), 0.0, speed, |state| {
            (state.terms.mode, state.car.lateral) = (Mode::Endless, -5.4)
        });
        while sim.state().score.feat != Some(Feat::Drift) {
            sim.step(Command::new(0.3, 1.0, 0.0).with_handbrake(sim.state().tick < 30));
        }
        (0..20).for_each(|_| cruise(&mut sim, speed, -0.3));
        (0..2000).position(|_| {
            cruise(&mut sim, speed, 0.0);
            sim.state().score.combo == 1.0
        })
    };
    let (slow, fast) = (held_for(42.0).unwrap(), held_for(78.0).unwrap());
    assert!(slow > 200 && fast > slow + 60, "{slow} {fast}");
}

#[test]
fn a_race_through_traffic_has_close_passes_and_threads_and_the_combo_multiplies_its_metres() {
    let mut sim = Simulation::new(course("thread"), Mode::Endless.into());
    let mut pilot = Autopilot::new(Default::default());
    let (mut feats, mut expected) = (Vec::new(), 0.0);
    while sim.state().furthest < 15_000.0 {
        let before = sim.state().clone();
        sim.step(pilot.command(sim.world()));
        let score = &sim.state().score;
        // A pass comes after the tick's metres are paid for, and after any draining.
        let drained = (before.score.combo - 4.0 / 120.0).max(1.0);
        let combo =
            if before.score.hold() == 0.0 { drained } else { score.combo.min(before.score.combo) };
        expected += (sim.state().furthest - before.furthest) * score.tier * combo;
        feats.extend(score.feat);
    }
    assert!(
        (sim.state().score.points() as f64 - expected).abs() < 1.0
            && expected > 1.5 * 2.5 * 15_000.0,
        "{expected}"
    );
    assert!(feats.contains(&Feat::Thread) && feats.len() > 50, "{feats:?}");
}

#[test]
fn waiting_for_the_road_to_empty_pays_nothing_until_the_traffic_is_caught() {
    let mut sim = Simulation::new(course("patience"), Mode::Endless.into());
    let mut pilot = Autopilot::new(Default::default());
    (0..120 * 120).for_each(|_| sim.step(Command::default()));
    let mut points_at = |metres: f64| {
        while sim.state().furthest < metres {
            sim.step(pilot.command(sim.world()));
        }
        sim.state().score.points()
    };
    assert_eq!(points_at(5500.0), 0);
    assert!(points_at(8000.0) > 2000);
}
