//! Triangle meshes that depend on no renderer.

use glam::{DVec3, Vec3};

/// Positions snap to this many steps in a metre, and anchors snap to whole metres. Their sum is
/// then exact in `f32` within 16 km of the drawing origin. Meshes that meet therefore share their
/// edge to the bit, and no crack can open.
const GRID: f64 = 1024.0;

/// One corner of a triangle. The kind of surface that the mesh shows decides what `coords` and
/// `finish` mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// The position relative to the mesh's anchor, in metres.
    pub position: Vec3,
    /// The outward normal.
    pub normal: Vec3,
    /// The vertex's place in its surface's pattern, such as lane markings or windows.
    pub coords: [f32; 4],
    /// For most surfaces, this is a linear RGB colour and one more number, such as a glow.
    pub finish: [f32; 4],
    /// The lamp light that reaches the vertex in linear RGB, and then the share of the sky that it
    /// sees.
    pub light: [f32; 4],
}

/// Triangles whose positions are relative to an anchor in the world.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    /// The world position that the vertices are measured from, in metres.
    pub anchor: DVec3,
    /// The corners of the triangles.
    pub vertices: Vec<Vertex>,
    /// Each triangle has three indices into `vertices`, anticlockwise as seen from outside.
    pub indices: Vec<u32>,
}

impl Mesh {
    /// Makes an empty mesh whose anchor is `place`, rounded to whole metres.
    pub fn near(place: DVec3) -> Self {
        Self { anchor: place.round(), ..Self::default() }
    }

    /// Adds a vertex at a world position and returns its index. It has no lamp light, and sees the
    /// whole sky.
    pub fn vertex(&mut self, at: DVec3, normal: DVec3, coords: [f32; 4], finish: [f32; 4]) -> u32 {
        self.vertices.push(Vertex {
            position: ((at * GRID + 0.5).floor() / GRID - self.anchor).as_vec3(),
            normal: normal.as_vec3(),
            coords,
            finish,
            light: [0.0, 0.0, 0.0, 1.0],
        });
        self.vertices.len() as u32 - 1
    }

    /// Adds a quad as two triangles. A triangle with two corners in the same place is left out.
    pub fn quad(&mut self, [a, b, c, d]: [u32; 4]) {
        for triangle in [[a, b, c], [a, c, d]] {
            let [p, q, r] = triangle.map(|i| self.vertices[i as usize].position);
            if p != q && q != r && r != p {
                self.indices.extend(triangle);
            }
        }
    }

    /// Adds a flat face with four corners. Its `coords` are metres along its first and last edges.
    pub fn face(&mut self, corners: [DVec3; 4], finish: [f32; 4]) {
        let [a, b, c, d] = corners;
        let normal = (c - a).cross(d - b).normalize_or_zero();
        let (across, up) = ((b - a).normalize_or_zero(), (d - a).normalize_or_zero());
        let indices = corners.map(|at| {
            let coords = [(at - a).dot(across) as f32, (at - a).dot(up) as f32, 0.0, 0.0];
            self.vertex(at, normal, coords, finish)
        });
        self.quad(indices);
    }

    /// Adds a closed solid between two ends. Each end has four corners, anticlockwise as seen from
    /// beyond `top`.
    pub fn solid(&mut self, bottom: [DVec3; 4], top: [DVec3; 4], finish: [f32; 4]) {
        for i in 0..4 {
            let next = (i + 1) % 4;
            self.face([bottom[i], bottom[next], top[next], top[i]], finish);
        }
        self.face(top, finish);
        self.face([bottom[3], bottom[2], bottom[1], bottom[0]], finish);
    }

    /// Adds a closed rectangular bar from one point to another. `size` is its width toward `across`
    /// and then its depth, in metres.
    pub fn bar(&mut self, [from, to]: [DVec3; 2], across: DVec3, size: [f64; 2], finish: [f32; 4]) {
        let along = (to - from).normalize();
        let deep = along.cross(across).normalize();
        let [width, depth] = size;
        let (u, v) = (deep.cross(along) * width / 2.0, deep * depth / 2.0);
        let end = |at: DVec3| [at - u - v, at + u - v, at + u + v, at - u + v];
        self.solid(end(from), end(to), finish);
    }

    /// Returns a vertex's position in the world.
    pub fn world(&self, vertex: &Vertex) -> DVec3 {
        self.anchor + vertex.position.as_dvec3()
    }
}
