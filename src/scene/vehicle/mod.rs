//! Vehicles' meshes are built at launch from the shapes in `assets/vehicles`.

mod lamps;
mod loft;
mod shape;

use bevy::{ecs::system::SystemParam, mesh::MeshTag, prelude::*};
use sim::Class;

use crate::{
    failure::Failure,
    platform::assets::AssetTexts,
    render::{LodBundle, LodMesh, Look},
};
pub use lamps::{LampState, blink};
use loft::Tessellation;
pub use shape::{VehicleShape, embedded_shapes};

pub fn plugin(app: &mut App) {
    app.init_resource::<VehicleModels>();
}

#[derive(Resource)]
pub struct VehicleModels {
    /// The player's car has two meshes, because its body leans and its wheels do not.
    pub body: LodBundle,
    pub wheels: LodBundle,
    /// These models are in the order of [`Class::ALL`].
    classes: Vec<ClassModel>,
}

struct ClassModel {
    shape: VehicleShape,
    near: LodBundle,
    far: LodBundle,
}

/// This function adds one part of a vehicle to a mesh.
type AddPart = fn(&mut road::Mesh, &VehicleShape, Tessellation);

impl VehicleModels {
    fn build(texts: &AssetTexts, meshes: &mut Assets<Mesh>) -> Result<VehicleModels, Failure> {
        let mut build =
            |shape: &VehicleShape, look: Look, detail: Tessellation, parts: &[AddPart]| {
                let mut mesh = road::Mesh::default();
                for add_part in parts {
                    add_part(&mut mesh, shape, detail);
                }
                LodMesh::new(look, &mesh).add_to(meshes)
            };
        let coupe = VehicleShape::read(Class::Coupe, texts)?;
        let body = build(&coupe, Look::Vehicle, Tessellation::PLAYER, &[loft::body]);
        let wheels = build(&coupe, Look::Vehicle, Tessellation::PLAYER, &[loft::wheels]);
        let mut classes = Vec::new();
        for class in Class::ALL {
            let shape = VehicleShape::read(class, texts)?;
            let [near, far] = [Tessellation::NEAR, Tessellation::FAR]
                .map(|detail| build(&shape, Look::Traffic, detail, &[loft::body, loft::wheels]));
            classes.push(ClassModel { shape, near, far });
        }
        Ok(VehicleModels { body, wheels, classes })
    }

    pub fn shape(&self, class: Class) -> &VehicleShape {
        &self.classes[class as usize].shape
    }

    pub fn mesh(&self, class: Class, near: bool) -> &LodBundle {
        let model = &self.classes[class as usize];
        if near { &model.near } else { &model.far }
    }

    fn all_meshes(&self) -> impl Iterator<Item = &LodBundle> {
        let traffic = self.classes.iter().flat_map(|model| [&model.near, &model.far]);
        [&self.body, &self.wheels].into_iter().chain(traffic)
    }
}

impl FromWorld for VehicleModels {
    fn from_world(world: &mut World) -> Self {
        VehicleModels::build(&embedded_shapes(), &mut world.resource_mut::<Assets<Mesh>>())
            .unwrap_or_else(|mistake| panic!("{mistake}"))
    }
}

#[derive(SystemParam)]
pub struct VehicleReloader<'w, 's> {
    commands: Commands<'w, 's>,
    models: ResMut<'w, VehicleModels>,
    meshes: ResMut<'w, Assets<Mesh>>,
    drawn: Query<'w, 's, (Entity, &'static Mesh3d)>,
}

impl VehicleReloader<'_, '_> {
    /// Gives every vehicle a new mesh if all the shapes are valid. Otherwise it changes nothing.
    pub fn reload(&mut self, texts: &AssetTexts) -> Result<(), Failure> {
        let models = VehicleModels::build(texts, &mut self.meshes)?;
        for (old, new) in self.models.all_meshes().zip(models.all_meshes()) {
            for (entity, _) in self.drawn.iter().filter(|(_, mesh)| **mesh == old.mesh) {
                // The vehicle may leave the road in this very frame.
                self.commands.entity(entity).try_insert(new.clone());
            }
        }
        *self.models = models;
        Ok(())
    }
}

/// A livery is what `vehicle.wgsl` is told about one vehicle. `livery.wgsl` unpacks it.
#[derive(Clone, Copy, Default)]
pub struct Livery {
    pub paint: Color,
    /// This goes from 0 to 1. It is the player's damage, a ghost's opacity, or the lamp light on
    /// traffic.
    pub level: f32,
    pub braking: bool,
    pub in_tunnel: bool,
}

impl From<Livery> for MeshTag {
    /// Bits 0 to 17 hold red, green and blue, with six bits each. Bit 18 is `braking`, bit 19 is
    /// `in_tunnel`, and the top byte is `level`.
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
