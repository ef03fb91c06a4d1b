//! Measures a laid-out road from outside, without trusting its own list of faults.

use glam::{DVec2, DVec3, Vec3Swizzles};
use nightlane_course::track::Layout;
use road::{Frame, Kind};

pub(crate) const GRAVITY: f64 = 9.81;
pub(crate) const TOP_SPEED: f64 = 80.0;
pub(crate) const GRIP: f64 = 1.3 * GRAVITY;
/// Metres between slices, at most.
pub(crate) const STEP: f64 = 3.0;

pub(crate) struct Slice {
    pub s: f64,
    pub kind: Kind,
    pub frame: Frame,
    pub walls: [DVec3; 2],
}

impl Slice {
    pub(crate) fn at(layout: &Layout, s: f64) -> Slice {
        let segment = layout.road.at(s);
        let frame = segment.frame(s);
        let walls = segment.edges(s).walls.map(|wall| frame.point(wall, 0.0));
        Slice { s, kind: segment.kind, frame, walls }
    }

    pub(crate) fn width(&self) -> f64 {
        self.walls[0].distance(self.walls[1])
    }
}

/// From the start line to the finish, with both.
pub(crate) fn slices(layout: &Layout) -> Vec<Slice> {
    let count = (layout.length / STEP).ceil();
    (0..=count as u32).map(|i| Slice::at(layout, layout.length * f64::from(i) / count)).collect()
}

/// Each segment ends as the next begins, round to the first if the road is closed.
pub(crate) fn assert_seamless(name: &str, layout: &Layout) {
    let segments = layout.road.segments();
    let joins = segments.len() - usize::from(!layout.road.is_closed());
    for (a, b) in segments.iter().zip(segments.iter().cycle().skip(1)).take(joins) {
        let (end, start) = (a.frame(a.end()), b.frame(b.start));
        let walls = DVec2::from(a.edges(a.end()).walls) - DVec2::from(b.edges(b.start).walls);
        let gaps = [
            end.position.distance(start.position),
            end.forward.distance(start.forward),
            end.up.distance(start.up),
            (end.curvature - start.curvature).abs(),
            walls.length(),
        ];
        assert!(gaps.iter().all(|gap| *gap < 1e-6), "{name} at {}: {gaps:?}", b.start);
    }
}

/// Both walls always advance, and neither stands on another part of the road.
pub(crate) fn assert_unobstructed(name: &str, slices: &[Slice]) {
    for pair in slices.windows(2) {
        for side in 0..2 {
            let step = pair[1].walls[side] - pair[0].walls[side];
            let advances = step.dot(pair[0].frame.forward) > 0.0 && step.length() < 3.0 * STEP;
            assert!(advances, "{name}: a wall folds or jumps at {}", pair[0].s);
        }
    }
    let mut by_x: Vec<&Slice> = slices.iter().filter(|slice| slice.kind != Kind::Loop).collect();
    by_x.sort_by(|a, b| a.frame.position.x.total_cmp(&b.frame.position.x));
    for slice in slices {
        for wall in slice.walls {
            let from = by_x.partition_point(|road| road.frame.position.x < wall.x - 16.0);
            for road in by_x[from..].iter().take_while(|road| road.frame.position.x < wall.x + 16.0)
            {
                let offset = wall - road.frame.position;
                let along = (slice.s - road.s).abs();
                let elsewhere = along.min(slices[slices.len() - 1].s - along) > 4.0 * STEP;
                let on_it = elsewhere
                    && offset.dot(road.frame.forward).abs() < STEP / 2.0
                    && offset.dot(road.frame.up).abs() < 6.0
                    && road
                        .walls
                        .iter()
                        .all(|edge| (wall - *edge).dot(road.frame.position - *edge) > 0.0);
                assert!(!on_it, "{name}: the wall at {} is on the road at {}", slice.s, road.s);
            }
        }
    }
}

/// The difference in height wherever the line crosses itself, seen from above.
pub(crate) fn crossings(slices: &[Slice]) -> Vec<f64> {
    let legs = slices.windows(2).filter(|pair| pair[0].kind != Kind::Loop);
    let legs: Vec<[DVec3; 2]> =
        legs.map(|pair| [0, 1].map(|end| pair[end].frame.position)).collect();
    let straddles = |[a, b]: [DVec3; 2], ends: [DVec3; 2]| {
        let [c, d] = ends.map(|end| (b - a).xz().perp_dot((end - a).xz()));
        // Legs that only share an end do not cross.
        c * d < -1e-9
    };
    let mut rises = Vec::new();
    for (index, a) in legs.iter().enumerate() {
        let near = legs[index..].iter().filter(|b| a[0].xz().distance(b[0].xz()) < 2.0 * STEP);
        let crossing = near.filter(|b| straddles(*a, **b) && straddles(**b, *a));
        rises.extend(crossing.map(|b| (a[0].y - b[0].y).abs()));
    }
    rises
}

/// The signed turns, in radians to the right, of the stretches that are tighter than `radius`.
pub(crate) fn corners(slices: &[Slice], radius: f64) -> Vec<f64> {
    let way = |slice: &Slice| {
        let tight = slice.kind != Kind::Loop && slice.frame.curvature.abs() * radius > 1.0;
        tight.then_some(slice.frame.curvature > 0.0)
    };
    let runs = slices.chunk_by(|a, b| way(a) == way(b)).filter(|run| way(&run[0]).is_some());
    runs.map(|run| run.iter().map(|slice| slice.frame.curvature * slices[1].s).sum()).collect()
}

/// The greatest share of the car's weight that a crest takes, at the most that grip allows there.
pub(crate) fn lift(slices: &[Slice]) -> f64 {
    let lift = |slice: &Slice| {
        let speed_squared = (GRIP / slice.frame.curvature.abs()).min(TOP_SPEED * TOP_SPEED);
        -slice.frame.dip * speed_squared / GRAVITY
    };
    slices.iter().map(lift).fold(0.0, f64::max)
}

/// Whether it turns by under 5° between two distances.
pub(crate) fn is_straight(layout: &Layout, from: f64, to: f64) -> bool {
    let ahead = layout.road.frame(to).forward.xz();
    (from as i32..to as i32)
        .all(|s| layout.road.frame(s.into()).forward.xz().angle_to(ahead).abs() < 0.087)
}
