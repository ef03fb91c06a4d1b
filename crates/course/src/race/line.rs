//! The racing line, by Coulom's relaxation: each point moves across the road until its curvature
//! is the mean of its neighbours', first among far neighbours and then among nearer ones.
//!
//! It works on the road unrolled onto a plane, where a loop is nearly a straight.

use content::steps::{self, Budget, pause};
use glam::DVec2;
use road::{
    Kind, Road,
    ease::{lerp, smooth},
};

/// Metres between points, roughly.
const SPACING: f64 = 4.0;
/// Metres from a wall to the middle of the car.
const MARGIN: f64 = 1.75;
/// The car's corners stick out in a bend, so it needs this much more for each 1/m of curvature.
const MARGIN_IN_BENDS: f64 = 5.0;
/// Points of a closed road that are unrolled again at both ends, and those over which the line
/// that arrives at the start is blended into the one that leaves it.
const OVERLAP: usize = 128;
const BLEND: usize = 48;
/// A step unrolls the first number of gates, or moves the second.
const GATES_PER_STEP: usize = 2000;
const MOVES_PER_STEP: usize = 20_000;

/// One stage of the relaxation.
struct Stage {
    /// How many points apart neighbours are.
    stride: usize,
    sweeps: u32,
}

const STAGES: [Stage; 5] = [
    Stage { stride: 16, sweeps: 200 },
    Stage { stride: 8, sweeps: 160 },
    Stage { stride: 4, sweeps: 120 },
    Stage { stride: 2, sweeps: 80 },
    Stage { stride: 1, sweeps: 60 },
];

/// The racing line at one distance along the road.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct LinePoint {
    /// Metres right of the road's reference line.
    pub lateral: f64,
    /// Radians right of the road's direction.
    pub bearing: f64,
    /// The line's own curvature in 1/m, positive to the right.
    pub curvature: f64,
}

/// The line that bends least while it keeps the car between the walls.
pub struct RacingLine {
    start: f64,
    spacing: f64,
    closed: bool,
    /// These run from the road's start to its end, and include both.
    points: Vec<LinePoint>,
}

/// A line across the unrolled road.
struct Gate {
    centre: DVec2,
    right: DVec2,
    room: [f64; 2],
    lateral: f64,
}

impl RacingLine {
    pub(super) async fn through(road: &Road) -> RacingLine {
        let (start, closed) = (road.start(), road.is_closed());
        let steps = libm::ceil((road.end() - start) / SPACING) as usize;
        let spacing = (road.end() - start) / steps as f64;
        let first = if closed { OVERLAP } else { 1 };
        let mut gates =
            unroll(road, start - first as f64 * spacing, spacing, steps + 2 * first + 1).await;
        for Stage { stride, sweeps } in STAGES {
            pause().await;
            relax(&mut gates, stride, sweeps).await;
        }
        pause().await;

        if closed {
            let blend = BLEND.min(steps / 2);
            for i in 0..blend + 2 {
                let (leaving, arriving) = (first - 1 + i, first - 1 + i + steps);
                let share = smooth((i as f64 - 2.0) / blend as f64);
                gates[leaving].lateral =
                    lerp(gates[arriving].lateral, gates[leaving].lateral, share);
            }
        }
        let point = |near: &[Gate]| {
            let [before, here, after] = [0, 1, 2].map(|i| near[i].at());
            let (chord, right) = (after - before, near[1].right);
            LinePoint {
                lateral: near[1].lateral,
                bearing: libm::atan2(chord.dot(right), chord.perp_dot(right)),
                curvature: curvature(before, here, after),
            }
        };
        let points = gates[first - 1..=first + steps + 1].windows(3).map(point).collect();
        RacingLine { start, spacing, closed, points }
    }

    /// Gives the line at a distance from the start line.
    pub fn at(&self, s: f64) -> LinePoint {
        let (index, share) = self.locate(s);
        let blend = |field: fn(&LinePoint) -> f64| {
            lerp(field(&self.points[index]), field(&self.points[index + 1]), share)
        };
        LinePoint {
            lateral: blend(|point| point.lateral),
            bearing: blend(|point| point.bearing),
            curvature: blend(|point| point.curvature),
        }
    }

    /// The distances of its points, in order.
    pub fn distances(&self) -> impl Iterator<Item = f64> + '_ {
        (0..self.points.len()).map(|index| self.start + index as f64 * self.spacing)
    }

    /// The point before a distance, and how far that is toward the next.
    pub fn locate(&self, s: f64) -> (usize, f64) {
        let (place, last) = ((s - self.start) / self.spacing, (self.points.len() - 1) as f64);
        let place = if self.closed { place.rem_euclid(last) } else { place.clamp(0.0, last) };
        let index = (place as usize).min(self.points.len() - 2);
        (index, place - index as f64)
    }
}

impl Gate {
    fn at(&self) -> DVec2 {
        self.centre + self.right * self.lateral
    }

    /// Moves to where the curve from `before` to `after` has the wanted curvature.
    fn bend(&mut self, before: DVec2, after: DVec2, wanted: f64) {
        let chord = after - before;
        let crossing = chord.perp_dot(self.right);
        if crossing < 0.1 {
            return;
        }
        let straight = chord.perp_dot(before - self.centre) / crossing;
        let on_chord = self.centre + self.right * straight;
        // A point `d` metres off a chord bends it by `2d/ab`, where it parts it into `a` and `b`.
        let sagitta = wanted * on_chord.distance(before) * on_chord.distance(after) / 2.0;
        let lateral = straight - sagitta * chord.length() / crossing;
        self.lateral = lateral.clamp(self.room[0], self.room[1]);
    }
}

async fn unroll(road: &Road, from: f64, spacing: f64, count: usize) -> Vec<Gate> {
    const PARTS: u8 = 4;
    let (mut centre, mut heading) = (DVec2::ZERO, 0.0);
    let forward = |heading: f64| DVec2::new(libm::cos(heading), libm::sin(heading));
    let gate = |index: usize| {
        let s = from + index as f64 * spacing;
        let (segment, step) = (road.at(s), spacing / f64::from(PARTS));
        let edges = segment.edges(s);
        let spare = if segment.kind == Kind::Loop {
            0.0
        } else {
            edges.half_width() - MARGIN - MARGIN_IN_BENDS * segment.frame(s).curvature.abs()
        };
        let room = [-1.0, 1.0].map(|side| edges.middle() + side * spare.max(0.0));
        let gate = Gate { centre, right: forward(heading).perp(), room, lateral: edges.middle() };
        for part in 0..PARTS {
            let turn = road.frame(s + (f64::from(part) + 0.5) * step).curvature * step;
            centre += forward(heading + turn / 2.0) * step;
            heading += turn;
        }
        gate
    };
    steps::from_fn(count, GATES_PER_STEP, gate).await
}

/// Relaxes every `stride`th gate, and then lays those between on arcs.
async fn relax(gates: &mut [Gate], stride: usize, sweeps: u32) {
    let posts = (gates.len() - 1) / stride;
    let bend_at = |gates: &[Gate], post: usize| {
        let at = |post: usize| gates[post * stride].at();
        if post == 0 || post == posts {
            0.0
        } else {
            curvature(at(post - 1), at(post), at(post + 1))
        }
    };
    let mut budget = Budget::new(MOVES_PER_STEP);
    for _ in 0..sweeps {
        for post in 1..posts {
            let [before, here, after] =
                [post - 1, post, post + 1].map(|post| gates[post * stride].at());
            let share =
                here.distance(before) / (here.distance(before) + here.distance(after)).max(1e-9);
            let wanted = lerp(bend_at(gates, post - 1), bend_at(gates, post + 1), share);
            gates[post * stride].bend(before, after, wanted);
        }
        budget.spend(posts).await;
    }
    for post in 0..posts {
        let (bends, ends) = (
            [post, post + 1].map(|post| bend_at(gates, post)),
            [post, post + 1].map(|post| gates[post * stride].at()),
        );
        for between in 1..stride {
            let wanted = lerp(bends[0], bends[1], between as f64 / stride as f64);
            gates[post * stride + between].bend(ends[0], ends[1], wanted);
        }
    }
}

/// Gives the curvature of the circle through three points.
fn curvature(a: DVec2, b: DVec2, c: DVec2) -> f64 {
    let sides = a.distance_squared(b) * b.distance_squared(c) * c.distance_squared(a);
    2.0 * (b - a).perp_dot(c - b) / sides.sqrt().max(1e-9)
}
