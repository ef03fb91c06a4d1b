//! The height pass: the road follows the plain, with crests of its own and climbs over streets.

use std::{f64::consts::PI, ops::Range};

use glam::Vec3Swizzles;
use land::{Dice, Seed};

use super::{line::Line, rules::RULES};

/// Metres above the plain that the road aims for.
pub(super) const RIDE_HEIGHT: f64 = 3.5;
/// Metres between height controls. Wide enough that no crest comes near lifting a car.
const CONTROL_SPACING: f64 = 260.0;
/// A slope that is always allowed: with a climb's own added it stays under 6%.
pub(super) const GENTLE_GRADE: f64 = 0.02;

/// What the height pass has to honour.
pub(super) struct Brief<'a> {
    /// The line is level outside these distances.
    pub span: Range<f64>,
    /// The height to finish at, if it is fixed.
    pub end_height: Option<f64>,
    /// The distances of the tops of climbs.
    pub climbs: &'a [f64],
    /// Multiplies the random pitch.
    pub crests: f64,
}

/// Heights are a cubic B-spline, whose slope is never more than that between its controls, so
/// limiting the controls limits the road.
pub(super) fn fit(line: &mut Line, seed: Seed, brief: &Brief, dice: &mut Dice) {
    let length = brief.span.end - brief.span.start;
    let spans = libm::round(length / CONTROL_SPACING) as usize;
    let spacing = length / spans as f64;
    let poses = line.poses();

    // Three equal controls at each end make the road level there.
    let mut controls = vec![line.start.pose.position.y; 3];
    for i in 2..spans {
        let s = brief.span.start + spacing * i as f64;
        let place = poses[line.knots.partition_point(|knot| knot.s < s)].position.xz();
        let mut wanted = land::plain(seed, place)
            + RIDE_HEIGHT
            + dice.within(RULES.pitch_jitter * brief.crests) * spacing;
        if let Some(end) = brief.end_height {
            let reach = GENTLE_GRADE * spacing * (spans - 1 - i) as f64;
            wanted = wanted.clamp(end - reach, end + reach);
        }
        let climbing = |top: &f64| (top - s).abs() < RULES.climb_length_m / 2.0 + 2.0 * spacing;
        let grade =
            if brief.climbs.iter().any(climbing) { GENTLE_GRADE } else { RULES.rolling_grade };
        controls.push(road::ease::approach(controls[i], wanted, grade * spacing));
    }
    controls.extend([controls[spans]; 2]);

    for knot in &mut line.knots {
        let u = ((knot.s - brief.span.start) / spacing).clamp(0.0, spans as f64);
        let i = (u as usize).min(spans - 1);
        let (height, slope) = b_spline(&controls[i..i + 4], u - i as f64);
        (knot.height, knot.grade) = (height, slope / spacing);
        for top in brief.climbs {
            let (lift, grade) = climb(knot.s - top);
            knot.height += lift;
            knot.grade += grade;
        }
    }
}

/// `A·sin²(πu)` and its slope, `past_top` metres from the top of a climb.
pub(super) fn climb(past_top: f64) -> (f64, f64) {
    let u = (past_top / RULES.climb_length_m + 0.5).clamp(0.0, 1.0);
    let (sin, cos) = libm::sincos(PI * u);
    let height = RULES.climb_height_m;
    (height * sin * sin, height * 2.0 * sin * cos * PI / RULES.climb_length_m)
}

/// Value and slope, written in the controls' differences so that equal controls are exactly level.
fn b_spline(controls: &[f64], t: f64) -> (f64, f64) {
    let [a, b, c] = [0, 1, 2].map(|i| controls[i + 1] - controls[i]);
    let rest = 1.0 - t;
    let middle = (1.0 + 3.0 * t + 3.0 * t * t - 2.0 * t * t * t) / 6.0;
    let value = controls[1] - a * rest * rest * rest / 6.0 + b * middle + c * t * t * t / 6.0;
    let slope = a * rest * rest / 2.0 + b * (0.5 + t * rest) + c * t * t / 2.0;
    (value, slope)
}
