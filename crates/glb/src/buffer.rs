//! The file's binary chunk, and the views and accessors that describe it.

use serde_json::{Value, json};

// glTF uses OpenGL's numbers for component types and buffer targets.
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// The binary data so far. Each accessor has a buffer view of its own, with the same index.
#[derive(Default)]
pub(crate) struct Buffer {
    /// The length is always a multiple of four, because glTF aligns every view.
    pub bytes: Vec<u8>,
    pub views: Vec<Value>,
    pub accessors: Vec<Value>,
}

impl Buffer {
    /// Adds one vector for each vertex, and returns the new accessor's index.
    pub(crate) fn attribute<const N: usize>(
        &mut self,
        vectors: impl ExactSizeIterator<Item = [f32; N]>,
    ) -> usize {
        let (start, count) = (self.bytes.len(), vectors.len());
        let (mut least, mut most) = ([f32::MAX; N], [f32::MIN; N]);
        for vector in vectors {
            for (axis, value) in vector.into_iter().enumerate() {
                (least[axis], most[axis]) = (least[axis].min(value), most[axis].max(value));
                self.bytes.extend(value.to_le_bytes());
            }
        }
        let accessor = json!({
            "componentType": FLOAT,
            "type": format!("VEC{N}"),
            "count": count,
            "min": least.as_slice(),
            "max": most.as_slice(),
        });
        self.close(start, ARRAY_BUFFER, accessor)
    }

    /// Adds the triangle indices of a mesh that has `vertices` vertices, and returns the new
    /// accessor's index.
    pub(crate) fn indices(&mut self, indices: &[u32], vertices: usize) -> usize {
        let start = self.bytes.len();
        // glTF reserves a type's greatest value, so 16 bits can index only 65,535 vertices.
        let (component, width) =
            if vertices <= u16::MAX.into() { (UNSIGNED_SHORT, 2) } else { (UNSIGNED_INT, 4) };
        self.bytes
            .extend(indices.iter().flat_map(|index| index.to_le_bytes().into_iter().take(width)));
        let accessor =
            json!({ "componentType": component, "type": "SCALAR", "count": indices.len() });
        self.close(start, ELEMENT_ARRAY_BUFFER, accessor)
    }

    /// Describes the bytes from `start` onward with a view and an accessor, and returns their
    /// index.
    fn close(&mut self, start: usize, target: u32, mut accessor: Value) -> usize {
        let (index, length) = (self.views.len(), self.bytes.len() - start);
        self.views.push(
            json!({ "buffer": 0, "byteOffset": start, "byteLength": length, "target": target }),
        );
        self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        accessor["bufferView"] = index.into();
        self.accessors.push(accessor);
        index
    }
}
