//! Vehicles' meshes, lofted at launch from the shapes in `assets/vehicles`.

mod lamps;
mod loft;
mod shape;

use bevy::{mesh::MeshTag, prelude::*};
use sim::Class;

use crate::render::{Detailed, Graded, Look};
pub use lamps::{Lit, blink};
pub use loft::{Detail, lathe};
pub use shape::Shape;

pub fn plugin(app: &mut App) {
    app.init_resource::<Fleet>();
}

#[derive(Resource)]
pub struct Fleet {
    /// The player's car, whose body leans on its wheels.
    pub body: Detailed,
    pub wheels: Detailed,
    /// Each class's shape, and its whole mesh from near and from afar.
    classes: [(Shape, [Detailed; 2]); Class::ALL.len()],
}

impl Fleet {
    pub fn shape(&self, class: Class) -> &Shape {
        &self.classes[class as usize].0
    }

    pub fn mesh(&self, class: Class, near: bool) -> &Detailed {
        &self.classes[class as usize].1[usize::from(!near)]
    }
}

impl FromWorld for Fleet {
    fn from_world(world: &mut World) -> Self {
        let mut meshes = world.resource_mut::<Assets<Mesh>>();
        let mut build = |shape: &Shape,
                         look: Look,
                         detail: Detail,
                         parts: &[fn(&mut road::Mesh, &Shape, Detail)]| {
            let mut mesh = road::Mesh::default();
            parts.iter().for_each(|part| part(&mut mesh, shape, detail));
            Graded::new(look, &mesh).add_to(&mut meshes)
        };
        let coupe = Shape::of(Class::Coupe);
        Self {
            body: build(&coupe, Look::Vehicle, Detail::HERO, &[loft::body]),
            wheels: build(&coupe, Look::Vehicle, Detail::HERO, &[loft::wheels]),
            classes: Class::ALL.map(Shape::of).map(|shape| {
                let whole = [Detail::NEAR, Detail::FAR].map(|detail| {
                    build(&shape, Look::Traffic, detail, &[loft::body, loft::wheels])
                });
                (shape, whole)
            }),
        }
    }
}

/// What `vehicle.wgsl` is told about one vehicle.
#[derive(Clone, Copy, Default)]
pub struct Livery {
    pub paint: Color,
    /// From 0 to 1: the player's damage, a ghost's opacity, or the lamp light on other traffic.
    pub level: f32,
    pub braking: bool,
    pub in_tunnel: bool,
}

impl From<Livery> for MeshTag {
    /// From the lowest bit: six each of red, green and blue, the two switches, and a byte of level.
    fn from(livery: Livery) -> MeshTag {
        let [red, green, blue, _] =
            livery.paint.to_srgba().to_u8_array().map(|byte| u32::from(byte >> 2));
        let level = (255.0 * livery.level.clamp(0.0, 1.0)) as u32;
        MeshTag(
            red | green << 6
                | blue << 12
                | u32::from(livery.braking) << 18
                | u32::from(livery.in_tunnel) << 19
                | level << 24,
        )
    }
}
