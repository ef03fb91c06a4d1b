//! The frame's list of draws: what the camera sees, in the order that it is to be drawn.

use std::ops::Range;

use bevy::{
    camera::{
        primitives::Aabb,
        visibility::{VisibilitySystems, VisibleEntities},
    },
    mesh::{MeshTag, VertexFormat},
    prelude::*,
    render::{MainWorld, RenderApp},
};

use super::{Levels, Look, RenderScale};

/// The rows of an entity's transform, then its tag.
pub(super) const INSTANCE: [VertexFormat; 4] = [
    VertexFormat::Float32x4,
    VertexFormat::Float32x4,
    VertexFormat::Float32x4,
    VertexFormat::Uint32,
];

/// Pixels by which a simpler mesh may stray from the true one. Multisampling shows finer detail.
const UNNOTICED: f32 = 0.9;

pub fn plugin(app: &mut App) {
    app.init_resource::<Draws>()
        .init_resource::<Tally>()
        .add_systems(PostUpdate, list_draws.after(VisibilitySystems::CheckVisibility))
        .sub_app_mut(RenderApp)
        .init_resource::<Draws>()
        .add_systems(ExtractSchedule, hand_over);
}

/// How many draw calls the scene took in the last frame.
#[derive(Resource, Default)]
pub struct Tally(pub usize);

#[derive(Resource, Default)]
pub(super) struct Draws {
    pub list: Vec<Draw>,
    /// Laid out as [`INSTANCE`] says.
    pub instances: Vec<u32>,
}

pub(super) struct Draw {
    pub look: Look,
    pub mesh: AssetId<Mesh>,
    /// `None` for all of them.
    pub indices: Option<Range<u32>>,
    pub instances: Range<u32>,
}

impl Draw {
    fn is_like(&self, other: &Draw) -> bool {
        (self.look, self.mesh, &self.indices) == (other.look, other.mesh, &other.indices)
    }
}

fn list_draws(
    camera: Single<(&GlobalTransform, &VisibleEntities, &Camera, &RenderScale, &Msaa)>,
    meshes: Query<(
        &Look,
        &Mesh3d,
        &GlobalTransform,
        Option<&Aabb>,
        Option<&Levels>,
        Option<&MeshTag>,
    )>,
    (mut draws, mut tally): (ResMut<Draws>, ResMut<Tally>),
) {
    let (eye, visible, camera, scale, msaa) = *camera;
    let rows = scale.of(camera.physical_viewport_size().unwrap_or_default()).y as f32;
    let radians_a_pixel = 2.0 / (camera.clip_from_view().y_axis.y * rows);
    let unnoticed = radians_a_pixel * UNNOTICED / msaa.samples() as f32;

    let mut seen: Vec<_> = meshes
        .iter_many(visible.iter(std::any::TypeId::of::<Mesh3d>()))
        .map(|(&look, mesh, place, bounds, levels, tag)| {
            let (place, bounds) = (place.affine(), bounds.copied().unwrap_or_default());
            let offset = place.transform_point3a(bounds.center) - eye.translation_vec3a();
            let gap = (offset.abs() - place.matrix3.abs() * bounds.half_extents).max(Vec3A::ZERO);
            let indices = levels.map(|levels| levels.within(unnoticed * gap.length()));
            // Solid things go nearest first, to hide the rest. Clear ones must go furthest first.
            let turn = offset.length() * if look.blend().is_some() { -1.0 } else { 1.0 };
            let draw = Draw { look, mesh: mesh.id(), indices, instances: 0..0 };
            (turn, draw, place, tag.map_or(0, |tag| tag.0))
        })
        .filter(|(_, draw, ..)| draw.indices.as_ref().is_none_or(|indices| !indices.is_empty()))
        .collect();
    seen.sort_by(|a, b| a.1.look.cmp(&b.1.look).then(a.0.total_cmp(&b.0)));

    let Draws { list, instances } = &mut *draws;
    list.clear();
    instances.clear();
    for (number, (_, draw, place, tag)) in (0..).zip(seen) {
        let rows = Mat4::from(place).transpose().to_cols_array();
        instances.extend(rows[..12].iter().map(|cell| cell.to_bits()).chain([tag]));
        match list.last_mut() {
            Some(last) if last.is_like(&draw) => last.instances.end += 1,
            _ => list.push(Draw { instances: number..number + 1, ..draw }),
        }
    }
    tally.0 = list.len();
}

/// The two worlds swap lists, so that neither allocates.
fn hand_over(mut draws: ResMut<Draws>, mut main: ResMut<MainWorld>) {
    std::mem::swap(&mut *draws, &mut *main.resource_mut::<Draws>());
}
