//! Measures the figures for tracks in `docs/performance.md`: `cargo bench -p nightlane-course --profile dev`.

#![allow(clippy::disallowed_methods, reason = "nothing here is compared to the bit")]

#[path = "../tests/tracks/roads.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod roads;
#[path = "../tests/tracks/writers.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod writers;

use std::f64::consts::TAU;

use divan::{Bencher, counter::ItemsCount};
use glam::{DVec2, DVec3};
use nightlane_course::track::{Design, Layout, Point, Recipe, Track, circuit};
use writers::Way;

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

const SURVEYED_POINTS: [usize; 3] = [1400, 10_000, 100_000];
const WAYS: [usize; 2] = [500, 5000];

/// Times the whole way from a file's bytes to its road.
fn import(bencher: Bencher, count: usize, file: impl AsRef<[u8]>) {
    let (bencher, bytes) = (bencher.counter(ItemsCount::new(count)), file.as_ref());
    bencher.bench(|| Layout::of(&Track::parse(bytes, "Lap").expect("a valid survey")));
}

fn degrees(count: usize) -> impl Iterator<Item = DVec2> {
    lap(count).map(|at| at / 111_000.0)
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 9)]
fn import_csv(bencher: Bencher, count: usize) {
    let rows: String = lap(count).map(|at| format!("{:.3},{:.3},6.1,5.9\n", at.x, at.y)).collect();
    import(bencher, count, format!("x,y,right,left\n{rows}"));
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 9)]
fn import_geojson(bencher: Bencher, count: usize) {
    let line: Vec<String> = degrees(count).map(|at| format!("[{:.8},{:.8}]", at.x, at.y)).collect();
    import(bencher, count, format!(r#"{{"coordinates": [{}]}}"#, line.join(",")));
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 9)]
fn import_gpx(bencher: Bencher, count: usize) {
    let point = |at: DVec2| {
        let (lon, lat, height) = (at.x, at.y, 2000.0 * at.x);
        format!("<trkpt lon=\"{lon:.8}\" lat=\"{lat:.8}\"><ele>{height:.1}</ele></trkpt>\n")
    };
    let points: String = degrees(count).map(point).collect();
    import(bencher, count, format!("<gpx><trk><trkseg>{points}</trkseg></trk></gpx>"));
}

fn hilly_lap(count: usize) -> Vec<DVec3> {
    lap(count).map(|at| at.extend(300.0 + at.x / 50.0)).collect()
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 9)]
fn import_kml(bencher: Bencher, count: usize) {
    import(bencher, count, writers::kml(&hilly_lap(count)));
}

/// A file of 100,000 points is over the limit on size if it has their heights too.
#[divan::bench(args = SURVEYED_POINTS, sample_count = 9)]
fn import_tcx(bencher: Bencher, count: usize) {
    let text = writers::tcx(&lap(count).map(|at| at.extend(0.0)).collect::<Vec<_>>());
    import(bencher, count, text.replace("<AltitudeMeters>0</AltitudeMeters>", ""));
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 9)]
fn import_fit(bencher: Bencher, count: usize) {
    import(bencher, count, writers::fit(&hilly_lap(count), false));
}

#[divan::bench(args = SURVEYED_POINTS, sample_count = 9)]
fn import_vbo(bencher: Bencher, count: usize) {
    import(bencher, count, writers::vbo(&hilly_lap(count)));
}

/// A noisy recording of 48 hairpins, ridden up and down, is the most work for its length.
#[divan::bench(args = [10_000, 100_000], sample_count = 9)]
fn import_pass_both_ways(bencher: Bencher, count: usize) {
    let up = roads::pass(0, 48, 17_800.0 / count as f64);
    let both: Vec<DVec3> = up.iter().chain(up.iter().rev()).copied().collect();
    import(bencher, count, writers::gpx(&roads::noisy(&both, 0.4, 0)));
}

fn shuffled_lap(count: usize) -> Vec<Way> {
    let points = roads::ring(&hilly_lap(4 * count));
    let way =
        |index: usize| Way::new("highway=raceway;oneway=yes", &points[4 * index..=4 * index + 4]);
    let mut ways: Vec<Way> = (0..count).map(way).collect();
    roads::dice("ways", 0).shuffle(&mut ways);
    ways
}

#[divan::bench(args = WAYS, sample_count = 9)]
fn join_osm_xml(bencher: Bencher, count: usize) {
    import(bencher, count, writers::osm_xml(&shuffled_lap(count), ""));
}

#[divan::bench(args = WAYS, sample_count = 9)]
fn join_geojson(bencher: Bencher, count: usize) {
    import(bencher, count, writers::geojson_map(&shuffled_lap(count)));
}

/// A square grid of named streets has a junction at each end of every way.
#[divan::bench(args = WAYS, sample_count = 9)]
fn join_town(bencher: Bencher, count: usize) {
    let side = (count / 2).isqrt();
    let corner = |x: usize, y: usize| DVec3::new(80.0 * x as f64, 80.0 * y as f64, 0.0);
    let mut ways = Vec::new();
    for (a, b) in (0..side).flat_map(|a| (0..side).map(move |b| (a, b))) {
        let tags = |kind: &str| format!("highway=residential;name={kind} {a}");
        ways.push(Way::new(&tags("Avenue"), &[corner(a, b), corner(a, b + 1)]));
        ways.push(Way::new(&tags("Street"), &[corner(b, a), corner(b + 1, a)]));
    }
    import(bencher, count, writers::osm_json(&ways, true));
}
