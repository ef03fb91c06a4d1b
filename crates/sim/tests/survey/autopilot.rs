//! The autopilot in each car and level, and the traffic that it meets.

use std::sync::Arc;

use course::{Course, CourseId, Rules, track::built_in};
use nightlane_sim::{CarModel, End, Footing, Mode, Terms, Traffic, TrafficLevel};

use crate::{Road, mean, roads};

fn sprint(level: TrafficLevel, car: CarModel) -> Terms {
    Terms::from(Mode::Sprint).with_level(level).with_car(car)
}

#[test]
fn it_finishes_every_sprint_without_a_hit_and_no_car_is_best_everywhere() {
    let (mut hit, mut quickest) = (Vec::new(), Vec::new());
    let mut times = vec![vec![Vec::new(); CarModel::ALL.len()]; TrafficLevel::ALL.len()];
    for road in roads(4) {
        for (level, times) in TrafficLevel::ALL.iter().zip(&mut times) {
            for (car, times) in CarModel::ALL.iter().zip(times) {
                let mut first_hit = None;
                let end = road.watch(sprint(*level, *car), road.pilot(), 600, |sim, _| {
                    first_hit = first_hit.or(sim.state().blow.map(|_| sim.state().seconds()));
                });
                if end.end != Some(End::Finished) || first_hit.is_some() {
                    hit.push(format!("{}, {level}, {car}: {first_hit:.1?}", road.name()));
                }
                times.push(end.seconds());
            }
        }
    }
    let mut judge = |name: String, times: Vec<f64>| {
        let best = (0..times.len()).min_by(|a, b| times[*a].total_cmp(&times[*b])).unwrap();
        println!("{name}: {times:.1?} s, {} is quickest", CarModel::ALL[best]);
        quickest.push(CarModel::ALL[best]);
        times.iter().fold(0.0, |most: f64, time| most.max(time / times[best]))
    };
    let levels = TrafficLevel::ALL.iter().zip(times);
    let spreads: Vec<f64> = levels
        .map(|(level, times)| judge(level.to_string(), times.iter().map(|t| mean(t)).collect()))
        .collect();
    for track in built_in() {
        let course = Arc::new(Course::with_rules(CourseId::Track(track.clone()), Rules::V3));
        let road = Road { course, forks: Default::default() };
        let time = |car: &CarModel| {
            let end = road.drive(Terms::from(Mode::Trial).with_car(*car), road.pilot(), 900);
            assert_eq!(end.end, Some(End::Finished));
            end.seconds()
        };
        judge(track.name.clone(), CarModel::ALL.iter().map(time).collect());
    }
    assert!(hit.is_empty(), "{hit:#?}");
    assert!(spreads[1] < 1.05, "{spreads:?}");
    assert!(CarModel::ALL.iter().all(|car| quickest.contains(car)), "{quickest:?}");
}

#[test]
fn in_normal_traffic_it_has_to_lift_and_boost_makes_it_quicker() {
    let (mut lifted, mut with, mut without) = (Vec::new(), Vec::new(), Vec::new());
    let mut boosted = Vec::new();
    // A sprint's time varies by 3% with the luck of the traffic, so this needs many seeds.
    for road in roads(64) {
        let (mut lifts, mut boosts) = (0, 0);
        let end = road.watch(Mode::Sprint, road.pilot(), 600, |sim, command| {
            lifts += u32::from(command.throttle() < 1.0);
            boosts += u32::from(sim.state().boost().unwrap().is_burning);
        });
        lifted.push(f64::from(lifts) / f64::from(end.tick));
        boosted.push(f64::from(boosts) / f64::from(end.tick));
        with.push(end.seconds());
        without.push(road.drive(Mode::Sprint, road.pilot().without_boost(), 600).seconds());
    }
    let [lifted, boosted, with, without] = [lifted, boosted, with, without].map(|all| mean(&all));
    println!(
        "off full throttle {:.0}% of the time, boosting {:.0}%; {with:.1} s with boost and \
         {without:.1} s without, which is {:.1}% quicker",
        100.0 * lifted,
        100.0 * boosted,
        100.0 * (1.0 - with / without)
    );
    assert!(lifted >= 0.15 && with <= 0.97 * without);
}

#[test]
fn each_level_has_its_density_over_the_200_m_ahead_of_the_car() {
    let mut figures = Vec::new();
    for (level, range) in TrafficLevel::ALL.iter().zip([6.0..8.0, 12.0..15.0, 18.0..22.0]) {
        let densities: Vec<f64> = roads(8).map(|road| density(&road, *level)).collect();
        let within = densities.iter().filter(|density| range.contains(*density)).count();
        let (mean, seeds) = (mean(&densities), densities.len());
        println!("{level}: {mean:.1} vehicles to a km of lane; {within} of {seeds} seeds in range");
        figures.push((mean, range));
    }
    assert!(figures.iter().all(|(mean, range)| range.contains(mean)), "{figures:?}");
}

fn density(road: &Road, level: TrafficLevel) -> f64 {
    let (mut traffic, mut samples) = (Traffic::new(road.course.clone()), Vec::new());
    road.watch(sprint(level, CarModel::Vesper), road.pilot(), 600, |sim, _| {
        let (state, footing) = (sim.state(), sim.world().resource::<Footing>());
        if state.tick.is_multiple_of(60) {
            let s = state.car.place.s;
            let ahead = traffic.vehicles(state, state.seconds(), s..s + 200.0);
            let ours = ahead
                .iter()
                .filter(|v| v.speed > 0.0 && footing.shift_from(v.place.branch).is_some());
            samples
                .push(ours.count() as f64 / (0.2 * footing.piece.segment.carriageway(s).1 as f64));
        }
    });
    mean(&samples)
}

#[test]
fn held_to_a_medals_time_it_usually_finishes_just_inside_it() {
    let mut early = Vec::new();
    for (number, road) in roads(3).enumerate() {
        let terms = sprint(TrafficLevel::ALL[(number + 1) % 3], CarModel::Vesper);
        let best = road.drive(terms, road.pilot(), 600).seconds();
        for target in [1.06, 1.2, 1.5].map(|share| share * best) {
            early.push(
                target - road.drive(terms, road.pilot().finishing_at(target - 0.25), 600).seconds(),
            );
        }
    }
    let close = early.iter().filter(|early| (0.0..1.0).contains(*early)).count();
    println!("{close} of {} paced drives finish within a second inside their time", early.len());
    assert!(2 * close > early.len());
}
