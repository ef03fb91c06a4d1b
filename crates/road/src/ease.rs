//! Interpolation and easing curves. The curves clamp their argument to 0..1, but [`lerp`] does not.

/// Interpolates from `from` at 0 to `to` at 1. The result is exactly `from` when the two are equal.
pub fn lerp(from: f64, to: f64, t: f64) -> f64 {
    from + (to - from) * t
}

/// Returns the smoothstep `3t² - 2t³`, whose slope is zero at both ends.
pub fn smooth(t: f64) -> f64 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Eases from 0 to 1 by [`smooth`] as `x` goes from `zero_at` to `one_at`. Either may be the
/// greater.
pub fn smooth_between(zero_at: f64, one_at: f64, x: f64) -> f64 {
    smooth((x - zero_at) / (one_at - zero_at))
}

/// Returns `6t⁵ - 15t⁴ + 10t³` and its slope. The slope and the curvature are zero at both ends.
pub fn smoother(t: f64) -> (f64, f64) {
    let t = t.clamp(0.0, 1.0);
    (t * t * t * (10.0 + t * (6.0 * t - 15.0)), 30.0 * t * t * (1.0 - t) * (1.0 - t))
}

/// Returns a straight ramp whose first and last fifths are rounded. Its steepest slope is 1.25,
/// where [`smooth`] has 1.5. That lets a lane's 25:1 taper fit between the middles of two segments.
pub(crate) fn taper(t: f64) -> f64 {
    const ROUNDED: f64 = 0.2;
    let t = t.clamp(0.0, 1.0);
    let slope = 1.0 / (1.0 - ROUNDED);
    let toe = |x: f64| slope * x * x / (2.0 * ROUNDED);
    if t < ROUNDED {
        toe(t)
    } else if t > 1.0 - ROUNDED {
        1.0 - toe(1.0 - t)
    } else {
        slope * (t - ROUNDED / 2.0)
    }
}

/// Moves `value` toward `target` by at most `step`.
pub fn approach(value: f64, target: f64, step: f64) -> f64 {
    target.clamp(value - step, value + step)
}
