//! The road's own axes at one distance along it.

use glam::DVec3;

/// A point on the reference line, the banked axes there, and how they turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// The point on the reference line, in world metres.
    pub position: DVec3,
    /// The unit vector along the road.
    pub forward: DVec3,
    /// The unit vector across the banked surface, to the driver's right.
    pub right: DVec3,
    /// The surface's unit normal.
    pub up: DVec3,
    /// The curvature within the surface, in 1/m. It is positive in a right-hand bend.
    pub curvature: f64,
    /// The curvature out of the surface, in 1/m. It is positive in a dip and negative on a crest.
    pub dip: f64,
}

impl Frame {
    /// Makes the frame of a curve from its derivative `velocity` and its curvature vector `bend`.
    /// The axes are `R = F × Up` and `U = R × F`, rolled by `bank` radians so that the right edge
    /// drops.
    pub fn new(position: DVec3, velocity: DVec3, bend: DVec3, bank: f64) -> Self {
        let forward = velocity.normalize();
        let level_right = forward.cross(DVec3::Y).normalize();
        let level_up = level_right.cross(forward);
        let (sin, cos) = libm::sincos(bank);
        let right = level_right * cos - level_up * sin;
        let up = level_up * cos + level_right * sin;
        Self { position, forward, right, up, curvature: bend.dot(right), dip: bend.dot(up) }
    }

    /// Makes a frame with no curvature, whose up is as near to `up` as it can be. It does not use
    /// the world's up, so it works where the road is vertical.
    pub fn facing(position: DVec3, forward: DVec3, up: DVec3) -> Self {
        let forward = forward.normalize_or(DVec3::NEG_Z);
        let right = forward.cross(up).normalize_or(DVec3::X);
        Self { position, forward, right, up: right.cross(forward), curvature: 0.0, dip: 0.0 }
    }

    /// Returns the world point that is `lateral` metres right of the line and `height` metres above
    /// the surface.
    pub fn point(&self, lateral: f64, height: f64) -> DVec3 {
        self.position + self.right * lateral + self.up * height
    }
}

/// Returns the unit vector that has a heading, in radians right of -z, and a rise for each metre
/// travelled.
pub fn direction(heading: f64, rise: f64) -> DVec3 {
    let (sin, cos) = libm::sincos(heading);
    let level = (1.0 - rise * rise).sqrt();
    DVec3::new(sin * level, rise, -cos * level)
}

/// Returns the heading of a vector, in radians right of -z.
pub fn heading_of(vector: DVec3) -> f64 {
    libm::atan2(vector.x, -vector.z)
}
