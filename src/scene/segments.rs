//! Dresses each segment entity that the simulation spawns.

use bevy::prelude::*;
use course::mesh::piece_model;
use sim::RoadSegment;

use super::{
    dressing::Dressing,
    model::{Builder, Site},
    signs,
};
use crate::render::Look;

pub fn plugin(app: &mut App) {
    app.add_observer(dress_segment);
}

fn dress_segment(
    add: On<Add, RoadSegment>,
    mut commands: Commands,
    segments: Query<&RoadSegment>,
    mut builder: Builder,
) -> Result {
    let piece = segments.get(add.entity)?.0.clone();
    builder.dress(&mut commands.entity(add.entity), Site::Piece(piece.id), move |course| {
        let mut dressing = Dressing::new(&piece_model(course, &piece));
        dressing.add(Look::Decal, &signs::faces(&piece), 0.0);
        dressing
    });
    Ok(())
}
