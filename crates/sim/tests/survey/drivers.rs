//! The three modelled drivers, in normal traffic.

use nightlane_sim::{End, Mode, Skill};

use crate::{mean, median, roads};

#[test]
fn a_novices_endless_run_lasts_one_to_four_minutes() {
    let lasts = |road: crate::Road| {
        road.drive(Mode::Endless, road.pilot().with_skill(Skill::Novice), 480).seconds()
    };
    let seconds = median(&roads(16).map(lasts).collect::<Vec<_>>());
    println!("the novice's median endless run lasts {seconds:.0} s");
    assert!((60.0..240.0).contains(&seconds));
}

#[test]
fn the_dawn_is_hard_for_the_average_driver_and_sure_for_the_expert() {
    let reached = |skill: &Skill| {
        let mut hits = 0;
        let ends: Vec<_> = roads(48)
            .map(|road| {
                let mut graced = false;
                road.watch(Mode::Dawn, road.pilot().with_skill(*skill), 900, |sim, _| {
                    let is_graced = sim.state().grace() > 0.0;
                    hits += u32::from(is_graced && !std::mem::replace(&mut graced, is_graced));
                    graced = is_graced;
                })
            })
            .collect();
        let of_each = |figure: fn(&nightlane_sim::State) -> f64| {
            mean(&ends.iter().map(figure).collect::<Vec<_>>())
        };
        let share = of_each(|end| f64::from(end.end == Some(End::Finished)));
        println!(
            "the {skill} reaches the dawn on {:.0}% of the seeds; on average {:.1} km at {:.1} m/s, \
             {:.1} hits and {:.0} s left",
            100.0 * share,
            of_each(|end| end.furthest / 1000.0),
            of_each(|end| end.furthest / end.seconds()),
            f64::from(hits) / ends.len() as f64,
            of_each(|end| end.dawn().unwrap().seconds_left),
        );
        share
    };
    let shares: Vec<f64> = Skill::ALL.iter().map(reached).collect();
    assert!(shares[0] < shares[1] && (0.3..=0.7).contains(&shares[1]) && shares[2] > 0.9);
}

#[test]
fn scores_rise_with_skill_and_with_daring() {
    let score = |skill: Skill, keeps_clear: bool| {
        let points = |road: crate::Road| {
            let pilot = road.pilot().with_skill(skill);
            let pilot = if keeps_clear { pilot.keeping_clear() } else { pilot };
            road.drive(Mode::Endless, pilot, 240).score.points() as f64
        };
        median(&roads(8).map(points).collect::<Vec<_>>())
    };
    let scores: Vec<f64> = Skill::ALL.iter().map(|skill| score(*skill, false)).collect();
    let clear = score(Skill::Expert, true);
    println!("median scores in four minutes {scores:.0?}; the expert keeping clear {clear:.0}");
    assert!(scores.is_sorted() && clear < scores[2]);
}
