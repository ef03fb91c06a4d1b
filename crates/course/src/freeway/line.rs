//! A road's reference line while it is planned, and the Hermite segments that it becomes.

use glam::DVec3;
use land::Seed;
use road::{Hermite, Road, Section, Segment, Widths, direction, integrate};

use super::{
    Start,
    tuning::{Bounds, TUNING},
};

/// Two segments of these lengths, in metres, leave room for a lane's 25:1 taper between their
/// middles.
pub(super) const TAPER: [f64; 2] = [120.0; 2];

/// A position on the line, and the heading there in radians right of -z.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pose {
    pub position: DVec3,
    pub heading: f64,
}

/// The point where two segments meet. Curvature changes linearly from knot to knot, so it is
/// continuous at every join.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Knot {
    pub s: f64,
    pub curvature: f64,
    pub height: f64,
    /// The rise for each metre travelled.
    pub grade: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub start: Start,
    pub knots: Vec<Knot>,
}

/// Returns segment lengths that add up to `total` metres or a little more. Each is a whole number
/// of metres, from that segment's own hash.
pub(super) fn draw_lengths(seed: Seed, first_segment: i64, total: f64) -> Vec<f64> {
    let Bounds { least, most } = TUNING.segment_length_m;
    let (mut lengths, mut sum) = (Vec::new(), 0.0);
    while sum < total {
        let draw = seed.of("length").at(first_segment + lengths.len() as i64).unit();
        let length = libm::round(least + (most - least) * draw);
        lengths.push(length);
        sum += length;
    }
    lengths
}

/// Returns the pose at a segment's end, by integrating its direction along its length.
pub(super) fn advance(pose: Pose, from: &Knot, to: &Knot) -> Pose {
    let length = to.s - from.s;
    let heading = |u: f64| {
        pose.heading + length * u * (from.curvature + (to.curvature - from.curvature) * u / 2.0)
    };
    // The grade is the slope of the cubic that has both knots' heights and grades.
    let bulge = 6.0 * (to.height - from.height) / length - 3.0 * (from.grade + to.grade);
    let grade = |u: f64| from.grade + (to.grade - from.grade) * u + bulge * u * (1.0 - u);
    let step = integrate(0.0, 1.0, |u| direction(heading(u), grade(u))) * length;
    Pose { position: (pose.position + step).with_y(to.height), heading: heading(1.0) }
}

pub(super) fn curve(poses: [Pose; 2], from: &Knot, to: &Knot) -> Hermite {
    let end = |pose: Pose, knot: &Knot| (pose.position, direction(pose.heading, knot.grade));
    let tangent_length = 2.0 * TUNING.tangent_alpha * (to.s - from.s);
    Hermite::between(end(poses[0], from), end(poses[1], to), tangent_length)
}

/// Returns whether a segment keeps the least radius, with a margin for the curvature that heights
/// will add.
pub(super) fn within_radius(curve: &Hermite) -> bool {
    curve.peak_curvature() * TUNING.least_radius_m < 0.98
}

impl Line {
    /// Makes a straight, level line with segments of these lengths.
    pub(super) fn new(start: Start, lengths: &[f64]) -> Line {
        let mut knot = Knot { s: start.s, height: start.pose.position.y, ..Knot::default() };
        let mut knots = vec![knot];
        for length in lengths {
            knot.s += length;
            knots.push(knot);
        }
        Line { start, knots }
    }

    /// Returns the pose at every knot.
    pub(super) fn poses(&self) -> Vec<Pose> {
        let mut poses = vec![self.start.pose];
        for (i, pair) in self.knots.windows(2).enumerate() {
            poses.push(advance(poses[i], &pair[0], &pair[1]));
        }
        poses
    }

    pub(super) fn end(&self) -> Pose {
        (self.knots.windows(2))
            .fold(self.start.pose, |pose, pair| advance(pose, &pair[0], &pair[1]))
    }

    /// Turns the line into banked segments, with one of `sections` for each.
    pub(super) fn road(&self, sections: &[Section]) -> Road {
        let poses = self.poses();
        let last = sections.len() - 1;
        let neighbour = |i: usize| (sections[i], self.knots[i + 1].s - self.knots[i].s);
        let bank =
            |knot: &Knot| knot.curvature * TUNING.least_radius_m * TUNING.bank_at_least_radius;
        let segment = |(i, pair): (usize, &[Knot])| {
            let widths = Widths {
                own: sections[i],
                before: neighbour(i.saturating_sub(1)),
                after: neighbour((i + 1).min(last)),
            };
            let curve = curve([poses[i], poses[i + 1]], &pair[0], &pair[1]);
            let mut segment = Segment::new(self.start.segment + i as i64, pair[0].s, curve, widths);
            segment.length = pair[1].s - pair[0].s;
            segment.bank = [bank(&pair[0]), bank(&pair[1])];
            segment
        };
        Road::new(self.knots.windows(2).enumerate().map(segment).collect())
    }
}
