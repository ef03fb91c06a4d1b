//! The level pavement where a place's roads meet.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3, Vec3Swizzles};
use road::{Hermite, Mesh};

use super::{Link, link::ASPHALT};
use crate::plane::unit;

/// Metres from a crossing's centre to the mouth of each road. Arms are at least 90° apart, so
/// this is also the radius of the tightest turn through it.
pub(crate) const SETBACK: f64 = 26.0;
/// Metres by which the turning circle at a road's dead end is wider than the road, on each side.
const TURNING_ROOM: f64 = 7.0;
const KERB_STEPS: u32 = 12;

/// One road's mouth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arm {
    /// By its id.
    pub road: usize,
    /// 0 if the road starts here, 1 if it ends here.
    pub end: usize,
    /// The level unit vector away from the centre.
    pub outward: DVec3,
}

/// Every place has one, with the same index. At a dead end it is a turning circle.
#[derive(Clone, Debug, PartialEq)]
pub struct Crossing {
    pub centre: DVec3,
    /// One to four, clockwise from above.
    pub arms: Vec<Arm>,
    /// `kerbs[i]` runs from the right edge of arm `i` to the left edge of the next.
    pub kerbs: Vec<Vec<DVec3>>,
    /// Clockwise from above: each road's own end vertices, then the kerb after it.
    pub outline: Vec<DVec3>,
    /// A fan over the outline. A vertex's coords are metres east and south of the centre.
    pub mesh: Mesh,
}

impl Crossing {
    pub(super) fn new(place: usize, centre: DVec3, links: &[Link]) -> Crossing {
        let mut arms = Vec::new();
        for (road, link) in links.iter().enumerate() {
            for end in (0..2).filter(|&end| link.ends[end] == place) {
                let mouth = link.road.frame([0.0, link.road.end()][end]).position;
                arms.push(Arm { road, end, outward: (mouth - centre).with_y(0.0).normalize() });
            }
        }
        arms.sort_by(|a, b| bearing(a.outward).total_cmp(&bearing(b.outward)));
        let mouths: Vec<Vec<DVec3>> =
            arms.iter().map(|arm| links[arm.road].end_vertices(arm.end)).collect();

        let (mut kerbs, mut outline) = (Vec::new(), Vec::new());
        for (i, mouth) in mouths.iter().enumerate() {
            let (next, right) = ((i + 1) % arms.len(), mouth[mouth.len() - 1]);
            let between = kerb(centre, [arms[i], arms[next]], mouth[0].distance(right) / 2.0);
            outline.extend(mouth.iter().chain(&between));
            kerbs.push([&[right], &between[..], &mouths[next][..1]].concat());
        }

        let mut mesh = Mesh::near(centre);
        for &at in [&centre].into_iter().chain(&outline) {
            let offset = (at - centre).as_vec3();
            mesh.vertex(at, DVec3::Y, [offset.x, offset.z, 0.0, 0.0], ASPHALT);
        }
        let count = outline.len() as u32;
        mesh.indices = (1..=count).flat_map(|i| [0, i % count + 1, i]).collect();
        Crossing { centre, arms, kerbs, outline, mesh }
    }

    /// The centre line from one arm's mouth to another's.
    pub(crate) fn turn(&self, from: Arm, to: Arm) -> Hermite {
        turn(self.centre, from, to)
    }
}

fn bearing(way: DVec3) -> f64 {
    libm::atan2(way.z, way.x)
}

/// The cubic nearest to a circular arc, whose tangents are `chord / cos²(θ/4)` long.
fn turn(centre: DVec3, from: Arm, to: Arm) -> Hermite {
    let [start, end] = [from, to].map(|arm| centre + arm.outward * SETBACK);
    let cos_half_turn = ((1.0 - from.outward.dot(to.outward)) / 2.0).sqrt();
    let tangent = start.distance(end) * 2.0 / (1.0 + cos_half_turn);
    Hermite::between((start, -from.outward), (end, to.outward), tangent)
}

/// The points between one arm's right edge and the next arm's left.
fn kerb(centre: DVec3, [from, to]: [Arm; 2], half_width: f64) -> Vec<DVec3> {
    let level = |at: DVec2| centre + DVec3::new(at.x, 0.0, at.y);
    let share = |step: u32| f64::from(step) / f64::from(KERB_STEPS);
    let start = bearing(from.outward);
    let gap = if from == to { TAU } else { (bearing(to.outward) - start).rem_euclid(TAU) };
    if gap < PI + 0.01 {
        // The inner edge of the turn between them.
        let line = turn(centre, from, to);
        let edge = |t: f64| {
            let left = -line.velocity(t).xz().normalize().perp() * half_width;
            line.position(t) + DVec3::new(left.x, 0.0, left.y)
        };
        return (1..KERB_STEPS).map(share).map(edge).collect();
    }
    // Round the back of the centre, from where one edge meets a circle to where the other does.
    let radius = if from == to { half_width + TURNING_ROOM } else { half_width };
    let meets = libm::asin(half_width / radius);
    let round = |step: u32| unit(start + meets + (gap - 2.0 * meets) * share(step) / 2.0) * radius;
    (0..=2 * KERB_STEPS).map(round).map(level).collect()
}
