//! A fork stretch: two branches that part, pass either side of a ridge and merge again.
//!
//! Both have the same segment lengths and so the same length. Each draws its own bends and
//! heights, and is then solved to arrive exactly at the merge.

use std::f64::consts::TAU;

use glam::{DMat3, DVec2, DVec3, Vec3Swizzles};
use land::{Dice, Land, Landform, Seed, Shape};
use road::{BARRIER_WIDTH, Gore, Kind, Road, Section, Side, direction};

use super::{
    Details, Start, StretchPlan, heights,
    line::{Line, Pose, TAPER, curve, draw_lengths, within_radius},
    scenes::zone,
    tuning::TUNING,
};
use crate::{
    District, Role,
    district::{RoadCharacter, Scene},
    furnish::{BareRoads, Way},
};

/// The lengths in metres of a branch's first segments: two in the gore, and one more that is also
/// of kind `Fork`. The merge has the same lengths in reverse.
const PARTING: [f64; 3] = [100.0; 3];
const GORE_SEGMENTS: usize = 2;
/// The curvature in a gore, in 1/m. The branches part as `d·t²`, and each has moved 2.1 m by the
/// nose.
const GORE_CURVATURE: f64 = 1.8e-4;
/// A branch may turn at most this many radians away from the fork's axis.
const SWING_BOUND: f64 = 0.62;
/// The ridge that hides one branch from the other starts and ends at these shares of the way from
/// the fork to the merge.
const SCREEN: [f64; 2] = [0.31, 0.69];
/// That ridge rises this many metres above the plain.
const SCREEN_HEIGHT: f64 = 66.0;
/// A branch's own ridge, valley or strait reaches this many metres to each side.
const LANDFORM_RADIUS: f64 = 200.0;

/// Returns the trunk's lanes at a fork and at its merge: those of the left branch, and then those
/// of the right.
pub(super) fn lanes(seed: Seed, fork: usize) -> [u8; 2] {
    seed.of("fork lanes").at(fork as i64).dice().pick(&[[2, 2], [2, 3], [3, 2]])
}

/// Describes the fork that lies between two starts, without planning its branches.
pub(super) fn outline(seed: Seed, start: &Start, end: &Start) -> crate::Fork {
    let (number, gore) = (start.fork(), PARTING[..GORE_SEGMENTS].iter().sum::<f64>());
    crate::Fork {
        number,
        span: start.s..end.s,
        nose: start.s + gore,
        merge: end.s - gore,
        lanes: lanes(seed, number),
    }
}

fn character(seed: Seed, start: &Start, side: Side) -> &'static RoadCharacter {
    &District::of_stretch(seed, start.stretch, side).character().road
}

fn scene_span(branch: &Road) -> std::ops::Range<f64> {
    let middle = (branch.start() + branch.end()) / 2.0;
    middle - 450.0..middle + 450.0
}

pub(super) fn lay_out(
    seed: Seed,
    start: &Start,
    roads: Vec<Road>,
    land: Land,
    screen: [DVec2; 2],
) -> BareRoads {
    let way = |(mut road, side): (Road, Side)| {
        let segments = road.segments_mut();
        for i in 0..PARTING.len() {
            segments[i].kind = Kind::Fork;
            segments[segments.len() - 1 - i].kind = Kind::Merge;
        }
        let strait =
            (character(seed, start, side).branch == Scene::Strait).then(|| scene_span(&road));
        Way { strait, ..Way::new(Role::Main, road) }
    };
    BareRoads {
        ways: roads.into_iter().zip(Side::BOTH).map(way).collect(),
        land,
        screen: Some(screen),
        parting: Some(start.s..start.s + PARTING.iter().sum::<f64>()),
    }
}

pub(super) struct Fork {
    seed: Seed,
    start: Start,
    lengths: Vec<f64>,
    /// The index of the second segment of the lane taper that is halfway along.
    halfway: usize,
    merge: Pose,
}

impl Fork {
    pub(super) fn plan(seed: Seed, start: &Start) -> Fork {
        let mut dice = seed.of("fork").at(start.stretch as i64).dice();
        let mouth = [&PARTING[..], &TAPER].concat();
        let fixed = 2.0 * (mouth.iter().sum::<f64>() + TAPER.iter().sum::<f64>());
        let wanted = TUNING.branch_length_m.draw(&mut dice);
        let middle = draw_lengths(seed, start.segment + mouth.len() as i64, wanted - fixed);
        let (early, late) = middle.split_at(middle.len() / 2);
        let lengths = [&mouth, early, &TAPER, late, &TAPER, &TAPER, &PARTING].concat();

        let length: f64 = lengths.iter().sum();
        let slack = TUNING.branch_slack.draw(&mut dice);
        let axis = direction(start.pose.heading, 0.0);
        let mut position = start.pose.position + axis * length * (1.0 - slack);
        let wanted_height = land::plain(seed, position.xz()) + heights::RIDE_HEIGHT;
        position.y =
            road::ease::approach(position.y, wanted_height, heights::GENTLE_GRADE * length / 2.0);
        let merge = Pose { position, ..start.pose };
        Fork { seed, start: *start, halfway: mouth.len() + early.len() + 1, lengths, merge }
    }

    pub(super) fn end(&self) -> Start {
        self.start.after(&self.lengths, self.merge)
    }

    pub(super) fn into_stretch_plan(self) -> StretchPlan {
        let roads = Side::BOTH.map(|side| self.branch(side));
        let scene = |side: Side| {
            let road = &roads[side as usize];
            character(self.seed, &self.start, side).branch.landform(
                road,
                &scene_span(road),
                LANDFORM_RADIUS,
            )
        };
        let screen =
            SCREEN.map(|share| self.start.pose.position.lerp(self.merge.position, share).xz());
        let mut ridge =
            Landform { spine: screen.to_vec(), radius: 0.0, shape: Shape::Ridge(SCREEN_HEIGHT) };
        let segments = roads.iter().flat_map(Road::segments);
        let room = segments
            .map(|segment| ridge.distance(segment.curve().start.xz()))
            .fold(f64::MAX, f64::min);
        ridge.radius = room - 12.0;

        let forms = Side::BOTH.into_iter().filter_map(scene).chain([ridge]).collect();
        let zone = zone(self.seed, &self.start, self.merge, &roads, forms).into();
        StretchPlan { zone, start: self.start, roads: roads.into(), details: Details::Fork(screen) }
    }

    fn branch(&self, side: Side) -> Road {
        let mut dice = self.seed.of("branch").at(self.start.stretch as i64).at(side as i64).dice();
        let line = self.solved_line(side, &mut dice);
        let nose = line.poses()[GORE_SEGMENTS];
        let right = direction(self.start.pose.heading, 0.0).cross(DVec3::Y);
        let to_seam = (nose.position - self.start.pose.position).dot(right).abs()
            / libm::cos(nose.heading - self.start.pose.heading);
        let nose_shoulder = to_seam - BARRIER_WIDTH;

        let mut road = line.road(&self.sections(side, nose_shoulder, &mut dice));
        let last = self.lengths.len() - 1;
        let gore = |knot: usize| Gore {
            open: side.other(),
            sibling: self.mouth_section(side.other()),
            origin: self.start.pose.position,
            normal: right,
            nose: line.knots[knot].s,
        };
        for (i, segment) in road.segments_mut().iter_mut().enumerate() {
            segment.branch = Some(side);
            if i.min(last - i) < GORE_SEGMENTS {
                segment.gore = Some(gore(if i < GORE_SEGMENTS {
                    GORE_SEGMENTS
                } else {
                    last + 1 - GORE_SEGMENTS
                }));
            }
            for (end, knot) in [i, i + 1].into_iter().enumerate() {
                if knot.min(last + 1 - knot) <= GORE_SEGMENTS {
                    segment.bank[end] = 0.0;
                }
            }
        }
        road
    }

    /// Gives a branch random bends, and weakens them until the solved line keeps the limits.
    fn solved_line(&self, side: Side, dice: &mut Dice) -> Line {
        let character = character(self.seed, &self.start, side);
        let strength = road::ease::lerp(3.0e-4, 8.0e-4, TUNING.difficulty(self.start.s))
            / character.radius_scale;
        let (waves, phase) = (dice.between(2.4, 3.6), dice.between(0.0, TAU));
        let mut line = Line::new(self.start, &self.lengths);
        for share in [1.0, 0.7, 0.4, 0.0] {
            line = Line::new(self.start, &self.lengths);
            let wiggle = |u: f64| share * strength * libm::sin(TAU * waves * u + phase);
            self.solve(&mut line, side, wiggle);
            let gore: f64 = PARTING[..GORE_SEGMENTS].iter().sum();
            let constraints = heights::Constraints {
                span: self.start.s + gore..self.end().s - gore,
                end_height: Some(self.merge.position.y),
                climbs: &[],
                crests: character.crests,
            };
            heights::fit(&mut line, self.seed, &constraints, dice);
            // Slopes make the line a little shorter as seen from above, so it is solved again.
            self.solve(&mut line, side, wiggle);
            if self.keeps_limits(&line) {
                break;
            }
        }
        line
    }

    /// Bends a line so that it ends at the merge. Its curvature is `wiggle` plus
    /// `a·cos 2πu + b·sin 2πu + c`. Newton's method finds the three weights that give the merge's
    /// x, z and heading.
    fn solve(&self, line: &mut Line, side: Side, wiggle: impl Fn(f64) -> f64) {
        const NUDGE: f64 = 1e-7;
        let (last, length) = (self.lengths.len(), self.end().s - self.start.s);
        let mut miss = |weights: DVec3| {
            for (i, knot) in line.knots.iter_mut().enumerate() {
                let u = (knot.s - self.start.s) / length;
                let (sin, cos) = libm::sincos(TAU * u);
                knot.curvature = match i.min(last - i) {
                    0 => 0.0,
                    1..=GORE_SEGMENTS => side.sign() * GORE_CURVATURE,
                    _ => wiggle(u) + weights.dot(DVec3::new(cos, sin, 1.0)),
                };
            }
            let end = line.end();
            (end.position - self.merge.position).with_y(length * (end.heading - self.merge.heading))
        };
        let mut weights = DVec3::X * side.sign() * 1.5e-3;
        for _ in 0..12 {
            let error = miss(weights);
            if error.length() < 1e-8 {
                return;
            }
            let [a, b, c] = DVec3::AXES.map(|axis| (miss(weights + axis * NUDGE) - error) / NUDGE);
            weights -= DMat3::from_cols(a, b, c).inverse() * error;
        }
        miss(weights);
    }

    fn keeps_limits(&self, line: &Line) -> bool {
        let poses = line.poses();
        let fits = |(pose, knot): (&[Pose], &[super::line::Knot])| {
            (pose[1].heading - self.merge.heading).abs() < SWING_BOUND
                && within_radius(&curve([pose[0], pose[1]], &knot[0], &knot[1]))
        };
        poses.windows(2).zip(line.knots.windows(2)).all(fits)
    }

    /// Returns the section that a branch begins with, which is its half of the trunk.
    fn mouth_section(&self, side: Side) -> Section {
        let mut half = lanes(self.seed, self.start.fork());
        half[side.other() as usize] = 0;
        TUNING.section(half)
    }

    /// Returns the section of each segment. A branch gains a lane on its inner side after the nose,
    /// and may gain or lose one on its outer side halfway. It undoes both changes before the merge.
    fn sections(&self, side: Side, nose_shoulder: f64, dice: &mut Dice) -> Vec<Section> {
        let (outer, inner) = (side as usize, side.other() as usize);
        let mouth = self.mouth_section(side);
        let mut at_nose = mouth;
        at_nose.shoulders[inner] = nose_shoulder;
        let mut early = mouth;
        early.lanes[inner] = 1;
        let mut late = early;
        late.lanes[outer] = mouth.lanes[outer] + dice.pick(&[0, 1, 2]) - 1;

        let last = self.lengths.len() - 1;
        let section = |i: usize| match i.min(last - i) {
            from_end if from_end < PARTING.len() => at_nose,
            from_end if from_end == PARTING.len() => mouth,
            _ if (self.halfway..last - TAPER.len() - PARTING.len()).contains(&i) => late,
            _ => early,
        };
        (0..=last).map(section).collect()
    }
}
