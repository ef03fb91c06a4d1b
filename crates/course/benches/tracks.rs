//! The figures in `docs/tracks.md`: `cargo bench -p nightlane-course --profile dev`.

#![allow(clippy::disallowed_methods, reason = "nothing here is compared to the bit")]

use std::f64::consts::TAU;

use divan::{Bencher, counter::ItemsCount};
use glam::{DVec2, DVec3};
use nightlane_course::track::{Design, Layout, Point, Recipe, Track, circuit};

fn main() {
    divan::main();
}

/// Metres east and north round a winding lap of 7 km.
fn lap(count: usize) -> impl Iterator<Item = DVec2> {
    (0..count).map(move |i| TAU * i as f64 / count as f64).map(|angle| {
        let radius = 760.0 + 200.0 * (3.0 * angle).cos() + 95.0 * (11.0 * angle).sin();
        DVec2::from_angle(angle) * radius
    })
}

const RECIPES: [[u8; 5]; 3] = [[8, 12, 100, 30, 15], [6, 9, 150, 10, 5], [12, 18, 80, 50, 25]];

/// Each sample is another seed, so the slowest is the worst of 1,000.
#[divan::bench(args = RECIPES, sample_count = 1000, sample_size = 1)]
fn seeded_circuit(bencher: Bencher, numbers: [u8; 5]) {
    let recipe = Recipe::try_from(numbers).expect("settings within range");
    let mut seeds = (0..).map(|seed: u32| seed.to_string().parse().expect("a valid seed"));
    bencher
        .with_inputs(|| seeds.next().expect("endless"))
        .bench_local_refs(|seed| circuit(seed, recipe));
}

#[divan::bench]
fn drag_on_200_points(bencher: Bencher) {
    let points = lap(200).map(|at| Point::new(DVec3::new(at.x, 0.0, at.y)));
    let mut design = Design::new("Drag", points.collect());
    bencher.bench_local(|| {
        design.points[100].at.x += 0.05;
        Layout::of(&Track::new(design.clone()).expect("a valid design"))
    });
}

const SURVEYED_POINTS: [usize; 4] = [1400, 10_000, 30_000, 100_000];

/// From a file's bytes to its road.
fn import(bencher: Bencher, count: usize, text: &str) {
    let bencher = bencher.counter(ItemsCount::new(count));
    bencher.bench(|| Layout::of(&Track::parse(text.as_bytes(), "Lap").expect("a valid survey")));
}

fn degrees(count: usize) -> impl Iterator<Item = DVec2> {
    lap(count).map(|at| at / 111_000.0)
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 20)]
fn import_csv(bencher: Bencher, count: usize) {
    let rows: String = lap(count).map(|at| format!("{:.3},{:.3},6.1,5.9\n", at.x, at.y)).collect();
    import(bencher, count, &format!("x,y,right,left\n{rows}"));
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 20)]
fn import_geojson(bencher: Bencher, count: usize) {
    let line: Vec<String> = degrees(count).map(|at| format!("[{:.8},{:.8}]", at.x, at.y)).collect();
    import(bencher, count, &format!(r#"{{"coordinates": [{}]}}"#, line.join(",")));
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 20)]
fn import_gpx(bencher: Bencher, count: usize) {
    let point = |at: DVec2| {
        let (lon, lat, height) = (at.x, at.y, 2000.0 * at.x);
        format!("<trkpt lon=\"{lon:.8}\" lat=\"{lat:.8}\"><ele>{height:.1}</ele></trkpt>\n")
    };
    let points: String = degrees(count).map(point).collect();
    import(bencher, count, &format!("<gpx><trk><trkseg>{points}</trkseg></trk></gpx>"));
}
