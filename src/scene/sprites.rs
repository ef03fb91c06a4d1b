//! Sprites are the soft things that move: halos, streaks, shadows, trails and sparks. Each frame
//! they are gathered into one mesh for each look, so a hundred vehicles cost four draws.

use bevy::{camera::visibility::NoFrustumCulling, math::DVec3, prelude::*};
use course::mesh::Glow;

use crate::{
    play::Stage,
    render::{Look, upload},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<Sprites>()
        .add_systems(Startup, spawn_layers)
        .add_systems(Update, draw.after(Stage::Present));
}

/// Systems add this frame's sprites here. Positions are relative to the drawing origin.
#[derive(Resource, Default)]
pub struct Sprites {
    pub halos: road::Mesh,
    pub streaks: road::Mesh,
    pub shadows: road::Mesh,
    pub decals: road::Mesh,
}

impl Sprites {
    /// Adds a light's halo and its streak. `facing` is zero for a light that is seen from all
    /// sides.
    pub fn add(&mut self, glow: &Glow, facing: Vec3) {
        if glow.colour != Vec3::ZERO {
            add_sprite(&mut self.halos, glow, facing);
            self.reflect(glow, facing);
        }
    }

    /// Adds only a light's streak on the road.
    pub fn reflect(&mut self, glow: &Glow, facing: Vec3) {
        if glow.foot.is_some() {
            add_sprite(&mut self.streaks, glow, facing);
        }
    }
}

/// Adds a glow to a mesh, as `glow.wgsl` reads it.
pub fn add_sprite(mesh: &mut road::Mesh, glow: &Glow, facing: Vec3) {
    let drop = glow.foot.map_or(DVec3::NEG_Y, |foot| foot - glow.position);
    let finish = glow.colour.extend(0.0).to_array();
    let [a, b, c, d] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[x, y]| {
        let index = mesh.vertex(glow.position, drop, [x, y, glow.radius as f32, 0.0], finish);
        mesh.vertices[index as usize].light = facing.extend(0.0).to_array();
        index
    });
    mesh.indices.extend([a, b, c, a, c, d]);
}

#[derive(Resource)]
struct SpriteMeshes {
    halos: Handle<Mesh>,
    streaks: Handle<Mesh>,
    shadows: Handle<Mesh>,
    decals: Handle<Mesh>,
}

fn spawn_layers(mut commands: Commands, meshes: Res<Assets<Mesh>>) {
    let mut spawn = |look: Look| {
        let mesh = meshes.reserve_handle();
        commands.spawn((Mesh3d(mesh.clone()), look, NoFrustumCulling));
        mesh
    };
    let layers = SpriteMeshes {
        halos: spawn(Look::Halo),
        streaks: spawn(Look::Streak),
        shadows: spawn(Look::Shadow),
        decals: spawn(Look::Decal),
    };
    commands.insert_resource(layers);
}

fn draw(
    mut sprites: ResMut<Sprites>,
    layers: Res<SpriteMeshes>,
    mut meshes: ResMut<Assets<Mesh>>,
) -> Result {
    let Sprites { halos, streaks, shadows, decals } = std::mem::take(&mut *sprites);
    meshes.insert(&layers.halos, upload(&halos))?;
    meshes.insert(&layers.streaks, upload(&streaks))?;
    meshes.insert(&layers.shadows, upload(&shadows))?;
    meshes.insert(&layers.decals, upload(&decals))?;
    Ok(())
}
