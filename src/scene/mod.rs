//! The picture. It watches the simulation and never writes to it.

mod camera;
mod decal;
mod dressing;
mod ghost;
mod lighting;
mod lights;
mod model;
mod particles;
mod player;
mod props;
mod rain;
mod segments;
mod signs;
mod sky;
mod start_lights;
mod tiles;
mod traffic;
mod vehicle;
mod warnings;

use bevy::prelude::*;

use crate::play::Anchor;
pub use camera::{Canvas, Chase, Graphics, scale::plugin as window_plugin};
pub use ghost::tint;

/// Metres within which roads and props exist, and land and landmarks. The shaders fade each out
/// before this.
const DRAW_DISTANCE: f64 = 1060.0;
const HORIZON: f64 = 4300.0;

pub fn plugin(app: &mut App) {
    app.register_required_components::<Anchor, Visibility>();
    app.insert_resource(sim::Horizon(DRAW_DISTANCE))
        .add_plugins((
            crate::render::plugin,
            camera::plugin,
            lighting::plugin,
            lights::plugin,
            sky::plugin,
        ))
        .add_plugins((
            model::plugin,
            segments::plugin,
            tiles::plugin,
            props::plugin,
            start_lights::plugin,
            warnings::plugin,
        ))
        .add_plugins((
            vehicle::plugin,
            player::plugin,
            traffic::plugin,
            ghost::plugin,
            particles::plugin,
            rain::plugin,
        ));
}
