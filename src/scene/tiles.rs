//! This module streams tiles around the car: the ground in three levels of detail, props nearby,
//! and landmarks as far as the horizon.

use bevy::{math::DVec2, prelude::*};
use course::mesh::{Layer, Tile, tile_model};

use super::{
    DRAW_DISTANCE, HORIZON,
    model::RenderModel,
    model_builder::{ModelBuilder, ModelKey, PendingModel},
};
use crate::play::{CarPose, Stage};

/// Finer tiles are requested this many metres before the car needs them. That also covers a
/// roadside camera, which stands away from the car.
const LEAD: f64 = 90.0;
/// A car that can boost is up to a quarter faster, and its tiles need as long to be built.
const LEAD_WITH_BOOST: f64 = 1.25 * LEAD;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, stream_tiles.in_set(Stage::Centre));
}

struct WantedTile {
    layer: Layer,
    tile: Tile,
    /// A ground tile is hidden while its parent or its children are shown in its place.
    shown: bool,
}

fn around(here: DVec2, level: u8, reach: f64) -> impl Iterator<Item = Tile> {
    let [least, most] = [-reach, reach].map(|reach| Tile::holding(level, here + reach).at);
    let square = (least.x..=most.x)
        .flat_map(move |x| (least.y..=most.y).map(move |y| Tile { level, at: (x, y).into() }));
    square.filter(move |tile| tile.distance(here) < reach)
}

/// Lists a ground tile, and the finer tiles that are wanted within it. A tile is shown in place of
/// its children until all four are built. `parent_hidden` says that no coarser tile covers this
/// one.
fn refine(
    tile: Tile,
    parent_hidden: bool,
    here: DVec2,
    lead: f64,
    is_built: &mut impl FnMut(Tile) -> bool,
    wanted: &mut Vec<WantedTile>,
) {
    let are_near = |children: &[Tile; 4]| {
        let (_, blend_end) = children[0].blend_range();
        tile.distance(here) < blend_end + lead
    };
    let children = (tile.level > 0).then(|| tile.children()).filter(are_near);
    let split = children.is_some_and(|children| children.into_iter().all(&mut *is_built));
    wanted.push(WantedTile { layer: Layer::Ground, tile, shown: parent_hidden && !split });
    if let Some(children) = children {
        for child in children {
            refine(child, parent_hidden && split, here, lead, is_built, wanted);
        }
    }
}

fn stream_tiles(
    mut commands: Commands,
    mut builder: ModelBuilder,
    mut entities: Query<(&mut Visibility, Has<PendingModel>)>,
    car: Res<CarPose>,
    state: Res<sim::State>,
) {
    let lead = if state.boost().is_some() { LEAD_WITH_BOOST } else { LEAD };
    let mut old = std::mem::take(builder.tiles());
    let here = car.position.xz();
    let mut is_built = |tile: Tile| {
        let key = ModelKey::Tile(Layer::Ground, tile);
        match old.get(&key) {
            Some(entity) => entities.get(*entity).is_ok_and(|(_, building)| !building),
            None => builder.has_kept(key),
        }
    };
    let mut wanted: Vec<WantedTile> = around(here, 0, DRAW_DISTANCE)
        .map(|tile| WantedTile { layer: Layer::Props, tile, shown: true })
        .collect();
    for tile in around(here, Tile::COARSEST, HORIZON) {
        wanted.push(WantedTile { layer: Layer::Landmarks, tile, shown: true });
        refine(tile, true, here, lead, &mut is_built, &mut wanted);
    }

    for WantedTile { layer, tile, shown } in wanted {
        let key = ModelKey::Tile(layer, tile);
        let due = if shown { Visibility::Inherited } else { Visibility::Hidden };
        let entity = old.remove(&key).unwrap_or_else(|| {
            let mut entity = commands.spawn(due);
            builder.attach(&mut entity, key, move |course| {
                RenderModel::new(&tile_model(course, layer, tile))
            });
            entity.id()
        });
        if let Ok((mut visibility, _)) = entities.get_mut(entity) {
            visibility.set_if_neq(due);
        }
        builder.tiles().insert(key, entity);
    }
    for entity in old.into_values() {
        commands.entity(entity).despawn();
    }
}
