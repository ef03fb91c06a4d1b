//! The outlines that a settings file can give by hand.

use std::f64::consts::TAU;

use glam::{DVec2, Vec3Swizzles};
use road::Hermite;
use serde::{Deserialize, Serialize};

use crate::geometry::unit;

/// An area of the map. Points are `(x, z)`, in metres east and south of the map's centre.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub enum Outline {
    /// An ellipse, which may be rotated.
    #[serde(alias = "Ellipse")]
    Ellipse {
        /// The position of its centre.
        centre: DVec2,
        /// Its full width along x and along z before it is rotated, in metres.
        size_m: DVec2,
        /// Its rotation in degrees, clockwise as seen from above.
        #[serde(default)]
        turn_deg: f64,
    },
    /// A rectangle, which may be rotated.
    #[serde(alias = "Rectangle")]
    Rectangle {
        /// The position of its centre.
        centre: DVec2,
        /// Its full width along x and along z before it is rotated, in metres.
        size_m: DVec2,
        /// Its rotation in degrees, clockwise as seen from above.
        #[serde(default)]
        turn_deg: f64,
    },
    /// A band that follows a Catmull-Rom curve.
    #[serde(alias = "Spline")]
    Spline {
        /// The points that the curve passes through. There are at least two.
        points: Vec<DVec2>,
        /// The band's full width, in metres.
        width_m: f64,
    },
    /// A closed polygon.
    #[serde(alias = "Polygon")]
    Polygon {
        /// The corners, in order. There are at least three.
        points: Vec<DVec2>,
    },
}

impl Outline {
    /// Returns the outline as the corners of a polygon, in order.
    pub fn ring(&self) -> Vec<DVec2> {
        let placed = |corner: DVec2, centre: DVec2, size: DVec2, turn: f64| {
            centre + unit(turn.to_radians()).rotate(corner * size / 2.0)
        };
        match *self {
            Outline::Ellipse { centre, size_m, turn_deg } => (0..48)
                .map(|i| placed(unit(TAU * f64::from(i) / 48.0), centre, size_m, turn_deg))
                .collect(),
            Outline::Rectangle { centre, size_m, turn_deg } => [(-1, -1), (1, -1), (1, 1), (-1, 1)]
                .map(|(x, z)| placed(DVec2::new(x.into(), z.into()), centre, size_m, turn_deg))
                .to_vec(),
            Outline::Spline { ref points, width_m } => band(points, width_m / 2.0),
            Outline::Polygon { ref points } => points.clone(),
        }
    }
}

/// Returns the polygon that extends `reach` metres to each side of a curve through the points.
fn band(points: &[DVec2], reach: f64) -> Vec<DVec2> {
    let steps = (256 / points.len()).clamp(1, 12);
    let at = |i: usize| points[i.min(points.len() - 1)].extend(0.0);
    let tangent = |i: usize| (at(i + 1) - at(i.saturating_sub(1))) / 2.0;
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for i in 0..points.len() - 1 {
        let curve = Hermite {
            start: at(i),
            end: at(i + 1),
            start_tangent: tangent(i),
            end_tangent: tangent(i + 1),
        };
        for t in (usize::from(i > 0)..=steps).map(|step| step as f64 / steps as f64) {
            let across = curve.velocity(t).xy().normalize_or_zero().perp() * reach;
            left.push(curve.position(t).xy() - across);
            right.push(curve.position(t).xy() + across);
        }
    }
    left.into_iter().chain(right.into_iter().rev()).collect()
}
