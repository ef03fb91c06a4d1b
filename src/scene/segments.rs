//! Dresses each segment entity that the simulation spawns.

use std::collections::BTreeMap;

use bevy::prelude::*;
use course::{CourseId, PieceId, mesh::piece_model};
use sim::{ActiveCourse, RoadSegment};

use super::{
    model::{Building, Built, Dressing},
    signs,
};
use crate::render::Look;

pub fn plugin(app: &mut App) {
    app.init_resource::<AtStart>().add_observer(dress_segment).add_observer(keep_for_restart);
}

/// The models that are seen from the start line, so that a restart waits for none.
#[derive(Resource, Default)]
struct AtStart {
    course: Option<CourseId>,
    models: BTreeMap<PieceId, Built>,
}

fn dress_segment(
    add: On<Add, RoadSegment>,
    mut commands: Commands,
    segments: Query<&RoadSegment>,
    (course, mut at_start): (Res<ActiveCourse>, ResMut<AtStart>),
) -> Result {
    let (course, piece) = (course.0.clone(), segments.get(add.entity)?.0.clone());
    if at_start.course.as_ref() != Some(course.id()) {
        *at_start = AtStart { course: Some(course.id().clone()), ..default() };
    }
    if let Some(model) = at_start.models.get(&piece.id) {
        commands.entity(add.entity).insert(model.clone());
        return Ok(());
    }
    commands.entity(add.entity).insert(Building::start(move || {
        let mut dressing = Dressing::new(&piece_model(&course, &piece));
        dressing.add(Look::Decal, &signs::faces(&piece), 0.0);
        dressing
    }));
    Ok(())
}

fn keep_for_restart(
    add: On<Add, Built>,
    segments: Query<(&RoadSegment, &Built)>,
    (state, mut at_start): (Res<sim::State>, ResMut<AtStart>),
) {
    if let (0, Ok((RoadSegment(piece), model))) = (state.tick, segments.get(add.entity)) {
        at_start.models.insert(piece.id, model.clone());
    }
}
