//! The one form of vertex that every look reads.

use bevy::{
    asset::RenderAssetUsages,
    mesh::{Indices, MeshVertexAttribute, PrimitiveTopology, VertexFormat},
    prelude::*,
    render::{RenderApp, mesh::allocator::MeshAllocatorSettings},
};

/// The fields of a `road::Vertex`. Bevy interleaves them in the order of their ids.
pub(super) const ATTRIBUTES: [MeshVertexAttribute; 5] = [
    Mesh::ATTRIBUTE_POSITION,
    Mesh::ATTRIBUTE_NORMAL,
    MeshVertexAttribute::new("Coords", 0x6e69_6768_7401, VertexFormat::Float32x4),
    MeshVertexAttribute::new("Finish", 0x6e69_6768_7402, VertexFormat::Float32x4),
    MeshVertexAttribute::new("Light", 0x6e69_6768_7403, VertexFormat::Float32x4),
];

/// Bytes in each buffer that meshes share. One that grew would be copied in the middle of a frame,
/// and each costs Bevy 2.6 MB to keep track of.
const SLAB: u64 = 16 << 20;

pub fn plugin(app: &mut App) {
    let mut slabs = MeshAllocatorSettings::default();
    (slabs.min_slab_size, slabs.max_slab_size, slabs.large_threshold) = (SLAB, SLAB, SLAB / 2);
    app.sub_app_mut(RenderApp).insert_resource(slabs);
}

/// A plain mesh in the renderer's form. Its anchor is left for its entity's transform.
pub fn upload(plain: &road::Mesh) -> Mesh {
    with_indices(plain, plain.indices.clone())
}

pub(super) fn with_indices(plain: &road::Mesh, indices: Vec<u32>) -> Mesh {
    fn each<T>(plain: &road::Mesh, field: impl Fn(&road::Vertex) -> T) -> Vec<T> {
        plain.vertices.iter().map(field).collect()
    }
    // Bevy has no place for an empty mesh.
    if indices.is_empty() {
        return upload(&nothing());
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

/// One triangle with no area.
fn nothing() -> road::Mesh {
    let mut mesh = road::Mesh::default();
    mesh.indices = vec![mesh.vertex(default(), default(), [0.0; 4], [0.0; 4]); 3];
    mesh
}
