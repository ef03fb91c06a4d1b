//! Everything soft that moves (halos, streaks, shadows, trails and sparks), gathered afresh each
//! frame into one mesh for each look. A hundred vehicles then cost four draws.

use bevy::{camera::visibility::NoFrustumCulling, prelude::*};
use course::mesh::Glow;

use super::dressing::add_sprite;
use crate::{
    play::Stage,
    render::{Look, upload},
};

const LOOKS: [Look; 4] = [Look::Halo, Look::Streak, Look::Shadow, Look::Decal];

pub fn plugin(app: &mut App) {
    app.init_resource::<Lights>()
        .add_systems(Startup, spawn_layers)
        .add_systems(Update, draw.after(Stage::Present));
}

/// Positions are about the drawing origin.
#[derive(Resource, Default)]
pub struct Lights {
    halos: road::Mesh,
    streaks: road::Mesh,
    pub shadows: road::Mesh,
    pub decals: road::Mesh,
}

impl Lights {
    /// `facing` is zero for a light that is seen from all round.
    pub fn add(&mut self, glow: &Glow, facing: Vec3) {
        if glow.colour != Vec3::ZERO {
            add_sprite(&mut self.halos, glow, facing);
            self.reflect(glow, facing);
        }
    }

    /// Only its streak on the road.
    pub fn reflect(&mut self, glow: &Glow, facing: Vec3) {
        if glow.foot.is_some() {
            add_sprite(&mut self.streaks, glow, facing);
        }
    }
}

#[derive(Component)]
struct Layer(usize);

fn spawn_layers(mut commands: Commands, meshes: Res<Assets<Mesh>>) {
    for (layer, look) in LOOKS.into_iter().enumerate() {
        commands.spawn((Layer(layer), Mesh3d(meshes.reserve_handle()), look, NoFrustumCulling));
    }
}

fn draw(
    mut lights: ResMut<Lights>,
    layers: Query<(&Layer, &Mesh3d)>,
    mut meshes: ResMut<Assets<Mesh>>,
) -> Result {
    let Lights { halos, streaks, shadows, decals } = std::mem::take(&mut *lights);
    let gathered = [halos, streaks, shadows, decals];
    for (Layer(layer), mesh) in &layers {
        meshes.insert(mesh, upload(&gathered[*layer]))?;
    }
    Ok(())
}
