//! What receivers and route planners do to a road: noise, false points, stops and return trips.

use glam::DVec3;
use nightlane_course::track::Layout;

use crate::{
    measure,
    outcome::{
        self, assert_is_road, assert_is_road_with_rise, assert_says, read, read_layout, refusal,
    },
    roads::{dice, lap, noisy, pass, ring, valley_road},
    writers::{each, gpx},
};

fn backward(points: &[DVec3]) -> Vec<DVec3> {
    points.iter().rev().copied().collect()
}

#[test]
fn a_pass_keeps_its_length_and_every_hairpin_whatever_its_noise() {
    for seed in 0..6 {
        for (spacing, noise) in [(10.0, 0.0), (3.0, 0.0), (2.0, 0.6), (6.0, 1.0), (9.0, 1.5)] {
            let road = pass(seed, 9, spacing);
            let import = read(gpx(&noisy(&road, noise, seed)));
            assert_is_road_with_rise(&import, &road);
            let slices = measure::slices(&Layout::of(&import.track));
            let hairpins =
                measure::corners(&slices, 40.0).into_iter().filter(|turn| turn.abs() > 2.0);
            assert_eq!(hairpins.count(), 9, "seed {seed}, {spacing} m apart, {noise} m out");
        }
    }
}

#[test]
fn hairpins_that_are_too_tight_to_drive_are_widened_and_not_cut_short() {
    for seed in 0..4 {
        let road: Vec<DVec3> =
            pass(seed, 9, 6.0).iter().map(|at| *at * DVec3::new(0.8, 0.55, 0.7)).collect();
        assert_is_road_with_rise(&read(gpx(&road)), &road);
    }
}

#[test]
fn a_loop_with_a_stem_has_its_two_passes_side_by_side_at_their_true_height() {
    for seed in 0..12 {
        let mut circuit: Vec<DVec3> =
            ring(&lap(seed, 150)).iter().map(|at| at.with_z(800.0)).collect();
        if seed % 2 == 1 {
            circuit.reverse();
        }
        let out = |step: u32| {
            DVec3::new(15.0 * f64::from(step), 20.0 * libm::sin(0.15 * f64::from(step)), 0.0)
        };
        let stem: Vec<DVec3> = (1..40).map(|step| circuit[0] + out(step)).collect();
        let road = [backward(&stem), circuit, stem].concat();
        let recorded: Vec<DVec3> =
            noisy(&road, (seed / 4) as f64 * 0.7, seed).iter().map(|at| at.with_z(800.0)).collect();
        let import = read(gpx(&recorded));
        assert_is_road(&import, &road);
        assert_eq!(outcome::rise(&outcome::points(&import)), 0.0, "{import}");
        assert_says(&import, "side by side");
        measure::assert_unobstructed("the stem", &measure::slices(&Layout::of(&import.track)));
    }
}

#[test]
fn a_pass_that_is_ridden_up_and_down_needs_no_bridge_though_the_altimeter_drifts() {
    for seed in 0..6 {
        let up = pass(seed, 7, 5.0);
        let down: Vec<DVec3> =
            backward(&up).iter().map(|at| *at + DVec3::Z * 3.0 * seed as f64).collect();
        let import = read(gpx(&noisy(&[up.clone(), down].concat(), 0.2 * seed as f64, seed)));
        assert_is_road(&import, &[up.clone(), backward(&up)].concat());
        let slices = measure::slices(&Layout::of(&import.track));
        assert_eq!(measure::crossings(&slices).len(), 0, "{import}");
        let rise = outcome::rise(&outcome::points(&import));
        assert!((rise - outcome::rise(&up)).abs() < 10.0, "{import}");
    }
}

#[test]
fn a_stop_on_the_way_leaves_no_knot() {
    for seed in 0..6 {
        let road = valley_road(seed, 600);
        let stop = noisy(&[road[300]; 200], 4.0, seed);
        assert_is_road(&read(gpx(&[&road[..300], &stop, &road[300..]].concat())), &road);
    }
}

#[test]
fn points_without_a_fix_and_lone_leaps_are_dropped_wherever_they_fall() {
    for seed in 0..24 {
        let mut dice = dice("false points", seed);
        let road = if seed % 2 == 0 { lap(seed, 150) } else { valley_road(seed, 150) };
        let clean = gpx(&road);
        let mut lines: Vec<String> = clean.lines().map(str::to_owned).collect();
        let at = [1, 151, dice.between(5.0, 145.0) as usize][seed as usize % 3];
        let leap =
            road[at.min(149)] + DVec3::new(-0.3, dice.sign(), 0.0) * dice.between(700.0, 50_000.0);
        let (point, times, note) = match seed / 6 {
            0 => (r#"<trkpt lat="0" lon="0"/>"#.to_owned(), 40, "40 points with no position"),
            1 => (
                r#"<trkpt lat="NaN" lon="NaN"/><trkpt lat="180" lon="180"/>"#.to_owned(),
                1,
                "2 points with no",
            ),
            kind => (
                gpx(&[leap]).lines().nth(1).unwrap().to_owned(),
                kind as usize * 2 - 3,
                "stray point",
            ),
        };
        lines.insert(at, point.repeat(times));
        let import = read(lines.join("\n"));
        assert_eq!(import.track, read(&clean).track, "seed {seed}: {import}");
        assert_says(&import, note);
    }
}

#[test]
fn false_heights_are_dropped_wherever_they_fall() {
    let marks = ["0", "nan", "-9999", "-32768", "65535", "9999", "1e25", "-1", "-777"];
    for (seed, mark) in (0..).zip(marks.iter().flat_map(|mark| [mark; 3])) {
        let road = if seed % 2 == 0 { ring(&lap(seed, 150)) } else { valley_road(seed, 151) };
        let first = [0, 148, dice("heights", seed).between(5.0, 140.0) as usize][seed as usize % 3];
        let mut lines: Vec<String> = gpx(&road).lines().map(str::to_owned).collect();
        for line in &mut lines[1 + first..4 + first] {
            *line = format!("{}<ele>{mark}</ele></trkpt>", line.split_once("<ele>").unwrap().0);
        }
        let import = read(lines.join("\n"));
        assert_is_road_with_rise(&import, &road);
        assert_says(&import, "left out 3 false heights");
    }
}

#[test]
fn a_coast_road_keeps_its_heights_of_zero() {
    let road: Vec<DVec3> =
        valley_road(0, 150).iter().map(|at| at.with_z((at.z - 850.0).max(0.0))).collect();
    assert_eq!(read(gpx(&road)).notes, [""; 0]);
}

#[test]
fn a_route_follows_garmin_s_shaping_points() {
    let road = valley_road(2, 120);
    let leg = |points: &[DVec3]| {
        let start = each(&points[..1], "", |at| {
            format!(r#"<rtept lat="{}" lon="{}"><ele>{}</ele>"#, at.y, at.x, at.z)
        });
        let shape =
            each(&points[1..], "", |at| format!(r#"<gpxx:rpt lat="{}" lon="{}"/>"#, at.y, at.x));
        format!(
            "{start}<extensions><gpxx:RoutePointExtension>{shape}</gpxx:RoutePointExtension></extensions></rtept>"
        )
    };
    let text = format!(
        "<gpx><rte>{}</rte></gpx>",
        [&road[..50], &road[50..119], &road[119..]].map(leg).concat()
    );
    assert_is_road_with_rise(&read(text), &road);
}

#[test]
fn a_session_that_starts_and_ends_in_the_pit_lane_gives_one_lap() {
    for seed in 0..6 {
        let circuit = lap(seed, 200);
        let pits: Vec<DVec3> = circuit.iter().map(|at| *at * DVec3::new(0.93, 0.93, 1.0)).collect();
        let session = [
            &pits[..10],
            &circuit[14..],
            &circuit.repeat(seed as usize + 1),
            &circuit[..186],
            &pits[190..],
            &pits[..3],
        ];
        let import = read(gpx(&noisy(&session.concat(), 0.5, seed)));
        assert_is_road(&import, &ring(&circuit));
        assert_says(&import, "kept one lap of the");
    }
}

#[test]
fn a_warm_up_loop_does_not_take_the_place_of_the_ride() {
    let block: Vec<DVec3> = lap(0, 60).iter().map(|at| (*at * 0.2).with_z(800.0)).collect();
    let away = |at: &DVec3| block[0].with_z(0.0) + *at * DVec3::new(3.0, 3.0, 1.0);
    let ride = [block.repeat(2), valley_road(0, 400).iter().map(away).collect()].concat();
    let text = gpx(&ride);
    assert!(!read(&text).track.closed && read(&text).layouts[0].length > 8000.0, "{}", read(&text));
    assert_is_road(&read_layout(&text, 2), &ring(&block));
}

#[test]
fn a_climb_past_the_limit_is_scaled_to_fit_and_says_so() {
    let road: Vec<DVec3> =
        valley_road(1, 300).iter().map(|at| (*at * 10.0).with_z(21.0 * (at.z - 800.0))).collect();
    let import = read(gpx(&road));
    assert_is_road(&import, &road);
    assert_says(&import, "2,000 m of rise; scaled its rise down from 2,100 m");
}

#[test]
fn a_refusal_quotes_no_number_that_was_worked_out() {
    let scaled = |by: f64| {
        gpx(&valley_road(0, 60).iter().map(|at| *at * DVec3::new(by, by, 1.0)).collect::<Vec<_>>())
    };
    let limits = "a track is from 100 m to 100 km; check its points and their units";
    assert_eq!(refusal(scaled(0.02)), format!("is too short: {limits}"));
    assert!(refusal(scaled(50.0)).contains("takes the track past the limit of 100 km"));
    let unfixed = format!("<gpx><trk>{}</trk></gpx>", r#"<trkpt lat="0" lon="0"/>"#.repeat(9));
    assert!(refusal(unfixed).starts_with("has no point with a position"));
}
