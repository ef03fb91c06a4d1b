//! Describes roads as lines of text, to be compared with the pins. Scenery is left out, because
//! it is free to change.

use course::{
    Course, CourseId, Forks, SeedText,
    track::{Recipe, Track, built_in},
};
use road::Segment;

use crate::digest::Digest;

pub(crate) const SEEDS: [&str; 5] = ["42", "tokyo rain", "zürich", "daily 2026-12-23", "夜"];
/// Metres of each freeway that are pinned.
const FREEWAY_METRES: f64 = 60_000.0;

/// The text and the number that each way of typing a seed gives.
pub(crate) fn seeds() -> Vec<String> {
    let typed =
        ["42", " Tokyo RAIN ", "ZU\u{308}RICH", "Straße", "ΟΔΟΣ", "４２", "ﬁn", "İz", "ｶﾞ", "🌃"];
    let describe = |typed: &str| {
        let seed: SeedText = typed.parse().unwrap();
        let course = Course::new(CourseId::Freeway(seed.clone()));
        format!("{seed}: {:016x} region={}", course.seed().bits(), seed.region().seed)
    };
    typed.map(describe).into()
}

pub(crate) fn freeways() -> Vec<String> {
    let both_ways = |seed: &str| {
        let course = Course::new(CourseId::Freeway(seed.parse().unwrap()));
        ["L", "R"].map(|forks| {
            format!("{} {forks}: {}", course.id(), describe(&course, &forks.parse().unwrap()))
        })
    };
    SEEDS.into_iter().flat_map(both_ways).collect()
}

pub(crate) fn circuits() -> Vec<String> {
    let recipes = [[6, 9, 80, 10, 5], [12, 18, 150, 50, 25]].map(|r| Recipe::try_from(r).unwrap());
    let usual = SEEDS.map(|seed| CourseId::Circuit(seed.parse().unwrap(), Recipe::default()));
    let unusual = recipes.map(|recipe| CourseId::Circuit("42".parse().unwrap(), recipe));
    usual.into_iter().chain(unusual).map(describe_race).collect()
}

pub(crate) fn tours() -> Vec<String> {
    SEEDS[..3].iter().map(|seed| describe_race(CourseId::Region(seed.parse().unwrap()))).collect()
}

pub(crate) fn tracks() -> Vec<String> {
    let tracks = built_in()[..5].iter().cloned().chain([drawn_track()]);
    tracks.map(CourseId::Track).map(describe_race).collect()
}

/// A track as the editor saves it, with a loop, a tunnel, a crest and banked bends.
pub(crate) fn drawn_track() -> Track {
    Track::parse(include_bytes!("drawn.ron"), "").unwrap()
}

fn describe_race(id: CourseId) -> String {
    let course = Course::new(id);
    let (race, mut checkpoints) = (course.race().unwrap(), Digest::new());
    let every_50_m = (0..).map(|step| f64::from(step) * 50.0);
    checkpoints.add(every_50_m.take_while(|s| *s < race.finish(2)).map(|s| race.return_point(s)));
    checkpoints.add([race.length(), course.split(1), course.ends().start, course.ends().end]);
    let road = describe(&course, &Forks::default());
    format!("{}: {road} checkpoints={checkpoints}", course.id().road_key())
}

/// Each aspect has its own digest, so that a failure says what has changed.
fn describe(course: &Course, forks: &Forks) -> String {
    let [mut line, mut lanes, mut widths, mut banks, mut kinds, mut gores] =
        std::array::from_fn(|_| Digest::new());
    let mut count = 0;
    for piece in course.route(forks).take_while(|piece| piece.segment.start < FREEWAY_METRES) {
        let segment = &piece.segment;
        count += 1;
        line.add([segment.start, segment.length]);
        kinds.add_bytes(segment.kind.name().as_bytes());
        banks.add(segment.bank);
        for lane in segment.lanes() {
            lanes.add([lane.index.into(), *lane.open.start(), *lane.open.end()]);
        }
        gores.add([segment.branch.map_or(0.0, |side| side.sign()), piece.fork as f64]);
        gores.add(piece.parting.iter().flat_map(|span| [span.start, span.end]));
        for s in samples(segment) {
            let (frame, edges) = (segment.frame(s), segment.edges(s));
            line.add([frame.position, frame.forward].iter().flat_map(|v| v.to_array()));
            banks.add([frame.right, frame.up].iter().flat_map(|v| v.to_array()));
            banks.add([frame.curvature, frame.dip]);
            widths.add([edges.lanes, edges.walls].into_iter().flatten());
            gores.add(segment.gore.iter().flat_map(|gore| [gore.nose, gore.seam(&frame)]));
        }
    }
    format!(
        "segments={count} line={line} lanes={lanes} widths={widths} banks={banks} kinds={kinds} forks={gores}"
    )
}

fn samples(segment: &Segment) -> [f64; 4] {
    [0.0, 0.3, 0.55, 0.9].map(|share| segment.start + share * segment.length)
}
