//! Dresses each segment entity that the simulation spawns.

use bevy::prelude::*;
use course::mesh::piece_model;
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
        dressing
    }));
    Ok(())
}
