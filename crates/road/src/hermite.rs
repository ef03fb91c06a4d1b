//! The cubic Hermite curve, by its parameter `t` from 0 to 1.

use glam::DVec3;

/// A cubic fixed by its two ends and its derivative at each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hermite {
    /// The point at `t = 0`.
    pub start: DVec3,
    /// The point at `t = 1`.
    pub end: DVec3,
    /// The derivative at `t = 0`.
    pub start_tangent: DVec3,
    /// The derivative at `t = 1`.
    pub end_tangent: DVec3,
}

impl Hermite {
    /// Makes the curve between two `(point, unit direction)` pairs. Both tangents are
    /// `tangent_length` long.
    pub fn between(from: (DVec3, DVec3), to: (DVec3, DVec3), tangent_length: f64) -> Self {
        let ((start, start_direction), (end, end_direction)) = (from, to);
        Self {
            start,
            end,
            start_tangent: start_direction * tangent_length,
            end_tangent: end_direction * tangent_length,
        }
    }

    /// Returns the point `S(t)`.
    pub fn position(&self, t: f64) -> DVec3 {
        let (t2, t3) = (t * t, t * t * t);
        self.start + self.weigh(3.0 * t2 - 2.0 * t3, t3 - 2.0 * t2 + t, t3 - t2)
    }

    /// Returns the derivative `S'(t)`.
    pub fn velocity(&self, t: f64) -> DVec3 {
        let t2 = t * t;
        self.weigh(6.0 * (t - t2), 3.0 * t2 - 4.0 * t + 1.0, 3.0 * t2 - 2.0 * t)
    }

    /// Returns the curvature vector. It points to the centre of the bend, and its length is
    /// `|S' × S''| / |S'|³`.
    pub fn bend(&self, t: f64) -> DVec3 {
        let velocity = self.velocity(t);
        let acceleration = self.weigh(6.0 - 12.0 * t, 6.0 * t - 4.0, 6.0 * t - 2.0);
        let speed_squared = velocity.length_squared();
        (acceleration - velocity * (acceleration.dot(velocity) / speed_squared)) / speed_squared
    }

    /// Returns the greatest curvature at 17 evenly spaced parameters, in 1/m.
    pub fn peak_curvature(&self) -> f64 {
        (0..=16).map(|i| self.bend(f64::from(i) / 16.0).length()).fold(0.0, f64::max)
    }

    /// Returns a weighted sum of the chord and the tangents. Using the chord in place of the two
    /// ends keeps precision far from the world's origin.
    fn weigh(&self, chord: f64, start_tangent: f64, end_tangent: f64) -> DVec3 {
        (self.end - self.start) * chord
            + self.start_tangent * start_tangent
            + self.end_tangent * end_tangent
    }
}
