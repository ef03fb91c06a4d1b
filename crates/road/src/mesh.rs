//! Triangles with no renderer attached.

use glam::{DVec3, Vec3};

/// Positions snap to this many steps a metre and anchors to whole metres. Their sum is then
/// exact in `f32` for 16 km around the drawing origin, so meshes that meet share their edge to
/// the bit and no crack can open.
const GRID: f64 = 1024.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// Metres from the mesh's anchor.
    pub position: Vec3,
    pub normal: Vec3,
    /// Where it is in its surface's pattern.
    pub coords: [f32; 4],
    /// A colour and one more number, whose meaning is its surface's.
    pub finish: [f32; 4],
    /// Lamp light that reaches it, then the share of the sky that it sees.
    pub light: [f32; 4],
}

/// Triangles, anticlockwise from outside, about an anchor in the world.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub anchor: DVec3,
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
}

impl Mesh {
    /// An empty mesh anchored at the whole metre nearest to `place`.
    pub fn near(place: DVec3) -> Self {
        Self { anchor: place.round(), ..Self::default() }
    }

    /// Adds a vertex at a world position, under the open sky, and gives its index.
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

    /// Adds two triangles, leaving out one whose corners have fallen together.
    pub fn quad(&mut self, [a, b, c, d]: [u32; 4]) {
        for triangle in [[a, b, c], [a, c, d]] {
            let [p, q, r] = triangle.map(|i| self.vertices[i as usize].position);
            if p != q && q != r && r != p {
                self.indices.extend(triangle);
            }
        }
    }

    /// Adds a flat face whose coords are metres along its first and last edges.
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

    /// Adds a closed solid between two four-cornered ends, each anticlockwise seen from
    /// beyond `top`.
    pub fn solid(&mut self, bottom: [DVec3; 4], top: [DVec3; 4], finish: [f32; 4]) {
        for i in 0..4 {
            let next = (i + 1) % 4;
            self.face([bottom[i], bottom[next], top[next], top[i]], finish);
        }
        self.face(top, finish);
        self.face([bottom[3], bottom[2], bottom[1], bottom[0]], finish);
    }

    /// Adds a closed bar from one point to another, `size[0]` metres wide toward `across` and
    /// `size[1]` deep.
    pub fn bar(&mut self, [from, to]: [DVec3; 2], across: DVec3, size: [f64; 2], finish: [f32; 4]) {
        let along = (to - from).normalize();
        let deep = along.cross(across).normalize();
        let (u, v) = (deep.cross(along) * size[0] / 2.0, deep * size[1] / 2.0);
        let end = |at: DVec3| [at - u - v, at + u - v, at + u + v, at - u + v];
        self.solid(end(from), end(to), finish);
    }

    /// A vertex's position in the world.
    pub fn world(&self, vertex: &Vertex) -> DVec3 {
        self.anchor + vertex.position.as_dvec3()
    }
}
