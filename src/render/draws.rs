//! Each frame, this module lists what the camera sees, in the order in which it is drawn.

use std::ops::Range;

use bevy::{
    camera::{
        primitives::Aabb,
        visibility::{VisibilitySystems, VisibleEntities},
    },
    ecs::query::QueryData,
    math::Affine3A,
    mesh::{MeshTag, VertexFormat},
    prelude::*,
    render::{MainWorld, RenderApp},
};

use super::{LodLevels, Look, RenderScale};

/// An instance is the three rows of an entity's transform, followed by its tag.
pub(super) const INSTANCE: [VertexFormat; 4] = [
    VertexFormat::Float32x4,
    VertexFormat::Float32x4,
    VertexFormat::Float32x4,
    VertexFormat::Uint32,
];

/// A simpler mesh may be this many pixels from the true one. With multisampling the limit is
/// divided by the number of samples.
const MOST_ERROR_PIXELS: f32 = 0.9;

pub fn plugin(app: &mut App) {
    app.init_resource::<Draws>()
        .init_resource::<DrawCount>()
        .add_systems(PostUpdate, list_draws.after(VisibilitySystems::CheckVisibility))
        .sub_app_mut(RenderApp)
        .init_resource::<Draws>()
        .add_systems(ExtractSchedule, hand_over);
}

/// The scene took this many draw calls in the last frame.
#[derive(Resource, Default)]
pub struct DrawCount(pub usize);

#[derive(Resource, Default)]
pub(super) struct Draws {
    pub list: Vec<Draw>,
    /// These words are laid out as [`INSTANCE`] says.
    pub instances: Vec<u32>,
}

pub(super) struct Draw {
    pub look: Look,
    pub mesh: AssetId<Mesh>,
    /// `None` means the whole mesh.
    pub indices: Option<Range<u32>>,
    pub instances: Range<u32>,
}

impl Draw {
    /// Draws that differ only in their instances can be one draw call.
    fn can_merge_with(&self, other: &Draw) -> bool {
        (self.look, self.mesh, &self.indices) == (other.look, other.mesh, &other.indices)
    }
}

#[derive(QueryData)]
struct Drawable {
    look: &'static Look,
    mesh: &'static Mesh3d,
    transform: &'static GlobalTransform,
    bounds: Option<&'static Aabb>,
    levels: Option<&'static LodLevels>,
    tag: Option<&'static MeshTag>,
}

struct Instance {
    draw: Draw,
    /// Instances of one look are drawn from the lowest order to the highest.
    order: f32,
    transform: Affine3A,
    tag: u32,
}

impl Instance {
    /// Returns `None` if the entity is so far away that its level of detail has no triangles.
    /// `most_error` is the angle, in radians, by which a simpler mesh may differ from the true one.
    fn of(entity: DrawableItem, eye: Vec3A, most_error: f32) -> Option<Instance> {
        let (transform, bounds) =
            (entity.transform.affine(), entity.bounds.copied().unwrap_or_default());
        let offset = transform.transform_point3a(bounds.center) - eye;
        let gap = (offset.abs() - transform.matrix3.abs() * bounds.half_extents).max(Vec3A::ZERO);
        let indices = entity.levels.map(|levels| levels.within(most_error * gap.length()));
        if indices.as_ref().is_some_and(Range::is_empty) {
            return None;
        }
        Some(Instance {
            draw: Draw { look: *entity.look, mesh: entity.mesh.id(), indices, instances: 0..0 },
            // Solid things go nearest first, to hide the rest. Blended things must go furthest
            // first.
            order: offset.length() * if entity.look.blend().is_some() { -1.0 } else { 1.0 },
            transform,
            tag: entity.tag.map_or(0, |tag| tag.0),
        })
    }
}

fn list_draws(
    camera: Single<(&GlobalTransform, &VisibleEntities, &Camera, &RenderScale, &Msaa)>,
    drawables: Query<Drawable>,
    mut draws: ResMut<Draws>,
    mut count: ResMut<DrawCount>,
) {
    let (eye, visible, camera, scale, msaa) = *camera;
    let rows = scale.of(camera.physical_viewport_size().unwrap_or_default()).y as f32;
    let radians_per_pixel = 2.0 / (camera.clip_from_view().y_axis.y * rows);
    let most_error = radians_per_pixel * MOST_ERROR_PIXELS / msaa.samples() as f32;

    let mut seen: Vec<Instance> = drawables
        .iter_many(visible.iter(std::any::TypeId::of::<Mesh3d>()))
        .filter_map(|entity| Instance::of(entity, eye.translation_vec3a(), most_error))
        .collect();
    seen.sort_by(|a, b| a.draw.look.cmp(&b.draw.look).then(a.order.total_cmp(&b.order)));

    let Draws { list, instances } = &mut *draws;
    list.clear();
    instances.clear();
    for (number, Instance { draw, transform, tag, .. }) in (0..).zip(seen) {
        let matrix = Mat4::from(transform);
        instances.extend((0..3).flat_map(|row| matrix.row(row).to_array().map(f32::to_bits)));
        instances.push(tag);
        match list.last_mut() {
            Some(last) if last.can_merge_with(&draw) => last.instances.end += 1,
            _ => list.push(Draw { instances: number..number + 1, ..draw }),
        }
    }
    count.0 = list.len();
}

/// The two worlds swap lists, so that neither allocates.
fn hand_over(mut draws: ResMut<Draws>, mut main: ResMut<MainWorld>) {
    std::mem::swap(&mut *draws, &mut *main.resource_mut::<Draws>());
}
