//! Joins a circuit's corners: an arc through each apex, and the tangent from arc to arc.

use std::f64::consts::TAU;

use glam::DVec2;

use super::plan::Corner;
use crate::track::polyline::{Polyline, Sample};

/// An arc that turns by more radians than this has wound the wrong way round its circle.
const LONGEST_TURN: f64 = 3.7;
/// The least that a bend's radius times its turn squared may be. A slight bend with a small radius
/// would be a kink.
const LEAST_SWEEP: f64 = 34.0;
const FEWEST_CORNERS: usize = 7;

/// Each bend is followed by the straight at the same place in its list.
pub(super) struct Outline {
    pub bends: Vec<Bend>,
    pub straights: Vec<Straight>,
}

pub(super) struct Bend {
    centre: DVec2,
    /// The direction in which it is entered.
    entry: DVec2,
    pub radius: f64,
    /// Radians to the right.
    pub turn: f64,
}

pub(super) struct Straight {
    from: DVec2,
    direction: DVec2,
    pub length: f64,
}

impl Straight {
    pub(super) fn at(&self, share: f64) -> DVec2 {
        self.from + self.direction * self.length * share
    }
}

impl Outline {
    /// It leaves out the corners that their neighbours leave no room for, unless too few remain.
    pub(super) fn joining(mut corners: Vec<Corner>) -> Option<Outline> {
        while corners.len() >= FEWEST_CORNERS {
            match Outline::through(&corners) {
                Ok(outline) => return Some(outline),
                Err(awkward) => corners.remove(awkward),
            };
        }
        None
    }

    /// An error is the index of a corner that is in the way.
    fn through(corners: &[Corner]) -> Result<Outline, usize> {
        let count = corners.len();
        let around = |index: usize| [count - 1, 0, 1].map(|by| corners[(index + by) % count]);
        let circles: Vec<Circle> = (0..count).map(around).map(circle).collect();
        let straight = |index: usize| {
            let next = (index + 1) % count;
            let slighter =
                if circles[index].radius.abs() > circles[next].radius.abs() { index } else { next };
            tangent(circles[index], circles[next]).ok_or(slighter)
        };
        let straights: Vec<Straight> = (0..count).map(straight).collect::<Result<_, _>>()?;
        let bend = |(index, Circle { centre, radius }): (usize, Circle)| {
            let [entry, exit] = [count - 1, 0].map(|by| straights[(index + by) % count].direction);
            let angle = libm::atan2(entry.perp_dot(exit), entry.dot(exit));
            let turn = (angle * radius.signum()).rem_euclid(TAU).copysign(radius);
            let bend = Bend { centre, entry, radius: radius.abs(), turn };
            if turn.abs() < LONGEST_TURN { Ok(bend) } else { Err(index) }
        };
        let bends = circles.into_iter().enumerate().map(bend).collect::<Result<_, _>>()?;
        Ok(Outline { bends, straights })
    }

    pub(super) fn length(&self) -> f64 {
        let arcs = self.bends.iter().map(|bend| bend.radius * bend.turn.abs());
        arcs.chain(self.straights.iter().map(|straight| straight.length)).sum()
    }

    /// Gives its area as a share of that of a circle of the same length. Chords stand in for its
    /// arcs.
    pub(super) fn roundness(&self) -> f64 {
        let ends: Vec<DVec2> =
            self.straights.iter().flat_map(|line| [line.at(0.0), line.at(1.0)]).collect();
        let doubled_area: f64 =
            ends.iter().zip(ends.iter().cycle().skip(1)).map(|(a, b)| a.perp_dot(*b)).sum();
        TAU * doubled_area.abs() / (self.length() * self.length())
    }

    pub(super) fn sampled(&self, width: f64, spacing: f64) -> Polyline {
        let arcs = self.bends.iter().flat_map(|Bend { centre, entry, radius, turn }| {
            let steps = libm::ceil(turn.abs() * radius / spacing).max(1.0);
            (0..=steps as u32).map(move |step| {
                let (sin, cos) = libm::sincos(turn * f64::from(step) / steps);
                let inward = DVec2::new(cos, sin).rotate(*entry).perp() * radius.copysign(*turn);
                Sample { at: *centre - inward, height: 0.0, width }
            })
        });
        Polyline { samples: arcs.collect(), closed: true }.evened(spacing)
    }
}

#[derive(Clone, Copy)]
struct Circle {
    centre: DVec2,
    /// This is positive for a right turn.
    radius: f64,
}

/// Gives the circle that the middle corner follows.
fn circle([before, corner, after]: [Corner; 3]) -> Circle {
    let (arriving, leaving) = (corner.apex - before.apex, after.apex - corner.apex);
    let (a, b) = (arriving.normalize(), leaving.normalize());
    // Twice the sine of half the turn, so `room` keeps the arc within its half of each leg.
    let turn = a.distance(b).max(0.05);
    let room = 0.85 * arriving.length().min(leaving.length()) / turn;
    let radius = corner.radius.max(LEAST_SWEEP / (turn * turn)).min(room).copysign(a.perp_dot(b));
    Circle { centre: corner.apex + (a + b).normalize_or(a).perp() * radius, radius }
}

fn tangent(first: Circle, next: Circle) -> Option<Straight> {
    let (from, to, radius) = (first.centre, next.centre, first.radius);
    let sine = (next.radius - radius) / from.distance(to);
    let cosine = Some(1.0 - sine * sine).filter(|squared| *squared > 0.0)?.sqrt();
    let direction = DVec2::new(cosine, -sine).rotate((to - from).normalize());
    let length = from.distance(to) * cosine;
    Some(Straight { from: from - direction.perp() * radius, direction, length })
}
