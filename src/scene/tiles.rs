//! Streams tiles around the car: ground in three levels of detail, props near, and landmarks to
//! the horizon.

use std::collections::{HashMap, HashSet};

use bevy::{math::DVec2, prelude::*};
use course::{
    CourseId,
    mesh::{Layer, Tile, tile_model},
};
use sim::ActiveCourse;

use super::{
    DRAW_DISTANCE, HORIZON,
    model::{Building, Dressing},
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
    /// Those seen from the start line, which are kept so that a restart waits for none.
    at_start: HashSet<(Layer, Tile)>,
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
    mut finished: Query<&mut Visibility, Without<Building>>,
    (course, car, state): (Res<ActiveCourse>, Res<CarPose>, Res<sim::State>),
) {
    let mut old = std::mem::take(&mut tiles.entities);
    if tiles.course.as_ref() != Some(course.0.id()) {
        tiles.course = Some(course.0.id().clone());
        tiles.at_start.clear();
        old.drain().for_each(|(_, entity)| commands.entity(entity).despawn());
    }

    let here = car.position.xz();
    let built = |tile: Tile| {
        old.get(&(Layer::Ground, tile)).is_some_and(|entity| finished.contains(*entity))
    };
    let mut wanted: Vec<_> =
        around(here, 0, DRAW_DISTANCE).map(|tile| (Layer::Props, tile, true)).collect();
    for tile in around(here, Tile::COARSEST, HORIZON) {
        wanted.push((Layer::Landmarks, tile, true));
        refine(tile, true, here, &built, &mut wanted);
    }

    for (layer, tile, shown) in wanted {
        let entity = old.remove(&(layer, tile)).unwrap_or_else(|| {
            let course = course.0.clone();
            commands
                .spawn((
                    Building::start(move || Dressing::new(&tile_model(&course, layer, tile))),
                    Visibility::Hidden,
                ))
                .id()
        });
        if let Ok(mut visibility) = finished.get_mut(entity) {
            visibility.set_if_neq(if shown { Visibility::Inherited } else { Visibility::Hidden });
        }
        tiles.entities.insert((layer, tile), entity);
        if state.tick == 0 {
            tiles.at_start.insert((layer, tile));
        }
    }
    for (key, entity) in old {
        if !tiles.at_start.contains(&key) {
            commands.entity(entity).despawn();
            continue;
        }
        tiles.entities.insert(key, entity);
        if let Ok(mut visibility) = finished.get_mut(entity) {
            visibility.set_if_neq(Visibility::Hidden);
        }
    }
}
