//! Streams tiles of land and city around the car.

use std::collections::HashMap;

use bevy::{
    math::{DVec2, I64Vec2},
    prelude::*,
};
use course::{
    CourseId,
    mesh::{TILE_SIZE, tile_model},
};
use sim::ActiveCourse;

use super::{
    DRAW_DISTANCE,
    model::{Building, Dressing},
};
use crate::play::{CarPose, Stage};

/// Metres further that a tile is kept, so that none comes and goes at the boundary.
const HYSTERESIS: f64 = 64.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Tiles>().add_systems(Update, stream_tiles.in_set(Stage::Centre));
}

#[derive(Resource, Default)]
struct Tiles {
    course: Option<CourseId>,
    entities: HashMap<I64Vec2, Entity>,
}

fn stream_tiles(
    mut commands: Commands,
    mut tiles: ResMut<Tiles>,
    course: Res<ActiveCourse>,
    car: Res<CarPose>,
) {
    let here = car.position.xz();
    let distance = |tile: I64Vec2| {
        let from_centre = (here - (tile.as_dvec2() + 0.5) * TILE_SIZE).abs();
        (from_centre - TILE_SIZE / 2.0).max(DVec2::ZERO).length()
    };
    let same_course = tiles.course.as_ref() == Some(course.0.id());
    if !same_course {
        tiles.course = Some(course.0.id().clone());
    }
    for (_, entity) in tiles
        .entities
        .extract_if(|tile, _| !same_course || distance(*tile) > DRAW_DISTANCE + HYSTERESIS)
    {
        commands.entity(entity).despawn();
    }

    let [least, most] = [-DRAW_DISTANCE, DRAW_DISTANCE]
        .map(|reach| ((here + reach) / TILE_SIZE).floor().as_i64vec2());
    let square =
        (least.x..=most.x).flat_map(|x| (least.y..=most.y).map(move |y| I64Vec2::new(x, y)));
    for tile in square.filter(|tile| distance(*tile) < DRAW_DISTANCE) {
        tiles.entities.entry(tile).or_insert_with(|| {
            let course = course.0.clone();
            commands.spawn(Building::start(move || Dressing::new(&tile_model(&course, tile)))).id()
        });
    }
}
