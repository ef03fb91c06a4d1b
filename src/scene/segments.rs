//! Dresses each segment entity that the simulation spawns.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Collider;
use course::{
    Role,
    mesh::{Model, Surface, piece_model},
};
use sim::{ActiveCourse, RoadSegment};

use super::{
    material::Look,
    model::{Building, Dressing},
    signs,
};

pub fn plugin(app: &mut App) {
    app.add_observer(dress_segment);
}

fn dress_segment(
    add: On<Add, RoadSegment>,
    mut commands: Commands,
    segments: Query<&RoadSegment>,
    course: Res<ActiveCourse>,
) -> Result {
    let (course, piece) = (course.0.clone(), segments.get(add.entity)?.0.clone());
    commands.entity(add.entity).insert(Building::start(move || {
        let model = piece_model(&course, &piece);
        let mut dressing = Dressing::new(&model);
        dressing.add(Look::Decal, &signs::faces(&piece), 0.0);
        dressing.collider = (piece.role == Role::Main).then(|| collider(&model)).flatten();
        dressing
    }));
    Ok(())
}

/// The very triangles that are drawn, so that what tumbles lands on what is seen.
fn collider(model: &Model) -> Option<Collider> {
    let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
    for (_, mesh) in model.meshes.iter().filter(|(surface, _)| *surface != Surface::Fittings) {
        let first = vertices.len() as u32;
        vertices.extend(mesh.vertices.iter().map(|vertex| vertex.position));
        triangles.extend(
            mesh.indices
                .as_chunks::<3>()
                .0
                .iter()
                .map(|corners| corners.map(|index| first + index)),
        );
    }
    Collider::trimesh(vertices, triangles).ok()
}
