//! Circuits, loops and open tracks.

use std::sync::Arc;

use course::{
    Course, CourseId, Place,
    track::{Design, Leg, Point, Recipe, Track, built_in},
};
use glam::{DVec2, DVec3};
use nightlane_sim::{Autopilot, Command, End, Mode, Simulation, State, Terms};
use road::{Kind, Side};

use crate::{first, footing, restless};

const GRAVITY: f64 = 9.81;

fn circuit(seed: impl ToString) -> Arc<Course> {
    let id = CourseId::Circuit(seed.to_string().parse().unwrap(), Recipe::default());
    Arc::new(Course::new(id))
}

fn of_track(track: Track) -> Arc<Course> {
    Arc::new(Course::new(CourseId::Track(track)))
}

/// An open road, straight but for one loop.
fn looped() -> Arc<Course> {
    let points = [0.0, 200.0, 400.0, 560.0, 760.0].map(|z| Point::new(DVec3::new(0.0, 0.0, -z)));
    let mut design = Design::new("loop", points.into());
    (design.closed, design.points[2].then) = (false, Leg::Loop);
    of_track(Track::new(design).unwrap())
}

fn one_lap() -> Terms {
    Terms::from(Mode::Trial).with_laps(1)
}

/// The seconds that the autopilot's lap takes, and the ticks in which it touched a wall or fell.
fn lap(course: &Arc<Course>, terms: Terms) -> (f64, usize) {
    let (mut sim, mut pilot) =
        (Simulation::new(course.clone(), terms), Autopilot::new(Default::default()));
    let mut mishaps = 0;
    while sim.state().end.is_none() {
        sim.step(pilot.command(sim.world()));
        let car = sim.state().car;
        mishaps += usize::from(car.scraping.is_some() || car.falling > 0 || car.resetting > 0);
        assert!(sim.state().seconds() < 900.0, "{} stops at {}", course.id(), sim.state().furthest);
    }
    assert_eq!(sim.state().end, Some(End::Finished));
    (sim.state().seconds(), mishaps)
}

fn placed(course: &Arc<Course>, s: f64, speed: f64) -> Simulation {
    let mut state = State::placed(course, one_lap(), Place { branch: Side::Right, s });
    state.car.speed = speed;
    Simulation::resume(course.clone(), state)
}

#[test]
fn the_autopilot_laps_two_hundred_circuits_without_touching_a_wall() {
    for seed in 0..200 {
        let course = circuit(seed);
        let (seconds, mishaps) = lap(&course, one_lap());
        let speed = course.race().unwrap().length() / seconds;
        assert!(mishaps == 0 && (25.0..65.0).contains(&speed), "{seed}: {mishaps} at {speed}");
    }
}

#[test]
fn it_finishes_the_tours_of_a_hundred_regions_without_touching_a_wall() {
    for seed in 0..100 {
        let course = Arc::new(Course::new(CourseId::Region(seed.to_string().parse().unwrap())));
        assert_eq!(lap(&course, one_lap()).1, 0, "{seed}");
    }
}

#[test]
fn it_laps_every_track_that_comes_with_the_game() {
    for track in built_in() {
        assert_eq!(lap(&of_track(track.clone()), one_lap()).1, 0, "{}", track.name);
    }
}

/// A lap with straights, a hairpin and a chicane, as points about 5 m apart. Its corners are far
/// tighter than a generated circuit's, as a real circuit's are.
fn surveyed_lap() -> Vec<DVec2> {
    let corners = [
        [0.0, 0.0],
        [700.0, 0.0],
        [700.0, 45.0],
        [420.0, 60.0],
        [400.0, 330.0],
        [220.0, 330.0],
        [205.0, 365.0],
        [-90.0, 380.0],
        [-200.0, 150.0],
        [-160.0, 0.0],
    ]
    .map(DVec2::from_array);
    let mut polygon = Vec::new();
    for (index, from) in corners.iter().enumerate() {
        let to = corners[(index + 1) % corners.len()];
        let steps = (from.distance(to) / 5.0) as u32;
        polygon.extend((0..steps).map(|step| from.lerp(to, f64::from(step) / f64::from(steps))));
    }
    // A moving average rounds the corners.
    let average = |first: usize| polygon.iter().cycle().skip(first).take(7).sum::<DVec2>() / 7.0;
    (0..polygon.len()).map(average).collect()
}

#[test]
fn it_laps_a_circuit_that_was_imported_from_a_table_or_from_geojson() {
    let points = surveyed_lap();
    let rows: Vec<_> = points.iter().map(|at| format!("{:.2},{:.2},5.5,4.5", at.x, at.y)).collect();
    let table = format!("x_m,y_m,w_tr_right_m,w_tr_left_m\n{}\n", rows.join("\n"));

    // At the equator a degree is about 111 km both ways.
    let closed = points.iter().chain(&points[..1]).map(|at| *at / 111_000.0);
    let pairs: Vec<_> = closed.map(|at| format!("[{:.7},{:.7}]", 30.0 + at.x, at.y)).collect();
    let geojson = format!(r#"{{"type":"LineString","coordinates":[{}]}}"#, pairs.join(","));

    for (name, text) in [("table", table), ("geojson", geojson)] {
        let course = of_track(Track::parse(text.as_bytes(), name).unwrap());
        let race = course.race().unwrap();
        assert!(race.road().is_closed() && (2100.0..2400.0).contains(&race.length()), "{name}");
        let (seconds, mishaps) = lap(&course, one_lap());
        assert!(mishaps == 0, "{name}: {mishaps} in {seconds}");
    }
}

/// Metres east, north and up along a pass, whose hairpins have this radius.
fn hairpins(radius: f64) -> Vec<DVec3> {
    let (mut points, mut heading) = (vec![DVec3::ZERO], 0.1);
    for leg in 0..8 {
        let turn = if leg % 2 == 0 { 1.0 } else { -1.0 } * (std::f64::consts::PI - 0.2) / 6.0;
        let steps = [(0.0, 10.0); 14].into_iter().chain([(turn, radius * turn.abs()); 6]);
        for (turn, length) in steps {
            heading += turn;
            let step = DVec3::new(libm::cos(heading), libm::sin(heading), 0.09) * length;
            points.push(points[points.len() - 1] + step);
        }
    }
    points
}

#[test]
fn it_finishes_imported_passes_whether_they_are_driven_one_way_or_both() {
    for (radius, both_ways) in [(4.0, false), (7.0, false), (7.0, true), (12.0, true)] {
        let up = hairpins(radius);
        let points = up.iter().chain(up.iter().rev().filter(|_| both_ways));
        let rows: String =
            points.map(|at| format!("{:.2},{:.2},{:.2}\n", at.x, at.y, at.z)).collect();
        let track = Track::parse(format!("x,y,z\n{rows}").as_bytes(), "Pass").unwrap();
        assert_eq!(track.closed, both_ways);
        // `lap` fails unless the autopilot finishes. Two passes side by side leave a hairpin so
        // narrow that it may brush a wall.
        let (_, mishaps) = lap(&of_track(track), one_lap());
        assert!(both_ways || mishaps == 0, "{radius} m: {mishaps}");
    }
}

#[test]
fn magnetism_leaves_the_racing_line_alone_but_saves_a_car_that_drifts_wide() {
    for seed in 0..10 {
        let [off, on] =
            [0, 150].map(|percent| lap(&circuit(seed), one_lap().with_magnetism(percent)).0);
        assert!((on - off).abs() < 0.02, "{seed}: {off} and {on}");
    }
    let scrapes = |percent: u8| {
        let mut state = State::new(&looped(), one_lap().with_magnetism(percent));
        (state.car.speed, state.car.bearing) = (50.0, 0.04);
        let mut sim = Simulation::resume(looped(), state);
        (0..500).any(|_| {
            sim.step(Command::new(0.0, 0.5, 0.0));
            sim.state().car.scraping.is_some()
        })
    };
    assert_eq!([0, 100].map(scrapes), [true, false]);
}

#[test]
fn leaning_on_the_walls_is_far_slower_than_driving() {
    for seed in 0..10 {
        let course = circuit(seed);
        let mut sim = Simulation::new(course.clone(), one_lap());
        let bronze = 1.5 * lap(&course, one_lap()).0;
        while sim.state().seconds() < bronze && sim.state().end.is_none() {
            sim.step(Command::new(0.0, 1.0, 0.0));
        }
        assert_eq!(sim.state().end, None, "{seed}: {} of {bronze}", sim.state().seconds());
    }
}

#[test]
fn no_input_at_top_speed_gets_through_a_wall() {
    for seed in 0..40 {
        let course = circuit(seed);
        let mut sim = Simulation::new(course.clone(), Mode::Cruise.into());
        for (tick, command) in restless(seed).take(7200).enumerate() {
            if tick % 240 == 0 {
                let mut state = sim.state().clone();
                state.car.speed = 80.0;
                sim = Simulation::resume(course.clone(), state);
            }
            sim.step(command);
            let ([left, right], car) = (footing(&sim).edges.walls, sim.state().car);
            assert!(car.lateral > left + 0.9 && car.lateral < right - 0.9, "{seed} at {tick}");
        }
    }
}

#[test]
fn reversing_over_the_line_earns_nothing() {
    let mut sim = Simulation::new(circuit("reverse"), one_lap());
    for _ in 0..3 {
        while sim.state().car.place.s > -20.0 {
            sim.step(Command::new(0.0, 0.0, 1.0));
        }
        while sim.state().car.place.s < 5.0 {
            sim.step(Command::new(0.0, 0.4, 0.0));
        }
    }
    assert!(sim.state().end.is_none() && sim.state().furthest < 20.0);
}

#[test]
fn a_reset_goes_back_to_the_last_checkpoint_and_never_forward() {
    let course = circuit("checkpoints");
    let length = course.race().unwrap().length();
    for s in (0..80).map(|step| f64::from(step) * length / 37.0) {
        let mut sim = placed(&course, s, 30.0);
        sim.step(Command::default().with_reset(true));
        let back = s - sim.state().car.place.s;
        assert!((0.0..700.0).contains(&back) && sim.state().furthest == s, "{back} from {s}");
    }
}

#[test]
fn the_least_speed_that_holds_a_loop_has_v2k_equal_to_g_at_its_top() {
    let course = looped();
    let entry = first(&course, Kind::Loop);
    let over_the_top = |speed: f64| {
        let (mut sim, mut at_top) = (placed(&course, entry - 5.0, speed), (1.0, 0.0));
        while sim.state().car.place.s < entry + 150.0 {
            sim.step(Command::default());
            let (car, frame) = (sim.state().car, footing(&sim).frame);
            if car.falling > 0 || car.speed <= 0.0 {
                return None;
            } else if frame.up.y < at_top.0 {
                at_top = (frame.up.y, car.speed * car.speed * frame.dip);
            }
        }
        Some(at_top.1)
    };
    let least = (2500..5000).find_map(|speed| over_the_top(f64::from(speed) / 100.0)).unwrap();
    assert!((least / GRAVITY - 1.0).abs() < 0.02, "{least}");
}

#[test]
fn a_car_that_falls_is_put_back_with_room_to_get_round() {
    let course = looped();
    let entry = first(&course, Kind::Loop);
    let mut sim = placed(&course, entry, 29.0);
    let fell = (0..600).any(|_| {
        sim.step(Command::default());
        sim.state().car.falling > 0
    });
    (0..700).for_each(|_| sim.step(Command::default()));
    assert!(fell && sim.state().car.place.s <= entry - 150.0);
    for _ in 0..2400 {
        sim.step(Command::new(0.0, 1.0, 0.0));
        assert_eq!(sim.state().car.falling, 0);
    }
    assert_eq!(sim.state().end, Some(End::Finished));
}

#[test]
fn a_restless_run_on_a_circuit_has_its_pinned_hash() {
    let (mut sim, mut pilot) = (
        Simulation::new(circuit("tokyo rain"), Mode::Cruise.into()),
        Autopilot::new(Default::default()),
    );
    for (tick, mad) in restless(7).take(5 * 60 * 120).enumerate() {
        let sane = pilot.command(sim.world());
        sim.step(if tick % 6000 < 5000 { sane } else { mad });
    }
    assert!(sim.state().furthest > 6000.0);
    assert_eq!(format!("{:016x}", sim.state().hash()), "0fdc1bd6f0bde2ba");
}
