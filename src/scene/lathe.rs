//! A lathe turns an outline about an axis. It makes wheels, barrels and cones.

use std::f64::consts::TAU;

use bevy::math::DVec3;

#[derive(Clone, Copy)]
pub struct OutlinePoint {
    pub radius: f64,
    /// The point is this far along the axis.
    pub along: f64,
    /// The surface has this finish from here to the next point.
    pub finish: [f32; 4],
}

pub const fn point(radius: f64, along: f64, finish: [f32; 4]) -> OutlinePoint {
    OutlinePoint { radius, along, finish }
}

/// Adds the surface to a mesh. The new vertices' coords are zero.
pub fn lathe(
    mesh: &mut road::Mesh,
    centre: DVec3,
    axis: DVec3,
    sides: u32,
    outline: &[OutlinePoint],
) {
    let u = axis.any_orthonormal_vector();
    for [from, to] in outline.array_windows() {
        let first = mesh.vertices.len() as u32;
        for side in 0..=sides {
            let (sin, cos) = (TAU * f64::from(side) / f64::from(sides)).sin_cos();
            let out = u * cos + axis.cross(u) * sin;
            let normal = out * (to.along - from.along) - axis * (to.radius - from.radius);
            for end in [from, to] {
                let at = centre + out * end.radius + axis * end.along;
                mesh.vertex(at, normal.normalize_or(out), [0.0; 4], from.finish);
            }
        }
        for corner in (0..sides).map(|side| first + 2 * side) {
            mesh.quad([corner, corner + 2, corner + 3, corner + 1]);
        }
    }
}
