//! A file that version 0.1.0 imported correctly keeps its road, so its ghosts and records hold.
//!
//! The numbers here came from that version, and must never be edited.

use glam::DVec3;
use land::Seed;
use nightlane_course::{Course, CourseId, track::built_in};

use crate::{
    import,
    roads::{lap, noisy, pass, ring, valley_road},
    writers::{collection, each, feature, gpx, gpx_segment, metres_table},
};

/// One file of each kind that was read correctly.
fn files(seed: i64) -> [String; 16] {
    let (circuit, road) = (lap(seed, 240), valley_road(seed, 120));
    let pit_lane: Vec<DVec3> = circuit[4..30].iter().map(|at| *at * 0.95).collect();
    let laps: Vec<DVec3> = circuit.iter().cycle().take(800).copied().collect();
    let eight = |index: u32| {
        let angle = f64::from(index + 20) * std::f64::consts::TAU / 300.0;
        let breadth = 70.0 + 60.0 * seed as f64;
        DVec3::new(700.0 * libm::cos(angle), breadth * libm::sin(2.0 * angle), 0.0)
    };
    let waypoint = |at: DVec3| format!(r#"<rtept lat="{}" lon="{}"/>"#, at.y, at.x);
    let waypoints = each(&[road[0], road[60], road[119]], "", waypoint);
    let widths = |at: &DVec3| format!("{:.2} {:.2} {:.1}\n", at.x, at.y, at.z - 792.0);
    let from_the_sea: Vec<DVec3> = road.iter().map(|at| *at - DVec3::Z * 800.0).collect();
    [
        gpx(&circuit),
        gpx(&road),
        gpx(&from_the_sea),
        gpx(&noisy(&laps, 1.0, seed)),
        gpx(&noisy(&lap(seed, 1500), 0.4, seed)),
        gpx(&road).replacen("<ele>800</ele>", "", 1),
        format!("<gpx><trk>{}{}</trk></gpx>", gpx_segment(&road[..50]), gpx_segment(&road[56..])),
        format!("<gpx><rte>{waypoints}</rte><trk>{}</trk></gpx>", gpx_segment(&road)),
        collection(&[feature("null", &ring(&circuit))]),
        collection(&[feature("{}", &pit_lane), feature("{}", &ring(&circuit))]),
        collection(&[feature("{}", &ring(&lap(seed + 9, 90))), feature("{}", &ring(&circuit))]),
        metres_table(&lap(seed, 14)),
        metres_table(&(0..300).map(eight).collect::<Vec<_>>()),
        metres_table(&pass(seed, 1, 5.0).iter().map(|at| *at * 3.0).collect::<Vec<_>>()),
        circuit.iter().map(widths).collect(),
        "lat,lon,ele\n".to_owned()
            + &each(&circuit, "\n", |at| format!("{},{},{}", at.y, at.x, at.z)),
    ]
}

/// Hashes a track's points and the kind of each of its segments into `sum`.
fn with_road(sum: Seed, track: nightlane_course::track::Track) -> Seed {
    let sum = sum.at(track.fingerprint().cast_signed());
    let course = Course::new(CourseId::Track(track));
    course.route(&Default::default()).fold(sum, |sum, piece| sum.of(piece.segment.kind.name()))
}

#[test]
fn each_kind_of_survey_keeps_its_road() {
    let mut sums = [Seed::from_text("released"); 16];
    for seed in 0..4 {
        for (sum, text) in sums.iter_mut().zip(files(seed)) {
            *sum = with_road(*sum, import(&text));
        }
    }
    let pinned = [
        640719855, 3410360989, 3410360989, 1752051506, 3108157258, 742026525, 2773502875,
        3410360989, 640719855, 640719855, 640719855, 3505408072, 1614528539, 3830520482,
        3813213505, 640719855,
    ];
    assert_eq!(sums.map(|sum| sum.bits() as u32), pinned);
}

#[test]
fn saved_passes_keep_the_kinds_of_their_segments() {
    let drawn = (0..4).map(|seed| {
        let places = pass(seed, 12, 8.0).into_iter().map(|at| [at.x, at.z - 1500.0, -at.y]);
        let mut design = crate::design(false, &places.collect::<Vec<_>>());
        design.district = nightlane_course::District::Mountains;
        nightlane_course::track::Track::new(design).unwrap()
    });
    let tracks = built_in().iter().cloned().chain(drawn);
    assert_eq!(tracks.fold(Seed::from_text("released"), with_road).bits(), 17109730890356913625);
}
