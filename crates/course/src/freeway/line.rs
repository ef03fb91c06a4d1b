//! A road's reference line while it is planned, and the Hermite segments that it becomes.

use glam::DVec3;
use land::Seed;
use road::{Hermite, Road, Section, Segment, Widths, direction, integrate};

use super::{Start, rules::RULES};

/// Two segments this long in a row leave room for a lane's 25:1 taper between their middles.
pub(super) const TAPER: [f64; 2] = [120.0; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pose {
    pub position: DVec3,
    pub heading: f64,
}

/// The line where two segments meet. Curvature runs linearly from knot to knot, so it carries
/// over every join.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Knot {
    pub s: f64,
    pub curvature: f64,
    pub height: f64,
    /// Rise per metre travelled.
    pub grade: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub start: Start,
    pub knots: Vec<Knot>,
}

/// Whole metres from each segment's own hash, until they add up to `total` or a little more.
pub(super) fn draw_lengths(seed: Seed, first_segment: i64, total: f64) -> Vec<f64> {
    let (least, most) = RULES.segment_length_m;
    let (mut lengths, mut sum) = (Vec::new(), 0.0);
    while sum < total {
        let draw = seed.of("length").at(first_segment + lengths.len() as i64).unit();
        let length = libm::round(least + (most - least) * draw);
        lengths.push(length);
        sum += length;
    }
    lengths
}

/// Where a segment ends: its direction integrated along its length.
pub(super) fn advance(pose: Pose, from: &Knot, to: &Knot) -> Pose {
    let length = to.s - from.s;
    let heading = |u: f64| {
        pose.heading + length * u * (from.curvature + (to.curvature - from.curvature) * u / 2.0)
    };
    // The slope of the cubic through both knots' heights and grades.
    let bulge = 6.0 * (to.height - from.height) / length - 3.0 * (from.grade + to.grade);
    let grade = |u: f64| from.grade + (to.grade - from.grade) * u + bulge * u * (1.0 - u);
    let step = integrate(0.0, 1.0, |u| direction(heading(u), grade(u))) * length;
    Pose { position: (pose.position + step).with_y(to.height), heading: heading(1.0) }
}

pub(super) fn curve(poses: [Pose; 2], from: &Knot, to: &Knot) -> Hermite {
    let end = |pose: Pose, knot: &Knot| (pose.position, direction(pose.heading, knot.grade));
    let tangent_length = 2.0 * RULES.tangent_alpha * (to.s - from.s);
    Hermite::between(end(poses[0], from), end(poses[1], to), tangent_length)
}

/// Whether a segment keeps the least radius, with room for what heights will add.
pub(super) fn within_radius(curve: &Hermite) -> bool {
    curve.peak_curvature() * RULES.least_radius_m < 0.98
}

impl Line {
    /// Straight and level.
    pub(super) fn new(start: Start, lengths: &[f64]) -> Line {
        let mut knot = Knot { s: start.s, height: start.pose.position.y, ..Knot::default() };
        let mut knots = vec![knot];
        for length in lengths {
            knot.s += length;
            knots.push(knot);
        }
        Line { start, knots }
    }

    /// A pose for every knot.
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

    /// Banked segments with one section each.
    pub(super) fn road(&self, sections: &[Section]) -> Road {
        let poses = self.poses();
        let last = sections.len() - 1;
        let neighbour = |i: usize| (sections[i], self.knots[i + 1].s - self.knots[i].s);
        let bank = |knot: &Knot| knot.curvature * RULES.least_radius_m * RULES.bank_at_least_radius;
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
