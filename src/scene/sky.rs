//! A box around the camera for the sky's shader to fill.

use bevy::{camera::visibility::NoFrustumCulling, math::DVec3, prelude::*};

use super::{
    Chase,
    material::{Look, Looks, upload},
};

/// Metres to each face: past everything else that is drawn.
const REACH: f64 = 5000.0;

pub fn plugin(app: &mut App) {
    app.add_observer(surround_camera);
}

fn surround_camera(
    add: On<Add, Chase>,
    mut commands: Commands,
    looks: Res<Looks>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    let mut sky = road::Mesh::default();
    sky.bar([DVec3::NEG_Y * REACH, DVec3::Y * REACH], DVec3::X, [2.0 * REACH; 2], [0.0; 4]);
    sky.indices.reverse();
    commands.spawn((
        Mesh3d(meshes.add(upload(&sky))),
        looks.get(Look::Sky),
        NoFrustumCulling,
        ChildOf(add.entity),
    ));
}
