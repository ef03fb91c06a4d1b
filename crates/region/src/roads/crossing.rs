//! The level pavement where a place's roads meet.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3, Vec3Swizzles};
use road::{Hermite, Mesh};

use super::{Link, link::ASPHALT};
use crate::geometry::unit;

/// Each road begins this many metres from a crossing's centre. Arms are at least 90° apart, so this
/// is also the radius of the tightest turn through a crossing.
pub(crate) const SETBACK: f64 = 26.0;
/// The turning circle at a dead end is this many metres wider than the road on each side.
const TURNING_ROOM: f64 = 7.0;
const KERB_STEPS: u32 = 12;

/// The end of one road at a crossing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arm {
    /// The road's id.
    pub road: usize,
    /// This is 0 if the road starts here, and 1 if it ends here.
    pub end: usize,
    /// The horizontal unit vector from the crossing's centre toward the road.
    pub outward: DVec3,
}

/// The level pavement where a place's roads meet. Every place has one, with the same index. At a
/// dead end, it is a turning circle.
#[derive(Clone, Debug, PartialEq)]
pub struct Crossing {
    /// The centre, on the pavement.
    pub centre: DVec3,
    /// The one to four roads that meet here, clockwise as seen from above.
    pub arms: Vec<Arm>,
    /// `kerbs[i]` runs from the right edge of arm `i` to the left edge of the next.
    pub kerbs: Vec<Vec<DVec3>>,
    /// The pavement's edge, clockwise as seen from above. Each road's own end vertices are followed
    /// by the kerb after that road.
    pub outline: Vec<DVec3>,
    /// The pavement, as a fan of triangles over the outline. A vertex's `coords` are metres east
    /// and south of the centre.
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

    /// Returns the centre line from one arm's road to another's.
    pub(crate) fn turn(&self, from: Arm, to: Arm) -> Hermite {
        turn(self.centre, from, to)
    }
}

fn bearing(way: DVec3) -> f64 {
    libm::atan2(way.z, way.x)
}

/// Returns the cubic that is nearest to a circular arc. Its tangents are `chord / cos²(θ/4)` long.
fn turn(centre: DVec3, from: Arm, to: Arm) -> Hermite {
    let [start, end] = [from, to].map(|arm| centre + arm.outward * SETBACK);
    let cos_half_turn = ((1.0 - from.outward.dot(to.outward)) / 2.0).sqrt();
    let tangent = start.distance(end) * 2.0 / (1.0 + cos_half_turn);
    Hermite::between((start, -from.outward), (end, to.outward), tangent)
}

/// Returns the points between one arm's right edge and the next arm's left edge.
fn kerb(centre: DVec3, [from, to]: [Arm; 2], half_width: f64) -> Vec<DVec3> {
    let level = |at: DVec2| centre + DVec3::new(at.x, 0.0, at.y);
    let share = |step: u32| f64::from(step) / f64::from(KERB_STEPS);
    let start = bearing(from.outward);
    let gap = if from == to { TAU } else { (bearing(to.outward) - start).rem_euclid(TAU) };
    if gap < PI + 0.01 {
        // The kerb is the inner edge of the turn between the two arms.
        let line = turn(centre, from, to);
        let edge = |t: f64| {
            let left = -line.velocity(t).xz().normalize().perp() * half_width;
            line.position(t) + DVec3::new(left.x, 0.0, left.y)
        };
        return (1..KERB_STEPS).map(share).map(edge).collect();
    }
    // The kerb goes round the back of the centre, on a circle that meets both arms' edges.
    let radius = if from == to { half_width + TURNING_ROOM } else { half_width };
    let meets = libm::asin(half_width / radius);
    let round = |step: u32| unit(start + meets + (gap - 2.0 * meets) * share(step) / 2.0) * radius;
    (0..=2 * KERB_STEPS).map(round).map(level).collect()
}
