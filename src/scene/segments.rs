//! This module gives a model to each road segment that the simulation spawns.

use bevy::prelude::*;
use course::mesh::piece_model;
use sim::RoadSegment;

use super::{
    model::RenderModel,
    model_builder::{ModelBuilder, ModelKey},
    signs,
};
use crate::render::Look;

pub fn plugin(app: &mut App) {
    app.add_observer(attach_model);
}

fn attach_model(
    add: On<Add, RoadSegment>,
    mut commands: Commands,
    segments: Query<&RoadSegment>,
    mut builder: ModelBuilder,
) -> Result {
    let piece = segments.get(add.entity)?.0.clone();
    builder.attach(&mut commands.entity(add.entity), ModelKey::Piece(piece.id), move |course| {
        let mut model = RenderModel::new(&piece_model(course, &piece));
        model.add(Look::Decal, &signs::faces(&piece), 0.0);
        model
    });
    Ok(())
}
