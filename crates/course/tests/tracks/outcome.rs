//! Checks an import against the road that its file was made from.

use glam::DVec3;
use nightlane_course::track::{Import, ImportOptions, Layout};

use crate::roads;

pub(crate) fn read(file: impl AsRef<[u8]>) -> Import {
    Import::parse(file.as_ref(), "File", &ImportOptions::default()).unwrap()
}

pub(crate) fn read_layout(file: &str, layout: usize) -> Import {
    Import::parse(file.as_bytes(), "File", &ImportOptions::with_layout(Some(layout))).unwrap()
}

pub(crate) fn refusal(file: impl AsRef<[u8]>) -> String {
    let result = Import::parse(file.as_ref(), "File", &ImportOptions::default());
    result.map(|import| import.to_string()).unwrap_err().to_string()
}

/// The track's points as metres east, north and up. A lap's first is repeated at its end.
pub(crate) fn points(import: &Import) -> Vec<DVec3> {
    let points =
        import.track.points.iter().map(|point| DVec3::new(point.at.x, -point.at.z, point.at.y));
    let points: Vec<DVec3> = points.collect();
    if import.track.closed { roads::ring(&points) } else { points }
}

pub(crate) fn rise(points: &[DVec3]) -> f64 {
    let heights = || points.iter().map(|point| point.z);
    heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min)
}

/// Twice the area within a lap, which is positive if it runs anticlockwise.
fn area(points: &[DVec3]) -> f64 {
    points.windows(2).map(|leg| leg[0].truncate().perp_dot(leg[1].truncate())).sum()
}

/// The track has no fault, and has the road's length within 2%, its closure and its direction.
#[track_caller]
pub(crate) fn assert_is_road(import: &Import, road: &[DVec3]) {
    let (got, length) = (points(import), roads::length(road));
    let (is_lap, ends) =
        (road.first() == road.last(), |line: &[DVec3]| (line[line.len() - 1] - line[0]).truncate());
    assert_eq!(import.track.closed, is_lap, "{import}");
    assert!((roads::length(&got) / length - 1.0).abs() < 0.02, "{import}, for {length} m");
    assert!(
        ends(&got).distance(ends(road)) < 10.0 + 0.003 * length,
        "{import} ends at {}",
        ends(&got)
    );
    assert!(
        !is_lap || (area(&got) - area(road)).abs() < 0.03 * area(road).abs() + 20.0 * length,
        "{import}"
    );
    assert_eq!(Layout::of(&import.track).faults, [], "{import}");
}

/// The same, and it has the road's rise too.
#[track_caller]
pub(crate) fn assert_is_road_with_rise(import: &Import, road: &[DVec3]) {
    assert_is_road(import, road);
    let (got, wanted) = (rise(&points(import)), rise(road));
    assert!((got - wanted).abs() < 0.04 * wanted + 2.0, "{import}, for {wanted} m of rise");
}

#[track_caller]
pub(crate) fn assert_says(import: &Import, words: &str) {
    assert!(import.to_string().contains(words), "{import} lacks {words:?}");
}
