//! From a track's points to stations along its centre line.

use content::steps::{self, Budget};
use glam::{DVec2, DVec3, Vec3Swizzles};
use road::{Frame, Hermite, Station, ease::lerp};

use crate::track::{Leg, Point, Track, spline, vertical_loop};

/// Metres between stations, at most.
const SPACING: f64 = 2.0;
/// Metres of straight road that an open track has before its first point and after its last.
const LEAD_IN: f64 = 24.0;
const RUN_OUT: f64 = 140.0;
/// A step lays this many stations.
const STATIONS_PER_STEP: usize = 4000;

pub(super) struct Centre {
    /// On a closed track the last is the first again, a lap on.
    pub stations: Vec<Station>,
    /// What the road is after each station.
    pub legs: Vec<Leg>,
    /// The distance of each of the track's points.
    pub points: Vec<f64>,
    /// The middles of the legs that are too short for their loops.
    pub cramped: Vec<f64>,
}

/// A point of the track, or one that is added for a loop or an end.
#[derive(Clone, Copy)]
struct Knot {
    point: Point,
    /// Its index among the track's own points, if it is one of them.
    number: Option<usize>,
    /// The direction in which the road must run here, with no slope.
    facing: Option<DVec2>,
    cramped: bool,
}

impl Knot {
    /// Gives the height, width and bank. Each of them follows a cubic of its own along a leg.
    fn riders(&self) -> DVec3 {
        DVec3::new(self.point.at.y, self.point.width, self.point.bank.to_radians())
    }

    fn added(at: DVec2, height: f64, width: f64, facing: DVec2, then: Leg) -> Knot {
        let point = Point { width, then, ..Point::new(DVec3::new(at.x, height, at.y)) };
        Knot { point, number: None, facing: Some(facing), cramped: false }
    }
}

pub(super) async fn centre_line(track: &Track) -> Centre {
    let knots = knots(track);
    let count = knots.len();
    let neighbours = |i: usize| {
        [
            (i > 0 || track.closed).then(|| &knots[(i + count - 1) % count]),
            (i + 1 < count || track.closed).then(|| &knots[(i + 1) % count]),
        ]
    };
    let rates: Vec<Rates> = (0..count).map(|i| rates(&knots[i], neighbours(i))).collect();
    let (stations, legs, cramped) = Default::default();
    let mut centre = Centre { stations, legs, points: vec![0.0; track.points.len()], cramped };
    let (mut s, mut last) = (0.0, None);
    let mut budget = Budget::new(STATIONS_PER_STEP);
    for i in 0..count - usize::from(!track.closed) {
        let (next, knot) = ((i + 1) % count, &knots[i]);
        let mut stations = along_leg([knot, &knots[next]], [rates[i], rates[next]], s).await;
        budget.spend(stations.len()).await;
        if let Some(number) = knot.number {
            centre.points[number] = s;
        }
        last = stations.pop();
        let mut end = last.map_or(s, |last| last.s);
        if knot.point.then == Leg::Loop {
            (stations, end) = vertical_loop::stations(&stations[0]);
        }
        centre.cramped.extend(knot.cramped.then_some((s + end) / 2.0));
        centre.legs.extend(stations.iter().map(|_| knot.point.then));
        centre.stations.extend(stations);
        s = end;
    }
    let closing = if track.closed { Some(Station { s, ..centre.stations[0] }) } else { last };
    centre.stations.extend(closing);
    centre.legs.push(Leg::Road);

    let line = centre.points[track.start];
    let distances = centre.stations.iter_mut().map(|station| &mut station.s);
    for s in distances.chain(&mut centre.points).chain(&mut centre.cramped) {
        *s -= line;
    }
    centre
}

/// The knots of a closed track begin at its start line.
fn knots(track: &Track) -> Vec<Knot> {
    let (points, count) = (&track.points, track.points.len());
    let first = if track.closed { track.start } else { 0 };
    let mut knots = Vec::new();
    for number in (first..first + count).map(|number| number % count) {
        let (mut point, next) = (points[number], points[(number + 1) % count]);
        let is_last = !track.closed && number + 1 == count;
        let looped = point.then == Leg::Loop && !is_last;
        let cramped = looped && point.plan().distance(next.plan()) < vertical_loop::SHORTEST_LEG;
        if point.then == Leg::Loop || is_last {
            point.then = Leg::Road;
        }
        knots.push(Knot { point, number: Some(number), facing: None, cramped });
        knots.extend((looped && !cramped).then(|| loop_ends(&point, &next)).into_iter().flatten());
    }
    if !track.closed {
        let beyond = |end: &Knot, inner: &Knot, metres: f64| {
            let outward = (end.point.plan() - inner.point.plan()).normalize();
            let at = end.point.plan() + outward * metres.abs();
            Knot::added(at, end.point.at.y, end.point.width, outward * metres.signum(), Leg::Road)
        };
        knots.push(beyond(&knots[knots.len() - 1], &knots[knots.len() - 2], RUN_OUT));
        knots.insert(0, beyond(&knots[0], &knots[1], -LEAD_IN));
    }
    knots
}

/// A loop stands in the middle of its leg, turned so that the road runs straight in and out.
fn loop_ends(from: &Point, to: &Point) -> [Knot; 2] {
    let (chord, width) = (to.plan() - from.plan(), from.width.min(to.width));
    let (middle, footprint) = ((from.at + to.at) / 2.0, vertical_loop::footprint(width));
    let sine = footprint.y / chord.length();
    let facing = DVec2::new((1.0 - sine * sine).sqrt(), -sine).rotate(chord.normalize());
    [(-0.5, Leg::Loop), (0.5, Leg::Road)].map(|(share, then)| {
        Knot::added(middle.xz() + facing.rotate(footprint) * share, middle.y, width, facing, then)
    })
}

/// How fast things change at a knot.
#[derive(Clone, Copy)]
struct Rates {
    /// The spline's velocity, seen from above.
    velocity: DVec2,
    /// The change in height, width and bank for each metre.
    slopes: DVec3,
}

fn rates(knot: &Knot, [before, after]: [Option<&Knot>; 2]) -> Rates {
    let at = knot.point.plan();
    let (arriving, leaving) =
        (before.map(|before| at - before.point.plan()), after.map(|after| after.point.plan() - at));
    if let Some(facing) = knot.facing {
        let leg = if knot.point.then == Leg::Loop { arriving } else { leaving.or(arriving) };
        return Rates {
            velocity: facing * leg.unwrap_or_default().length().sqrt(),
            slopes: DVec3::ZERO,
        };
    }
    let rise = |other: Option<&Knot>| {
        other.map_or(DVec3::ZERO, |other| {
            (other.riders() - knot.riders()) / other.point.plan().distance(at)
        })
    };
    let (a, b) = (-rise(before), rise(after));
    let lengths = [arriving, leaving].map(|leg| leg.unwrap_or_default().length());
    Rates {
        velocity: spline::velocity(arriving, leaving),
        slopes: DVec3::from_array([0, 1, 2].map(|i| spline::slope([a[i], b[i]], lengths))),
    }
}

/// Gives evenly spaced stations from distance `s` on, with both ends of the leg.
async fn along_leg([from, to]: [&Knot; 2], rates: [Rates; 2], s: f64) -> Vec<Station> {
    let plan =
        spline::leg([from.point.plan(), to.point.plan()], [rates[0].velocity, rates[1].velocity]);
    // Chords four to a station measure even a cusp well enough to space the stations by.
    let chords = 4 * libm::ceil(plan.start.distance(plan.end) / SPACING).max(2.0) as usize;
    let mut reached = vec![0.0];
    let mut previous = plan.start;
    for chord in 1..=chords {
        let next = plan.position(chord as f64 / chords as f64);
        reached.push(reached[chord - 1] + std::mem::replace(&mut previous, next).distance(next));
    }
    let length = reached[chords];
    let riders = Hermite {
        start: from.riders(),
        end: to.riders(),
        start_tangent: rates[0].slopes * length,
        end_tangent: rates[1].slopes * length,
    };
    let steps = libm::ceil(length / SPACING).max(2.0);
    let (mut s, mut height) = (s, from.point.at.y);
    let station = |step: usize| {
        let (share, along) = (step as f64 / steps, length * step as f64 / steps);
        let chord = reached[1..chords].partition_point(|reached| *reached < along);
        let within = (along - reached[chord]) / (reached[chord + 1] - reached[chord]).max(1e-12);
        let t = lerp(chord as f64, chord as f64 + 1.0, within.clamp(0.0, 1.0)) / chords as f64;
        let ([y, width, bank], grade) =
            (riders.position(share).to_array(), riders.velocity(share).x / length);
        if step > 0 {
            s += libm::hypot(length / steps, y - std::mem::replace(&mut height, y));
        }
        let forward = plan.velocity(t).normalize_or(DVec3::NEG_Z).with_y(grade);
        let frame = Frame::new(plan.position(t).with_y(y), forward, DVec3::ZERO, bank);
        Station { s, frame, walls: [-width / 2.0, width / 2.0], barrier: 1.0 }
    };
    steps::from_fn(steps as usize + 1, STATIONS_PER_STEP, station).await
}
