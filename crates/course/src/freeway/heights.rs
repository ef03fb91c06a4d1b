//! The height pass: the road follows the plain, with crests of its own and climbs over streets.

use std::{f64::consts::PI, ops::Range};

use glam::Vec3Swizzles;
use land::{Dice, Seed};

use super::{line::Line, tuning::TUNING};

/// The road aims to be this many metres above the plain.
pub(super) const RIDE_HEIGHT: f64 = 3.5;
/// The heights' control points are about this many metres apart. That is far enough for no crest to
/// come near lifting a car.
const CONTROL_SPACING: f64 = 260.0;
/// This grade is always allowed. Even with an overpass's own grade added, it stays under 6%.
pub(super) const GENTLE_GRADE: f64 = 0.02;

/// The conditions that a line's heights must meet.
pub(super) struct Constraints<'a> {
    /// The line is level outside these distances.
    pub span: Range<f64>,
    /// The height to finish at, if it is fixed.
    pub end_height: Option<f64>,
    /// The distance of the top of each climb over a street.
    pub climbs: &'a [f64],
    /// This multiplies the random slopes that make crests.
    pub crests: f64,
}

/// Sets the height and the grade of every knot. The heights are a cubic B-spline, which is never
/// steeper than the lines between its control points. Limiting those lines therefore limits the
/// road.
pub(super) fn fit(line: &mut Line, seed: Seed, constraints: &Constraints, dice: &mut Dice) {
    let length = constraints.span.end - constraints.span.start;
    let spans = libm::round(length / CONTROL_SPACING) as usize;
    let spacing = length / spans as f64;
    let poses = line.poses();

    // Three equal controls at each end make the road level there.
    let mut controls = vec![line.start.pose.position.y; 3];
    for i in 2..spans {
        let s = constraints.span.start + spacing * i as f64;
        let place = poses[line.knots.partition_point(|knot| knot.s < s)].position.xz();
        let mut wanted = land::plain(seed, place)
            + RIDE_HEIGHT
            + dice.within(TUNING.pitch_jitter * constraints.crests) * spacing;
        if let Some(end) = constraints.end_height {
            let reach = GENTLE_GRADE * spacing * (spans - 1 - i) as f64;
            wanted = wanted.clamp(end - reach, end + reach);
        }
        let climbing = |top: &f64| (top - s).abs() < TUNING.climb_length_m / 2.0 + 2.0 * spacing;
        let grade = if constraints.climbs.iter().any(climbing) {
            GENTLE_GRADE
        } else {
            TUNING.rolling_grade
        };
        controls.push(road::ease::approach(controls[i], wanted, grade * spacing));
    }
    controls.extend([controls[spans]; 2]);

    for knot in &mut line.knots {
        let u = ((knot.s - constraints.span.start) / spacing).clamp(0.0, spans as f64);
        let i = (u as usize).min(spans - 1);
        let (height, slope) = b_spline(&controls[i..i + 4], u - i as f64);
        (knot.height, knot.grade) = (height, slope / spacing);
        for top in constraints.climbs {
            let (lift, grade) = climb(knot.s - top);
            knot.height += lift;
            knot.grade += grade;
        }
    }
}

/// Returns the lift `A·sin²(πu)` and its slope, at `past_top` metres after the top of a climb.
pub(super) fn climb(past_top: f64) -> (f64, f64) {
    let u = (past_top / TUNING.climb_length_m + 0.5).clamp(0.0, 1.0);
    let (sin, cos) = libm::sincos(PI * u);
    let height = TUNING.climb_height_m;
    (height * sin * sin, height * 2.0 * sin * cos * PI / TUNING.climb_length_m)
}

/// Returns a cubic B-spline's value and slope. It uses the differences between the controls, so
/// that equal controls give an exactly level road.
fn b_spline(controls: &[f64], t: f64) -> (f64, f64) {
    let [a, b, c] = [0, 1, 2].map(|i| controls[i + 1] - controls[i]);
    let rest = 1.0 - t;
    let middle = (1.0 + 3.0 * t + 3.0 * t * t - 2.0 * t * t * t) / 6.0;
    let value = controls[1] - a * rest * rest * rest / 6.0 + b * middle + c * t * t * t / 6.0;
    let slope = a * rest * rest / 2.0 + b * (0.5 + t * rest) + c * t * t / 2.0;
    (value, slope)
}
