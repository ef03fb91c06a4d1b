//! The picture. It watches the simulation and never writes to it.

mod barrels;
mod camera;
mod decal;
mod ghost;
mod lighting;
mod material;
mod model;
mod origin;
mod player;
mod segments;
mod signs;
mod sky;
mod sparks;
mod textures;
mod tiles;
mod vehicle;

use bevy::prelude::*;

pub use camera::{Canvas, Chase, Quality};
pub use ghost::tint;
pub use origin::Origin;

/// Metres within which road and land exist. The shaders fade everything out before this.
const DRAW_DISTANCE: f64 = 1120.0;

pub fn plugin(app: &mut App) {
    app.insert_resource(sim::Horizon(DRAW_DISTANCE)).add_plugins((
        material::plugin,
        origin::plugin,
        camera::plugin,
        lighting::plugin,
        sky::plugin,
        model::plugin,
        segments::plugin,
        tiles::plugin,
        barrels::plugin,
        player::plugin,
        ghost::plugin,
        sparks::plugin,
    ));
}
