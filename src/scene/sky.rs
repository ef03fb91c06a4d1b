//! The sky is a box over the camera, which `sky.wgsl` fills. Below the box, the frame is cleared to
//! the horizon's colour.

use bevy::{camera::visibility::NoFrustumCulling, math::DVec3, prelude::*};

use crate::render::{Look, upload};

/// Each face is this many metres from the camera, which is beyond everything else that is drawn.
const REACH: f64 = 5000.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_sky);
}

fn spawn_sky(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>) {
    let mut sky = road::Mesh::default();
    sky.bar([DVec3::ZERO, DVec3::Y * REACH], DVec3::X, [2.0 * REACH; 2], [0.0; 4]);
    sky.indices.reverse();
    commands.spawn((Mesh3d(meshes.add(upload(&sky))), Look::Sky, NoFrustumCulling));
}
