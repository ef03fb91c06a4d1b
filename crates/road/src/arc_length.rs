//! Converts a distance along a curve to the curve's parameter.

use std::ops::{Add, Mul};

use crate::Hermite;

const SAMPLES: usize = 16;

/// Integrates `f` from `from` to `to` by three-point Gauss-Legendre quadrature, which is exact for
/// polynomials up to the fifth degree.
pub fn integrate<T>(from: f64, to: f64, f: impl Fn(f64) -> T) -> T
where
    T: Add<Output = T> + Mul<f64, Output = T>,
{
    const NODE: f64 = 0.774_596_669_241_483_4; // √(3/5)
    let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
    let outer = f(middle - half * NODE) + f(middle + half * NODE);
    (outer * 5.0 + f(middle) * 8.0) * (half / 9.0)
}

/// A curve's arc length and speed, `|S'(t)|`, at evenly spaced values of its parameter.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ArcTable {
    distances: [f64; SAMPLES + 1],
    speeds: [f64; SAMPLES + 1],
}

impl ArcTable {
    pub(crate) fn new(curve: &Hermite) -> Self {
        let speed = |t: f64| curve.velocity(t).length();
        let parameter = |i: usize| i as f64 / SAMPLES as f64;
        let mut distances = [0.0; SAMPLES + 1];
        for i in 0..SAMPLES {
            distances[i + 1] = distances[i] + integrate(parameter(i), parameter(i + 1), speed);
        }
        Self { distances, speeds: std::array::from_fn(|i| speed(parameter(i))) }
    }

    pub(crate) fn length(&self) -> f64 {
        self.distances[SAMPLES]
    }

    /// Returns the parameter at a share of the length. It interpolates with `dt/ds` at the samples,
    /// which keeps speed continuous. With straight lines, the car would jerk sixteen times in each
    /// segment.
    pub(crate) fn parameter(&self, share: f64) -> f64 {
        let distance = share.clamp(0.0, 1.0) * self.length();
        let i = self.distances[1..SAMPLES].partition_point(|&d| d <= distance);
        let span = self.distances[i + 1] - self.distances[i];
        let u = (distance - self.distances[i]) / span;
        let slopes = (1.0 - u) / self.speeds[i] - u / self.speeds[i + 1];
        (i as f64 + crate::ease::smooth(u)) / SAMPLES as f64 + span * u * (1.0 - u) * slopes
    }
}
