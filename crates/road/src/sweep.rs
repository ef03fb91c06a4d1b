//! Drags a profile along a road.

use glam::DVec2;

use crate::{Frame, Mesh};

/// A point of a cross-section.
#[derive(Clone, Copy, Debug)]
pub struct ProfilePoint {
    /// Metres right of the reference line and above the surface.
    pub at: DVec2,
    /// The outward normal on the same two axes.
    pub normal: DVec2,
    pub coords: [f32; 4],
}

/// A profile standing in a frame. Its surface faces up where its points run left to right.
#[derive(Clone, Debug)]
pub struct Ring {
    pub frame: Frame,
    pub profile: Vec<ProfilePoint>,
}

/// Joins each ring to the next. All have the same number of points, which may move or fall
/// together from ring to ring; a crease is a point given twice, with a normal for each side.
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
