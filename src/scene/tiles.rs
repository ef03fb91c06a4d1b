//! Streams tiles around the car: ground in three levels of detail, props near, and landmarks to
//! the horizon.

use std::collections::HashMap;

use bevy::{math::DVec2, prelude::*};
use course::{
    CourseId,
    mesh::{Layer, Tile, tile_model},
};
use sim::ActiveCourse;

use super::{
    DRAW_DISTANCE, HORIZON,
    dressing::Dressing,
    model::{Builder, Building, Site},
};
use crate::play::{CarPose, Stage};

/// Metres before they are needed that finer tiles are asked for. A roadside camera is within it.
const LEAD: f64 = 90.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Tiles>().add_systems(Update, stream_tiles.in_set(Stage::Centre));
}

#[derive(Resource, Default)]
struct Tiles {
    course: Option<CourseId>,
    entities: HashMap<(Layer, Tile), Entity>,
}

fn around(here: DVec2, level: u8, reach: f64) -> impl Iterator<Item = Tile> {
    let [least, most] = [-reach, reach].map(|reach| Tile::holding(level, here + reach).at);
    let square = (least.x..=most.x)
        .flat_map(move |x| (least.y..=most.y).map(move |y| Tile { level, at: (x, y).into() }));
    square.filter(move |tile| tile.distance(here) < reach)
}

/// Lists a ground tile and whatever is wanted within it, each with whether it is shown. A tile
/// stands in for its children until all four are built.
fn refine(
    tile: Tile,
    reached: bool,
    here: DVec2,
    built: &impl Fn(Tile) -> bool,
    wanted: &mut Vec<(Layer, Tile, bool)>,
) {
    let near = |children: &[Tile; 4]| tile.distance(here) < children[0].blend_range().1 + LEAD;
    let children = (tile.level > 0).then(|| tile.children()).filter(near);
    let split = children.is_some_and(|children| children.into_iter().all(built));
    wanted.push((Layer::Ground, tile, reached && !split));
    children
        .into_iter()
        .flatten()
        .for_each(|child| refine(child, reached && split, here, built, wanted));
}

fn stream_tiles(
    mut commands: Commands,
    mut tiles: ResMut<Tiles>,
    mut entities: Query<(&mut Visibility, Has<Building>)>,
    (course, car, mut builder): (Res<ActiveCourse>, Res<CarPose>, Builder),
) {
    let mut old = std::mem::take(&mut tiles.entities);
    if tiles.course.as_ref() != Some(course.0.id()) {
        tiles.course = Some(course.0.id().clone());
        old.drain().for_each(|(_, entity)| commands.entity(entity).despawn());
    }

    let here = car.position.xz();
    let built = |tile: Tile| match old.get(&(Layer::Ground, tile)) {
        Some(entity) => entities.get(*entity).is_ok_and(|(_, building)| !building),
        None => builder.has_kept(Site::Tile(Layer::Ground, tile)),
    };
    let mut wanted: Vec<_> =
        around(here, 0, DRAW_DISTANCE).map(|tile| (Layer::Props, tile, true)).collect();
    for tile in around(here, Tile::COARSEST, HORIZON) {
        wanted.push((Layer::Landmarks, tile, true));
        refine(tile, true, here, &built, &mut wanted);
    }

    for (layer, tile, shown) in wanted {
        let due = if shown { Visibility::Inherited } else { Visibility::Hidden };
        let entity = old.remove(&(layer, tile)).unwrap_or_else(|| {
            let mut entity = commands.spawn(due);
            builder.dress(&mut entity, Site::Tile(layer, tile), move |course| {
                Dressing::new(&tile_model(course, layer, tile))
            });
            entity.id()
        });
        if let Ok((mut visibility, _)) = entities.get_mut(entity) {
            visibility.set_if_neq(due);
        }
        tiles.entities.insert((layer, tile), entity);
    }
    old.into_values().for_each(|entity| commands.entity(entity).despawn());
}
