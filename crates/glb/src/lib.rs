//! Writes named meshes as one binary glTF 2.0 file.
//!
//! Each part is a node at its mesh's anchor, and its vertices stay relative to that. So a part
//!
//! ```
//! use glam::DVec3;
//! use nightlane_glb::{Material, Paint, Scene};
//! use road::Mesh;
//!
//! let mut post = Mesh::near(DVec3::ZERO);
//! post.bar([DVec3::ZERO, DVec3::Y * 4.0], DVec3::X, [0.3, 0.3], [0.0; 4]);
//!
//! let mut scene = Scene::new("Street");
//! scene.add("post", &post, &Material::matte("steel", [0.3; 3]), Paint::plain)?;
//! let mut file = Vec::new();
//! scene.write(&mut file)?;
//! assert!(file.starts_with(b"glTF"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod buffer;
mod material;

use std::io::{self, Write};

use glam::Vec3;
use road::{Mesh, Vertex};
use serde_json::{Value, json};

use buffer::Buffer;
pub use material::Material;

/// The limit on the binary data. The file's header holds its length in 32 bits, and this leaves
/// room for the JSON.
const MOST_BYTES: usize = 0xE000_0000;
/// A vertex has a position, a normal, a texture coordinate and a colour: eleven `f32` in all.
const VERTEX_BYTES: usize = 44;
/// An index takes at most this many bytes.
const INDEX_BYTES: usize = 4;

/// The reason why a mesh cannot be added to a [`Scene`].
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The mesh with this name has a number that is not finite, or an incomplete triangle.
    #[error("the mesh \"{0}\" has a number that is not finite, or a triangle with no vertex")]
    Broken(String),
    /// The file would be larger than the format allows.
    #[error("the meshes come to more than the 3.5 GB that a .glb file can hold, so export less")]
    TooLarge,
}

/// The texture coordinates and the colour that are written for one vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    /// The texture coordinates.
    pub uv: [f32; 2],
    /// The colour in linear RGB, which multiplies the material's. It is clamped to 0..1.
    pub colour: [f32; 3],
}

impl Paint {
    /// Uses the vertex's first two `coords` as texture coordinates, and its `finish` as the colour.
    pub fn finished(vertex: &Vertex) -> Paint {
        let ([u, v, ..], [red, green, blue, _]) = (vertex.coords, vertex.finish);
        Paint { uv: [u, v], colour: [red, green, blue] }
    }

    /// Uses the vertex's first two `coords` and white. This suits a surface whose `finish` is not a
    /// colour.
    pub fn plain(vertex: &Vertex) -> Paint {
        Paint { colour: [1.0; 3], ..Paint::finished(vertex) }
    }
}

/// The parts of one file, which are held in memory until [`Scene::write`].
#[derive(Default)]
pub struct Scene {
    name: String,
    materials: Vec<Material>,
    nodes: Vec<Value>,
    meshes: Vec<Value>,
    buffer: Buffer,
}

impl Scene {
    /// Makes an empty scene with a name.
    pub fn new(name: &str) -> Scene {
        Scene { name: name.to_owned(), ..Scene::default() }
    }

    /// Adds a mesh as a named part, unless it has no triangles. `paint` gives each vertex its
    /// texture coordinates and colour. Parts whose materials are equal share one in the file.
    pub fn add(
        &mut self,
        name: &str,
        mesh: &Mesh,
        material: &Material,
        paint: impl Fn(&Vertex) -> Paint,
    ) -> Result<(), Error> {
        if mesh.indices.is_empty() {
            return Ok(());
        }
        let paints: Vec<Paint> = mesh.vertices.iter().map(paint).collect();
        if !is_sound(mesh, &paints) {
            return Err(Error::Broken(name.to_owned()));
        }
        let size = VERTEX_BYTES * mesh.vertices.len() + INDEX_BYTES * mesh.indices.len();
        if self.buffer.bytes.len() + size > MOST_BYTES {
            return Err(Error::TooLarge);
        }
        let known = self.materials.iter().position(|known| known == material);
        let material = known.unwrap_or_else(|| {
            self.materials.push(material.clone());
            self.materials.len() - 1
        });
        let (buffer, vertices) = (&mut self.buffer, &mesh.vertices);
        let normal = |vertex: &Vertex| vertex.normal.normalize_or(Vec3::Y).to_array();
        let primitive = json!({
            "attributes": {
                "POSITION": buffer.attribute(vertices.iter().map(|it| it.position.to_array())),
                "NORMAL": buffer.attribute(vertices.iter().map(normal)),
                "TEXCOORD_0": buffer.attribute(paints.iter().map(|it| it.uv)),
                "COLOR_0": buffer.attribute(paints.iter().map(|it| it.colour.map(share))),
            },
            "indices": buffer.indices(&mesh.indices, vertices.len()),
            "material": material,
        });
        self.nodes
            .push(json!({ "name": name, "mesh": self.meshes.len(), "translation": mesh.anchor }));
        self.meshes.push(json!({ "name": name, "primitives": [primitive] }));
        Ok(())
    }

    /// Writes the whole `.glb` file, and flushes `out`.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        let mut text = serde_json::to_vec(&self.document())?;
        text.resize(text.len().next_multiple_of(4), b' ');
        let chunks = [(b"JSON", &text), (b"BIN\0", &self.buffer.bytes)];
        let chunks = chunks.iter().filter(|(_, bytes)| !bytes.is_empty());
        let length = |bytes: usize| {
            u32::try_from(bytes)
                .map(u32::to_le_bytes)
                .map_err(|_| io::Error::other(Error::TooLarge))
        };
        // The file's header has 12 bytes, and each chunk's has 8.
        let total = 12 + chunks.clone().map(|(_, bytes)| 8 + bytes.len()).sum::<usize>();
        out.write_all([*b"glTF", 2_u32.to_le_bytes(), length(total)?].as_flattened())?;
        for (kind, bytes) in chunks {
            out.write_all([length(bytes.len())?, **kind].as_flattened())?;
            out.write_all(bytes)?;
        }
        out.flush()
    }

    fn document(&self) -> Value {
        let mut document = json!({
            "asset": { "version": "2.0", "generator": "Nightlane" },
            "scene": 0,
            "scenes": [{ "name": self.name }],
        });
        // glTF forbids an empty list.
        if !self.nodes.is_empty() {
            document["scenes"][0]["nodes"] = (0..self.nodes.len()).collect();
            document["nodes"] = json!(self.nodes);
            document["meshes"] = json!(self.meshes);
            document["materials"] = self.materials.iter().map(Material::to_json).collect();
            document["accessors"] = json!(self.buffer.accessors);
            document["bufferViews"] = json!(self.buffer.views);
            document["buffers"] = json!([{ "byteLength": self.buffer.bytes.len() }]);
        }
        document
    }
}

fn is_sound(mesh: &Mesh, paints: &[Paint]) -> bool {
    mesh.anchor.is_finite()
        && mesh.vertices.iter().all(|vertex| vertex.position.is_finite())
        && paints.iter().flat_map(|paint| paint.uv).all(f32::is_finite)
        && mesh.indices.len().is_multiple_of(3)
        && mesh.indices.iter().all(|&index| (index as usize) < mesh.vertices.len())
}

/// Clamps a value to 0..1, which glTF requires of every factor. NaN becomes 0.
fn share(value: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value.clamp(0.0, 1.0) }
}
