//! Vehicles' meshes, lofted at launch from the shapes in `assets/vehicles`.

mod loft;
mod shape;

use bevy::{math::DVec3, mesh::MeshTag, prelude::*};
use course::mesh::Glow;

use super::{
    decal::{Ink, Sheet},
    material::upload,
    model::{Switch, add_sprite},
};
pub use loft::lathe;
use shape::Shape;

const TAIL_RED: Vec3 = Vec3::new(1.0, 0.012, 0.015);
const HEAD_WHITE: Vec3 = Vec3::new(0.9, 0.95, 1.1);

pub fn plugin(app: &mut App) {
    app.init_resource::<VehicleMeshes>();
}

#[derive(Resource)]
pub struct VehicleMeshes {
    pub body: Handle<Mesh>,
    pub wheels: Handle<Mesh>,
    pub shadow: Handle<Mesh>,
    /// Its lamps, to draw as halos and as streaks.
    pub glows: Handle<Mesh>,
    /// What a ghost casts on the wet road.
    pub aura: Handle<Mesh>,
}

impl FromWorld for VehicleMeshes {
    fn from_world(world: &mut World) -> Self {
        let shape: Shape = ron::from_str(include_str!("../../../assets/vehicles/coupe.ron"))
            .expect("coupe.ron is valid");
        let mut aura = road::Mesh::default();
        add_sprite(
            &mut aura,
            &glow(DVec3::Y * 0.8, Vec3::new(0.03, 0.4, 0.55), 3.2),
            Switch::Lights,
            Vec3::ZERO,
        );
        let mut meshes = world.resource_mut::<Assets<Mesh>>();
        let [body, wheels, shadow, glows, aura] =
            [loft::body(&shape), loft::wheels(&shape), shadow(&shape), glows(&shape), aura]
                .map(|mesh| meshes.add(upload(&mesh)));
        Self { body, wheels, shadow, glows, aura }
    }
}

/// What `vehicle.wgsl` reads: the paint, then how hard it brakes, or for a ghost its opacity.
pub fn paint_tag(paint: Color, level: f32) -> MeshTag {
    MeshTag(u32::from_le_bytes(paint.with_alpha(level).to_srgba().to_u8_array()))
}

/// What `glow.wgsl` reads: a level for each [`Switch`].
pub fn lamp_tag(lights: f32, brakes: f32) -> MeshTag {
    MeshTag(u32::from_le_bytes([lights, brakes, 0.0, 0.0].map(|level| (255.0 * level) as u8)))
}

fn glow(position: DVec3, colour: Vec3, radius: f64) -> Glow {
    Glow { position, foot: Some(position.with_y(0.0)), colour, radius }
}

fn glows(shape: &Shape) -> road::Mesh {
    let mut mesh = road::Mesh::default();
    for mirror in [DVec3::ONE, DVec3::new(-1.0, 1.0, 1.0)] {
        let [tail, head] = [shape.tail_light, shape.head_light].map(|at| DVec3::from(at) * mirror);
        add_sprite(&mut mesh, &glow(tail, TAIL_RED * 0.8, 0.62), Switch::Lights, Vec3::Z);
        add_sprite(&mut mesh, &glow(tail, TAIL_RED, 1.0), Switch::Brakes, Vec3::Z);
        add_sprite(&mut mesh, &glow(head, HEAD_WHITE, 1.1), Switch::Lights, Vec3::NEG_Z);
    }
    mesh
}

fn shadow(shape: &Shape) -> road::Mesh {
    let mut mesh = road::Mesh::default();
    let ground = Sheet { centre: DVec3::Y * 0.03, right: DVec3::X, up: DVec3::NEG_Z };
    let half = Vec2::new(shape.wheels.outside as f32 + 0.08, shape.tail_light.2 as f32 + 0.1);
    ground.rounded_box(
        &mut mesh,
        half,
        0.5,
        0.0,
        Ink { opacity: 0.94, feather: 0.75, ..Ink::paint(Vec3::ZERO) },
    );
    mesh
}
