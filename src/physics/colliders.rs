//! The road's own triangles as colliders, made only where something is tumbling.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use course::{Role, mesh::solid_mesh};
use sim::RoadSegment;

use crate::play::{CarPose, Stage, Tumbling};

/// Metres from the car: further than anything is thrown.
const REACH: f64 = 320.0;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        harden_road.after(Stage::Present).run_if(any_with_component::<Tumbling>),
    );
}

#[derive(Component)]
struct Hardened;

fn harden_road(
    mut commands: Commands,
    segments: Query<(Entity, &RoadSegment), Without<Hardened>>,
    car: Res<CarPose>,
) {
    for (entity, RoadSegment(piece)) in &segments {
        if piece.role != Role::Main || !piece.segment.may_reach(car.position, REACH) {
            continue;
        }
        let mesh = solid_mesh(piece);
        let vertices = mesh.vertices.iter().map(|vertex| vertex.position).collect();
        let triangles = mesh.indices.as_chunks::<3>().0.to_vec();
        commands.entity(entity).insert(Hardened);
        // Without this a sliding body trips on the edges between flat triangles.
        let flags = TriMeshFlags::FIX_INTERNAL_EDGES | TriMeshFlags::DELETE_DEGENERATE_TRIANGLES;
        if let Ok(collider) = Collider::trimesh_with_flags(vertices, triangles, flags) {
            commands.spawn((collider, Friction::new(0.6), Transform::IDENTITY, ChildOf(entity)));
        }
    }
}
