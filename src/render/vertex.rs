//! A vertex's numbers mean different things on each surface, as `course::mesh::Surface` lists. This
//! module gives names to the ones that the game reads.

use bevy::math::Vec3;
use road::Vertex;

/// The ground counts as far from any tunnel below this height over a tunnel's road, in metres. The
/// mesh gives such ground a height of -1,000.
const NO_TUNNEL_BELOW: f32 = -500.0;

pub struct TerrainVertex {
    pub colour: Vec3,
    /// Water is this many metres deep here. Dry land has a negative depth.
    pub water_depth: f32,
    pub lamp_light: f32,
    /// This share of the ground is town.
    pub town: f32,
    /// The parent tile's surface is this many metres higher.
    pub rise_to_parent: f32,
    /// This goes from -1 at one wall of the nearest tunnel to 1 at the other.
    pub across_tunnel: f32,
    /// The ground is this many metres above the nearest tunnel's road.
    pub above_tunnel_road: f32,
}

impl TerrainVertex {
    pub fn of(vertex: &Vertex) -> TerrainVertex {
        let [_, _, across_tunnel, above_tunnel_road] = vertex.coords;
        let [red, green, blue, water_depth] = vertex.finish;
        let [lamp_light, town, ..] = vertex.light;
        TerrainVertex {
            colour: Vec3::new(red, green, blue),
            water_depth,
            lamp_light,
            town,
            rise_to_parent: vertex.normal.y,
            across_tunnel,
            above_tunnel_road,
        }
    }

    pub fn is_near_a_tunnel(&self) -> bool {
        self.above_tunnel_road > NO_TUNNEL_BELOW
    }
}

pub fn is_hatched_asphalt(vertex: &Vertex) -> bool {
    let [hatched_side, ..] = vertex.finish;
    hatched_side != 0.0
}

pub fn is_kerb(vertex: &Vertex) -> bool {
    let [kerb, ..] = vertex.finish;
    kerb > 0.0
}

pub fn is_chequered_line(vertex: &Vertex) -> bool {
    let [_, chequer, ..] = vertex.finish;
    chequer > 0.0
}

pub fn is_shining_fitting(vertex: &Vertex) -> bool {
    let [.., glow] = vertex.finish;
    glow > 0.0
}

/// Scenery stores a glow as a negative share of lit windows.
pub fn is_shining_scenery(vertex: &Vertex) -> bool {
    let [.., lit_windows] = vertex.finish;
    lit_windows < 0.0
}

pub fn is_wall_with_windows(vertex: &Vertex) -> bool {
    let [.., lit_windows] = vertex.finish;
    lit_windows > 0.0
}
