//! The road's own triangles become colliders, but only near the car and while something tumbles.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use course::{Role, mesh::solid_mesh};
use sim::RoadSegment;

use crate::play::{CarPose, Stage, Tumbling};

/// Segments within this many metres of the car get colliders. Nothing is thrown further than that.
const REACH: f64 = 320.0;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        add_road_colliders.after(Stage::Present).run_if(any_with_component::<Tumbling>),
    );
}

#[derive(Component)]
struct HasCollider;

fn add_road_colliders(
    mut commands: Commands,
    segments: Query<(Entity, &RoadSegment), Without<HasCollider>>,
    car: Res<CarPose>,
) {
    for (entity, RoadSegment(piece)) in &segments {
        if piece.role != Role::Main || !piece.segment.may_reach(car.position, REACH) {
            continue;
        }
        let mesh = solid_mesh(piece);
        let vertices = mesh.vertices.iter().map(|vertex| vertex.position).collect();
        let triangles = mesh.indices.as_chunks::<3>().0.to_vec();
        commands.entity(entity).insert(HasCollider);
        // Without this a sliding body trips on the edges between flat triangles.
        let flags = TriMeshFlags::FIX_INTERNAL_EDGES | TriMeshFlags::DELETE_DEGENERATE_TRIANGLES;
        if let Ok(collider) = Collider::trimesh_with_flags(vertices, triangles, flags) {
            commands.spawn((collider, Friction::new(0.6), Transform::IDENTITY, ChildOf(entity)));
        }
    }
}
