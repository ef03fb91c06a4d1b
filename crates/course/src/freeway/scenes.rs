//! The landform that each scene needs, and the zone that a stretch lays on the land.

use std::ops::Range;

use glam::{DVec2, DVec3, Vec3Swizzles};
use land::{Dice, Landform, Seed, Shape, Zone};
use road::{Road, Side, direction};

use super::{Start, line::Pose};
use crate::{District, district::Scene};

/// The level ground at a fork or a merge reaches this many metres along the trunk.
const JUNCTION_ALONG_TRUNK: f64 = 440.0;
/// It reaches this many metres along the branches.
const JUNCTION_ALONG_BRANCHES: f64 = 330.0;
/// It reaches this many metres to each side.
const JUNCTION_RADIUS: f64 = 240.0;
/// The land is kept clear for side roads up to this many metres from an avenue or a stack.
const AVENUE_CLEARING: f64 = 330.0;

impl Scene {
    /// Draws the scene's length, in metres. It includes room at each end for side roads to leave or
    /// for slopes to level out.
    pub(super) fn draw_length(self, dice: &mut Dice) -> f64 {
        match self {
            Scene::Avenue => 1750.0,
            Scene::Stack | Scene::Open => dice.between(850.0, 1000.0),
            Scene::Ridge | Scene::Strait => dice.between(900.0, 1250.0),
            Scene::Valley => dice.between(750.0, 950.0),
        }
    }

    /// Returns the landform that this scene lays along a road, if any. A ridge, a valley or a
    /// strait reaches `radius` metres to each side.
    pub(super) fn landform(self, road: &Road, span: &Range<f64>, radius: f64) -> Option<Landform> {
        let (shape, radius, inset) = match self {
            Scene::Ridge => (Shape::Ridge(0.24 * radius), radius, radius),
            Scene::Valley => (Shape::Valley(0.17 * radius), radius, radius),
            Scene::Strait => (Shape::Strait, radius, radius),
            Scene::Avenue | Scene::Stack => (Shape::Clearing, AVENUE_CLEARING, 150.0),
            Scene::Open => return None,
        };
        let point = |i: u8| {
            road.frame(road::ease::lerp(span.start + inset, span.end - inset, f64::from(i) / 6.0))
                .position
                .xz()
        };
        Some(Landform { spine: (0..=6).map(point).collect(), radius, shape })
    }
}

/// Makes a stretch's zone from its main roads and its scenes' landforms.
pub(super) fn zone(
    seed: Seed,
    start: &Start,
    end: Pose,
    roads: &[Road],
    mut forms: Vec<Landform>,
) -> Zone {
    let leg = |road: &Road| -> Vec<[DVec2; 2]> {
        let pair = |two: &[road::Segment]| {
            [two[0].curve().start.xz(), two[two.len() - 1].curve().end.xz()]
        };
        road.segments().chunks(2).map(pair).collect()
    };
    if start.is_fork() {
        let ahead = direction(end.heading, 0.0).xz();
        let ends = [(start.pose.position.xz(), ahead), (end.position.xz(), -ahead)];
        let junction = |(at, inward): (DVec2, DVec2)| Landform {
            spine: vec![at - inward * JUNCTION_ALONG_TRUNK, at + inward * JUNCTION_ALONG_BRANCHES],
            radius: JUNCTION_RADIUS,
            shape: Shape::Junction,
        };
        forms.extend(ends.map(junction));
    }
    Zone {
        borders: [
            if start.stretch == 0 { f64::INFINITY } else { start.pose.position.z },
            end.position.z,
        ],
        countries: Side::BOTH.map(|side| District::of_stretch(seed, start.stretch, side) as usize),
        axis: (start.pose.position.xz(), direction(start.pose.heading, 0.0).cross(DVec3::Y).xz()),
        roads: roads.iter().flat_map(leg).collect(),
        forms,
    }
}
