use glam::{DVec2, Vec3Swizzles};
use land::Seed;
use nightlane_course::track::{Layout, Track, built_in};

use crate::{
    import,
    measure::{self, Slice},
    survey::{self, HOME, kidney},
};

/// The track is a drivable lap that passes within `reach` of the places, in their order.
fn assert_follows(track: &Track, places: &[DVec2], reach: f64) -> Vec<Slice> {
    let (name, layout) = (&track.name, Layout::of(track));
    let (slices, length) = (measure::slices(&layout), survey::lap_length(places));
    assert!(track.closed && layout.faults.is_empty(), "{name}: {:?}", layout.faults);
    assert!(
        (layout.length / length - 1.0).abs() < 0.02,
        "{name}: {} m for {length}",
        layout.length
    );
    measure::assert_seamless(name, &layout);
    measure::assert_unobstructed(name, &slices);
    assert!(measure::lift(&slices) < 0.6, "{name} lifts the car by {}", measure::lift(&slices));
    let (start, mut along) = (slices[0].frame.position.xz(), 0.0);
    for pair in places.windows(2) {
        along += pair[0].distance(pair[1]);
        // North is -z.
        let wanted = start + (pair[1] - places[0]) * DVec2::new(1.0, -1.0);
        let near =
            (-60..60).map(|by| layout.road.frame(along * layout.length / length + f64::from(by)));
        let gap = near.map(|frame| frame.position.xz().distance(wanted)).fold(f64::MAX, f64::min);
        assert!(gap < reach, "{name} strays {gap} m at {along}");
    }
    slices
}

#[test]
fn every_format_keeps_length_direction_and_handedness() {
    let mut places = kidney(500);
    for _ in 0..2 {
        let origins =
            [HOME, DVec2::new(180.0, -37.0), DVec2::new(-0.001, 0.0), DVec2::new(20.0, 70.0)];
        let maps = origins.map(|origin| survey::geojson(&places, origin));
        for text in maps.into_iter().chain([survey::csv(&places), survey::gpx(&places, |_| 412.0)])
        {
            assert_follows(&import(&text), &places, 1.5);
        }
        places.reverse();
    }
}

#[test]
fn sparse_and_dense_surveys_give_the_same_lap() {
    assert_follows(&import(&survey::csv(&kidney(50))), &kidney(50), 1.5);
    assert_follows(&import(&survey::csv(&kidney(100_000))), &kidney(500), 1.5);
}

#[test]
fn both_edges_stay_where_they_were_surveyed() {
    let circle = survey::traced(400, |t| DVec2::from_angle(t) * 300.0);
    let layout = Layout::of(&import(&survey::csv(&circle).replace("6.0,6.0\n", "10.0,4.0\n")));
    for slice in measure::slices(&layout) {
        let [left, right] = slice.walls.map(|wall| wall.length());
        assert!((left - 296.0).abs() < 0.15 && (right - 310.0).abs() < 0.15, "{left} {right}");
    }
}

#[test]
fn each_crossing_gets_a_bridge_however_slight_its_angle() {
    let eights = [400.0, 150.0, 60.0].map(|height| (2.0, height, 1));
    for (waves, height, crossings) in eights.into_iter().chain([(3.0, 250.0, 2), (5.0, 200.0, 4)]) {
        let places = survey::traced(900, |t| {
            DVec2::new(800.0 * (t + 0.3).cos(), height * (waves * (t + 0.3)).sin())
        });
        let rises =
            measure::crossings(&assert_follows(&import(&survey::csv(&places)), &places, 2.0));
        assert!(rises.len() == crossings && rises.iter().all(|rise| *rise > 7.0), "{rises:?}");
    }
}

#[test]
fn close_stretches_and_sharp_corners_leave_no_wall_on_the_road() {
    let waisted = survey::traced(700, |t| {
        DVec2::new(600.0 * t.cos(), t.sin() * (2.0 + 200.0 * t.cos().powi(4)))
    });
    let corners =
        [[0.0, 0.0], [300.0, 0.0], [700.0, 0.0], [200.0, 260.0], [-400.0, 260.0], [-400.0, 0.0]]
            .map(DVec2::from);
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let angular: Vec<DVec2> =
        sides.flat_map(|(a, b)| (0..80).map(|i| a.lerp(*b, f64::from(i) / 80.0))).collect();
    for places in [waisted, angular] {
        // An arc of 6 m in the corner of 27° passes 19 m from its tip.
        let slices = assert_follows(&import(&survey::csv(&places)), &places, 19.0);
        assert!(slices.iter().any(|slice| slice.width() < 11.8));
    }
}

#[test]
fn a_noisy_recording_of_several_laps_from_the_pits_gives_one_smooth_lap() {
    let bends = |slices: &[Slice]| {
        slices.iter().map(|slice| slice.frame.curvature.abs()).collect::<Vec<_>>()
    };
    let tightest = |slices: &[Slice]| 1.0 / bends(slices).into_iter().fold(0.0, f64::max);
    let steering = |slices: &[Slice]| bends(slices).iter().sum::<f64>();
    for (seed, count, noise) in
        (0..8).flat_map(|seed| [(seed, 110, 1.5), (seed, 600, 0.6), (seed, 2000, 0.3)])
    {
        let (lap, mut dice) = (kidney(count), Seed::from_text("receiver").at(seed).dice());
        let clean = measure::slices(&Layout::of(&import(&survey::csv(&lap))));
        let pits = (1..30).rev().map(|i| lap[0] + DVec2::new(5.0, -8.0) * f64::from(i));
        let driven = pits.chain(lap.iter().copied().cycle().take(count * 7 / 2));
        let fixes: Vec<DVec2> =
            driven.map(|at| at + DVec2::new(dice.within(noise), dice.within(noise))).collect();
        let height = |i: usize| {
            300.0 + fixes[i].x / 40.0 + 3.0 * Seed::from_text("height").at(i as i64).unit()
        };
        let layout = Layout::of(&import(&survey::gpx(&fixes, height)));
        let (name, slices) = (format!("{count} fixes, seed {seed}"), measure::slices(&layout));
        assert!(layout.road.is_closed() && layout.faults.is_empty(), "{name}: {:?}", layout.faults);
        assert!(
            (layout.length / survey::lap_length(&lap) - 1.0).abs() < 0.02,
            "{name}: {}",
            layout.length
        );
        assert!(tightest(&slices) > 0.6 * tightest(&clean), "{name}: {} m", tightest(&slices));
        assert!(
            steering(&slices) < 1.6 * steering(&clean),
            "{name}: {} for {}",
            steering(&slices),
            steering(&clean)
        );
        assert!(measure::lift(&slices) < 0.6, "{name} lifts the car by {}", measure::lift(&slices));
    }
}

#[test]
fn a_line_that_ends_elsewhere_is_open_and_keeps_its_climb() {
    let track = import(&survey::gpx(&kidney(500)[..300], |i| 900.0 + 0.5 * i as f64));
    let climb = track.points.last().unwrap().at.y - track.points[0].at.y;
    assert!(!track.closed && track.laps == 1 && (140.0..150.0).contains(&climb), "{climb}");
    assert_eq!(track.name, "Köln Ring");
}

#[test]
fn the_game_s_own_centre_lines_come_back_without_their_loops() {
    for track in built_in() {
        let slices = measure::slices(&Layout::of(track));
        let row = |slice: &Slice| {
            let ([x, y, z], up) = (slice.frame.position.to_array(), slice.frame.up.y);
            format!("{},{x},{y},{z},{up},{}\n", slice.s, slice.width())
        };
        let back = import(
            &("s,x,y,z,up_y,width\n".to_owned() + &slices.iter().map(row).collect::<String>()),
        );
        assert_eq!(
            (back.closed, Layout::of(&back).faults),
            (track.closed, vec![]),
            "{}",
            track.name
        );
        let turn = |slices: &[Slice]| measure::corners(slices, 1e9).iter().sum::<f64>();
        assert!((turn(&measure::slices(&Layout::of(&back))) - turn(&slices)).abs() < 0.2);
    }
}
