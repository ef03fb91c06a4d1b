//! The traffic itself, watched from no car.

use std::collections::BTreeMap;

use course::{Course, Place};
use nightlane_sim::{Mode, Signal, State, Terms, Traffic, TrafficLevel, Vehicle, VehicleId};
use road::{Lane, Side};

use crate::{Road, mean, roads};

const STEP: f64 = 0.1;
/// The watcher sees this many metres of road.
const VIEW: f64 = 700.0;
/// That is long enough to pass a whole fork.
const SECONDS: f64 = 330.0;

/// Follows some of the traffic from a race time on, and shows `look` each moment of it.
fn follow(road: &Road, level: TrafficLevel, from: f64, mut look: impl FnMut(f64, f64, &[Vehicle])) {
    let state = State::new(&road.course, Terms::from(Mode::Cruise).with_level(level));
    let mut traffic = Traffic::new(road.course.clone());
    for step in 0..(SECONDS / STEP) as u32 {
        let seconds = from + f64::from(step) * STEP;
        let rear = 30.0 * seconds;
        let mut vehicles = traffic.vehicles(&state, seconds, rear..rear + VIEW);
        vehicles.sort_by(|a, b| a.place.s.total_cmp(&b.place.s));
        look(seconds, rear, &vehicles);
    }
}

fn branch(course: &Course, place: Place) -> Option<Side> {
    course.piece(place).segment.branch
}

fn share_a_roadway(course: &Course, a: &Vehicle, b: &Vehicle) -> bool {
    a.place.branch == b.place.branch || branch(course, a.place).is_none()
}

#[test]
fn vehicles_keep_apart_on_the_pavement_and_move_gently_after_a_signal_at_0_and_1000_km() {
    let (mut hardest_braking, mut shortest_signal, mut least_headway) =
        (0.0_f64, f64::MAX, f64::MAX);
    for (road, level) in roads(3).flat_map(|road| {
        TrafficLevel::ALL.iter().map(move |level| {
            (Road { course: road.course.clone(), forks: road.forks.clone() }, *level)
        })
    }) {
        for from in [0.0, 1e6 / 30.0] {
            let mut last: BTreeMap<VehicleId, (Vehicle, Option<f64>)> = BTreeMap::new();
            follow(&road, level, from, |seconds, rear, vehicles| {
                let at = || format!("{} {level} at {seconds:.1} s", road.name());
                let mut now = BTreeMap::new();
                for (index, vehicle) in vehicles.iter().enumerate() {
                    assert!(!vehicle.disturbed);
                    assert_on_the_pavement(&road.course, vehicle, at);
                    for ahead in vehicles[index + 1..].iter().take(8) {
                        let [along, across] = gaps(vehicle, ahead);
                        if across < 0.0 && share_a_roadway(&road.course, vehicle, ahead) {
                            assert!(along > 0.0, "{}: {vehicle:?} is in {ahead:?}", at());
                            least_headway = least_headway.min(along / vehicle.speed);
                        }
                    }

                    let Some((before, signalled_at)) = last.get(&vehicle.id) else {
                        let from_edge = (vehicle.place.s - rear).min(rear + VIEW - vehicle.place.s);
                        assert!(
                            seconds == from || from_edge < 5.0,
                            "{}: {vehicle:?} appeared",
                            at()
                        );
                        now.insert(vehicle.id, (*vehicle, None));
                        continue;
                    };
                    let driven = STEP * (vehicle.speed + before.speed) / 2.0;
                    assert!((vehicle.place.s - before.place.s - driven).abs() < 0.02, "{}", at());
                    hardest_braking = hardest_braking.max((before.speed - vehicle.speed) / STEP);
                    let moved = vehicle.lateral - before.lateral;
                    assert!(moved.abs() < 0.6, "{}: {vehicle:?} leapt", at());
                    let is_forked = branch(&road.course, before.place).is_some();
                    assert!(!is_forked || vehicle.place.branch == before.place.branch, "{}", at());
                    let is_new_signal = vehicle.signal != before.signal;
                    if moved != 0.0 {
                        assert_eq!(before.signal, Signal::Turn(Side::of(moved)), "{}", at());
                        let warning = signalled_at.map_or(f64::MAX, |at| seconds - STEP - at);
                        shortest_signal = shortest_signal.min(warning);
                    }
                    let signalled_at = if is_new_signal { Some(seconds) } else { *signalled_at };
                    now.insert(vehicle.id, (*vehicle, signalled_at));
                }
                last = now;
            });
        }
    }
    println!(
        "hardest braking {hardest_braking:.2} m/s², shortest signal {shortest_signal:.1} s, \
         least headway {least_headway:.2} s"
    );
    assert!(hardest_braking > 0.5 && hardest_braking < 6.0);
    assert!((2.0..3.0).contains(&shortest_signal));
    assert!(least_headway > 0.4);
}

/// The metres between two vehicles along the road and across it, which are negative in an overlap.
fn gaps(a: &Vehicle, b: &Vehicle) -> [f64; 2] {
    [
        (a.place.s - b.place.s).abs() - a.class.half_length() - b.class.half_length(),
        (a.lateral - b.lateral).abs() - a.class.half_width() - b.class.half_width(),
    ]
}

fn assert_on_the_pavement(course: &Course, vehicle: &Vehicle, at: impl Fn() -> String) {
    let edges = course.piece(vehicle.place).segment.edges(vehicle.place.s);
    let [left, right] = if vehicle.speed == 0.0 { edges.walls } else { edges.lanes };
    let half = vehicle.class.half_width();
    assert!(
        vehicle.lateral - half > left && vehicle.lateral + half < right,
        "{}: {vehicle:?}",
        at()
    );
}

#[test]
fn normal_traffic_runs_three_abreast_overtakes_crosses_the_middle_and_is_faster_on_the_left() {
    let (mut moments, mut with_three, mut with_four, mut overtakes, mut crossings) =
        (0, 0, 0, 0, 0);
    let (mut minutes, mut speeds) = (0.0, BTreeMap::<i8, Vec<f64>>::new());
    for road in roads(4) {
        let mut last: Vec<Vehicle> = Vec::new();
        follow(&road, TrafficLevel::Normal, 0.0, |_, rear, vehicles| {
            let on_trunk = |v: &&Vehicle| v.speed > 0.0 && branch(&road.course, v.place).is_none();
            let moving: Vec<Vehicle> = vehicles.iter().filter(on_trunk).copied().collect();
            if moving.is_empty() {
                return;
            }
            let abreast = |a: &Vehicle| moving.iter().filter(|b| gaps(a, b)[0] < 0.0).count();
            let ahead = moving.iter().filter(|v| (200.0..400.0).contains(&(v.place.s - rear)));
            if let Some(most) = ahead.map(abreast).max() {
                moments += 1;
                with_three += u32::from(most >= 3);
                with_four += u32::from(most >= 4);
            }
            for (vehicle, before) in moving.iter().zip(&last) {
                let was = last.iter().find(|before| before.id == vehicle.id);
                crossings += u32::from(was.is_some_and(|was| was.lateral * vehicle.lateral < 0.0));
                let is_same_set = moving.len() == last.len() && moving[0].id == last[0].id;
                overtakes += u32::from(is_same_set && vehicle.id > before.id);
                speeds.entry(Lane::index_at(vehicle.lateral)).or_default().push(vehicle.speed);
            }
            minutes += STEP / 60.0 * moving.len() as f64;
            last = moving;
        });
    }
    let [three, four] = [with_three, with_four].map(|count| f64::from(count) / f64::from(moments));
    let [overtakes, crossings] = [overtakes, crossings].map(|count| f64::from(count) / minutes);
    let speeds = [-2, -1, 0, 1].map(|lane| mean(&speeds[&lane]));
    println!(
        "200 m of trunk has three abreast {:.0}% of the time, and four {:.1}%; each minute a vehicle \
         overtakes {overtakes:.2} times and crosses the middle {crossings:.2}; lanes {speeds:.1?} m/s",
        100.0 * three,
        100.0 * four
    );
    assert!(three > 0.3 && four > 0.0 && overtakes > 0.3 && crossings > 0.3);
    assert!(speeds[0] > speeds[3] + 0.3);
}

#[test]
fn no_row_of_vehicles_closes_every_lane_for_more_than_a_few_seconds() {
    let mut longest = 0.0_f64;
    for road in roads(4) {
        for level in TrafficLevel::ALL {
            let mut walls: BTreeMap<VehicleId, f64> = BTreeMap::new();
            follow(&road, *level, 0.0, |seconds, _, vehicles| {
                let closing = vehicles.iter().filter(|v| is_in_a_wall(&road.course, v, vehicles));
                walls = closing.map(|v| (v.id, *walls.get(&v.id).unwrap_or(&seconds))).collect();
                longest = walls.values().fold(longest, |most, since| most.max(seconds - since));
            });
        }
    }
    println!("the longest wall lasts {longest:.1} s");
    assert!(longest > 0.0 && longest < 8.0);
}

/// Whether the coupé could not get by a vehicle and those beside it, between the edge lines.
fn is_in_a_wall(course: &Course, vehicle: &Vehicle, all: &[Vehicle]) -> bool {
    const CAR: [f64; 2] = [4.5, 2.2];
    let is_beside = |other: &&Vehicle| {
        gaps(vehicle, other)[0] < CAR[0] && share_a_roadway(course, vehicle, other)
    };
    let sides = |v: &Vehicle| [v.lateral - v.class.half_width(), v.lateral + v.class.half_width()];
    let mut row: Vec<[f64; 2]> = all.iter().filter(is_beside).map(sides).collect();
    if row.len() < 2 {
        return false;
    }
    let segment = &course.piece(vehicle.place).segment;
    let [left, right] = segment.edges(vehicle.place.s).lanes;
    row.extend([[f64::MIN, left], [right, f64::MAX]]);
    row.sort_by(|a, b| a[0].total_cmp(&b[0]));
    segment.gore.is_none() && row.windows(2).all(|pair| pair[1][0] - pair[0][1] < CAR[1])
}
