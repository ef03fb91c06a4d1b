//! This module converts plain meshes to Bevy's. Every look reads the same vertex layout.

use bevy::{
    asset::RenderAssetUsages,
    mesh::{Indices, MeshVertexAttribute, PrimitiveTopology, VertexFormat},
    prelude::*,
    render::{RenderApp, mesh::allocator::MeshAllocatorSettings},
};

/// These are the fields of a `road::Vertex`. Bevy interleaves them in the order of their ids.
pub(super) const ATTRIBUTES: [MeshVertexAttribute; 5] = [
    Mesh::ATTRIBUTE_POSITION,
    Mesh::ATTRIBUTE_NORMAL,
    MeshVertexAttribute::new("Coords", 0x6e69_6768_7401, VertexFormat::Float32x4),
    MeshVertexAttribute::new("Finish", 0x6e69_6768_7402, VertexFormat::Float32x4),
    MeshVertexAttribute::new("Light", 0x6e69_6768_7403, VertexFormat::Float32x4),
];

/// Meshes share buffers of this many bytes. The size is fixed, because a buffer that grew would be
/// copied in the middle of a frame. It is large, because Bevy spends 2.6 MB to track each buffer.
const SLAB: u64 = 16 << 20;

pub fn plugin(app: &mut App) {
    let slab_allocator_settings = bevy::render::slab_allocator::SlabAllocatorSettings {
        min_slab_size: SLAB,
        max_slab_size: SLAB,
        large_threshold: SLAB / 2,
        ..default()
    };
    let slabs = MeshAllocatorSettings { slab_allocator_settings, ..default() };
    app.sub_app_mut(RenderApp).insert_resource(slabs);
}

/// Converts a plain mesh for the renderer. The entity's transform must supply the mesh's anchor.
pub fn upload(plain: &road::Mesh) -> Mesh {
    with_indices(plain, plain.indices.clone())
}

pub(super) fn with_indices(plain: &road::Mesh, indices: Vec<u32>) -> Mesh {
    fn each<T>(plain: &road::Mesh, field: impl Fn(&road::Vertex) -> T) -> Vec<T> {
        plain.vertices.iter().map(field).collect()
    }
    // Bevy cannot allocate an empty mesh.
    if indices.is_empty() {
        return upload(&placeholder());
    }
    let [position, normal, coords, finish, light] = ATTRIBUTES;
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
        .with_inserted_attribute(position, each(plain, |vertex| vertex.position))
        .with_inserted_attribute(normal, each(plain, |vertex| vertex.normal))
        .with_inserted_attribute(coords, each(plain, |vertex| vertex.coords))
        .with_inserted_attribute(finish, each(plain, |vertex| vertex.finish))
        .with_inserted_attribute(light, each(plain, |vertex| vertex.light))
        .with_inserted_indices(Indices::U32(indices))
}

/// Returns one triangle with no area. Its normal is not zero, because shaders divide by it.
fn placeholder() -> road::Mesh {
    let mut mesh = road::Mesh::default();
    mesh.indices = vec![mesh.vertex(default(), bevy::math::DVec3::Z, [0.0; 4], [0.0; 4]); 3];
    mesh
}
