//! Vehicles' meshes are built at launch from the shapes in `assets/vehicles`.

mod catalogue;
mod lamps;
mod loft;
mod shape;

use bevy::{ecs::system::SystemParam, mesh::MeshTag, prelude::*};
use sim::{CarModel, Vehicle};

use crate::{
    failure::Failure,
    platform::assets::AssetTexts,
    render::{LodBundle, LodMesh, Look},
    save::Paint,
};
pub use catalogue::embedded_shapes;
pub use lamps::{LampState, blink};
use loft::Tessellation;
use shape::Driven;
pub use shape::VehicleShape;

pub fn plugin(app: &mut App) {
    app.init_resource::<VehicleModels>();
}

#[derive(Resource)]
pub struct VehicleModels {
    /// These are in the order of [`CarModel::ALL`].
    cars: Vec<CarBody>,
    /// These are in the order of [`catalogue::BODIES`].
    traffic: Vec<TrafficBody>,
}

/// A car that the player can drive has two meshes, because its body leans and its wheels do not.
pub struct CarBody {
    pub shape: VehicleShape,
    pub driven: Driven,
    pub body: LodBundle,
    pub wheels: LodBundle,
}

pub struct TrafficBody {
    pub shape: VehicleShape,
    pub near: LodBundle,
    pub far: LodBundle,
}

impl CarBody {
    pub fn colour(&self, paint: Paint) -> Color {
        paint.colour().unwrap_or(Srgba::from_u8_array_no_alpha(self.driven.works_paint).into())
    }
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
        let mut models = VehicleModels { cars: Vec::new(), traffic: Vec::new() };
        for file in CarModel::ALL.iter().map(|model| catalogue::file_of(*model)) {
            let shape = VehicleShape::read(file, None, texts)?;
            let driven = shape.driven.ok_or_else(|| {
                Failure::new(format_args!("assets/vehicles/{file}.ron: a car needs `driven`"))
            })?;
            let body = build(&shape, Look::Vehicle, Tessellation::PLAYER, &[loft::body]);
            let wheels = build(&shape, Look::Vehicle, Tessellation::PLAYER, &[loft::wheels]);
            models.cars.push(CarBody { shape, driven, body, wheels });
        }
        for body in catalogue::BODIES {
            let shape = VehicleShape::read(body.file, body.base, texts)?;
            let [near, far] = [Tessellation::NEAR, Tessellation::FAR]
                .map(|detail| build(&shape, Look::Traffic, detail, &[loft::body, loft::wheels]));
            models.traffic.push(TrafficBody { shape, near, far });
        }
        Ok(models)
    }

    pub fn car(&self, model: CarModel) -> &CarBody {
        &self.cars[model as usize]
    }

    pub fn traffic(&self, vehicle: &Vehicle) -> &TrafficBody {
        &self.traffic[catalogue::body_of(vehicle)]
    }

    fn all_meshes(&self) -> impl Iterator<Item = &LodBundle> {
        let cars = self.cars.iter().flat_map(|car| [&car.body, &car.wheels]);
        cars.chain(self.traffic.iter().flat_map(|body| [&body.near, &body.far]))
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
