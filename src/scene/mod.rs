//! The scene is everything that the camera sees. It watches the simulation and never writes to it.

mod boost;
mod camera;
mod dawn;
mod decal;
mod flashing;
mod gates;
mod ghost;
mod hazard_signs;
pub mod hot_reload;
mod lathe;
mod lighting;
mod litter;
mod model;
mod model_builder;
mod particles;
mod player;
mod rain;
pub mod render_scale;
mod segments;
mod showroom;
mod signs;
mod sky;
mod sprites;
mod start_lights;
mod tiles;
mod traffic;
mod vehicle;
mod watched_car;

use bevy::prelude::*;

use crate::play::Anchor;
pub use camera::{Canvas, Chase, ForcedQuality, Graphics, Staging};
pub use ghost::tint;
#[cfg(test)]
pub use vehicle::embedded_shapes;

/// Roads and props exist within this many metres of the car. `night.wgsl` hides them before that.
const DRAW_DISTANCE: f64 = 1060.0;
/// Land and landmarks exist within this many metres, and fade out before that.
const HORIZON: f64 = 4300.0;

pub fn plugin(app: &mut App) {
    app.register_required_components::<Anchor, Visibility>();
    app.insert_resource(sim::Horizon(DRAW_DISTANCE))
        .add_plugins((
            crate::render::plugin,
            camera::plugin,
            lighting::plugin,
            sprites::plugin,
            sky::plugin,
        ))
        .add_plugins((
            model_builder::plugin,
            segments::plugin,
            tiles::plugin,
            litter::plugin,
            start_lights::plugin,
            hazard_signs::plugin,
            dawn::plugin,
            gates::plugin,
        ))
        .add_plugins((
            vehicle::plugin,
            player::plugin,
            traffic::plugin,
            ghost::plugin,
            particles::plugin,
            boost::plugin,
            rain::plugin,
            showroom::plugin,
        ));
}

/// Adds what only a real window needs. Pictures and films do not depend on the clock or on any
/// file.
pub fn window_plugin(app: &mut App) {
    app.add_plugins((render_scale::plugin, hot_reload::plugin));
}
