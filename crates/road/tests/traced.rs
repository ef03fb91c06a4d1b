//! Traced segments and closed roads, against a circle.

use std::f64::consts::TAU;

use glam::DVec3;
use nightlane_road::{Frame, Road, Segment, Station, direction};

const RADIUS: f64 = 30.0;
const LAP: f64 = TAU * RADIUS;

/// Returns the true frame on a right-hand circle that starts at the origin and has its centre at
/// (RADIUS, 0, 0).
fn exact(s: f64) -> Frame {
    let turn = s / RADIUS;
    let position = RADIUS * DVec3::new(1.0 - turn.cos(), 0.0, -turn.sin());
    Frame::facing(position, direction(turn, 0.0), DVec3::Y)
}

fn circle() -> Road {
    let station = |s: f64| Station { s, frame: exact(s), walls: [-5.0, 4.0], barrier: 1.0 };
    let stations: Vec<Station> = (0..=96).map(|i| station(LAP * f64::from(i) / 96.0)).collect();
    let quarter = |index: usize| {
        let mut segment = Segment::traced(index as i64, &stations[24 * index..=24 * (index + 1)]);
        segment.lap = Some(LAP);
        segment
    };
    Road::new((0..4).map(quarter).collect())
}

#[test]
fn a_closed_road_follows_its_stations_on_every_lap() {
    let road = circle();
    for s in (-400..800).map(|step| 0.77 * f64::from(step) + 0.1) {
        let (frame, wanted) = (road.frame(s), exact(s));
        assert!(frame.position.distance(wanted.position) < 1e-4, "at {s}");
        assert!(frame.right.distance(wanted.right) < 1e-4, "at {s}");
        assert_eq!(road.segments().iter().filter(|segment| segment.contains(s)).count(), 1);
        assert_eq!(road.at(s).edges(s).walls, [-5.0, 4.0]);
    }
}
