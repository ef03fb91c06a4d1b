//! A road's centre line: cubic Béziers fitted to a route.
//!
//! The line is the uniform B-spline of evenly spaced control points. Each of its spans is one
//! Bézier, and they share direction and curvature where they join.

use std::ops::{Add, Mul, Sub};

use glam::{DVec2, DVec3};
use road::{Hermite, ease::smooth};

use super::{
    crossing::SETBACK,
    search::{Route, direction},
};
use crate::{
    geometry::{relax, resample, simplify},
    grid::Lattice,
};

/// Control points are this many metres apart, which is also roughly a segment's length.
const SPACING: f64 = 36.0;
/// The least radius of a bend as seen from above, in metres.
const LEAST_RADIUS: f64 = 32.0;

/// Returns the control points from the edge of one place's crossing to the edge of the other's. It
/// returns `None` if the route cannot be smoothed to the least radius.
pub(super) fn fit(
    lattice: Lattice,
    route: &Route,
    places: [DVec2; 2],
    tolerance: f64,
) -> Option<Vec<DVec2>> {
    // A place that is given by hand lies between nodes, so the route shifts toward it as it gets
    // near.
    let offsets = places.map(|place| place - lattice.place(lattice.nearest(place)));
    let last = (route.nodes.len() - 1).max(1) as f64;
    let point = |(i, &node): (usize, &usize)| {
        lattice.place(node) + offsets[0].lerp(offsets[1], smooth(i as f64 / last))
    };
    let path: Vec<DVec2> = route.nodes.iter().enumerate().map(point).collect();
    let mouths = [0, 1].map(|end| places[end] + direction(route.arms[end]) * SETBACK);
    let corners = [&mouths[..1], &simplify(&path, tolerance), &mouths[1..]].concat();

    let mut controls = resample(&corners, SPACING);
    for pass in 1..=8 {
        // Three points in a row keep the first and last spans straight.
        relax(&mut controls, 3);
        let level = spans(&controls, &vec![0.0; controls.len()]);
        if pass >= 2 && level.iter().all(|span| span.peak_curvature() * LEAST_RADIUS < 1.0) {
            return Some(controls);
        }
    }
    None
}

/// Returns the spline's value and derivative at a control point. The spline passes through its
/// first and last control points.
pub(super) fn knot<T>(controls: &[T], i: usize) -> (T, T)
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
{
    let here = controls[i];
    match (i.checked_sub(1).map(|before| controls[before]), controls.get(i + 1)) {
        (Some(before), Some(&after)) => {
            (here + ((before - here) + (after - here)) * (1.0 / 6.0), (after - before) * 0.5)
        }
        (Some(before), None) => (here, here - before),
        (None, after) => (here, *after.unwrap_or(&here) - here),
    }
}

/// Returns the spline's Béziers, in Hermite form.
pub(super) fn spans(plan: &[DVec2], heights: &[f64]) -> Vec<Hermite> {
    let controls: Vec<DVec3> =
        plan.iter().zip(heights).map(|(at, &height)| DVec3::new(at.x, height, at.y)).collect();
    let span = |i: usize| {
        let ((start, start_tangent), (end, end_tangent)) =
            (knot(&controls, i - 1), knot(&controls, i));
        Hermite { start, end, start_tangent, end_tangent }
    };
    (1..controls.len()).map(span).collect()
}
