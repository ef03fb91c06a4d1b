//! Makes a mesh by dragging a cross-section along a road.

use glam::DVec2;

use crate::{Frame, Mesh};

/// A point of a cross-section.
#[derive(Clone, Copy, Debug)]
pub struct ProfilePoint {
    /// The position in metres: x is right of the reference line, and y is above the surface.
    pub at: DVec2,
    /// The outward normal on the same two axes.
    pub normal: DVec2,
    /// The `coords` of the vertex that is made here.
    pub coords: [f32; 4],
}

/// A cross-section at one place on the road. Its surface faces up where its points run from left to
/// right.
#[derive(Clone, Debug)]
pub struct Ring {
    /// The axes that the cross-section stands in.
    pub frame: Frame,
    /// The points of the cross-section, in order.
    pub profile: Vec<ProfilePoint>,
}

/// Adds the triangles that join each ring to the next.
///
/// All rings must have the same number of points, but the points may move or meet from ring to
/// ring. For a sharp edge, give a point twice, with a normal for each side.
pub fn sweep(mesh: &mut Mesh, rings: impl IntoIterator<Item = Ring>, finish: [f32; 4]) {
    let mut last_ring: Option<u32> = None;
    for Ring { frame, profile } in rings {
        let this = mesh.vertices.len() as u32;
        for point in &profile {
            let normal = frame.right * point.normal.x + frame.up * point.normal.y;
            mesh.vertex(frame.point(point.at.x, point.at.y), normal, point.coords, finish);
        }
        if let Some(last) = last_ring {
            for i in 1..profile.len() as u32 {
                mesh.quad([last + i - 1, last + i, this + i, this + i - 1]);
            }
        }
        last_ring = Some(this);
    }
}
