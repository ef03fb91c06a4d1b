//! A tile of ground, at one of three levels of detail.
//!
//! Each vertex also knows where the next coarser tile's surface is. The shader slides it there
//! with distance, so a tile has become its parent before it is swapped for it: no crack and no pop.

use glam::{DVec2, DVec3, I64Vec2, Vec3, Vec3Swizzles};
use land::{SEA_LEVEL, noise};
use region::{Biome, Spot};
use road::{
    BARRIER_WIDTH, Kind, Mesh, Side,
    ease::{lerp, smooth_between},
};

use super::tunnel::SHELL;
use crate::{Course, District, Ground, Lamp, LampKind, Paving, Place};

/// Metres along the side of the finest tile.
pub const TILE_SIZE: f64 = 256.0;
const CELLS: usize = 16;
/// Metres between the finest tile's vertices.
pub(crate) const GROUND_CELL: f64 = TILE_SIZE / CELLS as f64;
/// This is so far below any bore that no triangle with such a corner is cut.
const NO_BORE: [f32; 2] = [0.0, -1000.0];

/// A square of the world. Level 0 is the finest, and each level's side is twice the last's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile {
    /// Its level of detail, from 0 to [`Tile::COARSEST`].
    pub level: u8,
    /// Its place in the grid of its level, counted east and south from the origin.
    pub at: I64Vec2,
}

impl Tile {
    /// The level of the largest tiles.
    pub const COARSEST: u8 = 2;

    /// Gives the tile of a level that holds a place.
    pub fn holding(level: u8, place: DVec2) -> Tile {
        Tile { level, at: (place / Tile { level, at: I64Vec2::ZERO }.size()).floor().as_i64vec2() }
    }

    /// Gives the length of its side, in metres.
    pub fn size(self) -> f64 {
        TILE_SIZE * f64::from(1u8 << self.level)
    }

    /// Gives its north-west corner, at a height of zero.
    pub fn corner(self) -> DVec3 {
        DVec3::new(self.at.x as f64, 0.0, self.at.y as f64) * self.size()
    }

    /// Gives its middle, at a height of zero.
    pub fn centre(self) -> DVec3 {
        self.corner() + DVec3::new(0.5, 0.0, 0.5) * self.size()
    }

    /// Metres from a place to its nearest point.
    pub fn distance(self, place: DVec2) -> f64 {
        ((place - self.centre().xz()).abs() - self.size() / 2.0).max(DVec2::ZERO).length()
    }

    /// Gives the four tiles of the next finer level that cover it.
    ///
    /// # Panics
    /// If it is of the finest level.
    pub fn children(self) -> [Tile; 4] {
        [(0, 0), (1, 0), (0, 1), (1, 1)]
            .map(|offset| Tile { level: self.level - 1, at: 2 * self.at + I64Vec2::from(offset) })
    }

    /// The distances from the camera between which a tile of this level turns into its parent.
    /// The second level starts only beyond the furthest corner of the first.
    pub fn blend_range(self) -> (f64, f64) {
        [(720.0, 1000.0), (1850.0, 2150.0), (1e5, 2e5)][usize::from(self.level)]
    }
}

pub(super) fn build(course: &Course, tile: Tile) -> Mesh {
    const SIDE: usize = CELLS + 1;
    let cell = tile.size() / CELLS as f64;
    // Only the finest level is cut and filled. Further off, no road is drawn.
    let ground = match tile.level {
        0 => course.ground(tile.centre(), tile.size()),
        _ => Ground { land: course.land(tile.centre(), tile.size()), pieces: Vec::new() },
    };
    let place =
        |i: usize| tile.corner() + DVec3::new((i % SIDE) as f64, 0.0, (i / SIDE) as f64) * cell;
    let spots: Vec<Option<Spot>> = (0..SIDE * SIDE)
        .map(|i| course.region().map(|region| region.spot(place(i).xz())))
        .collect();
    let height =
        |i: usize| spots[i].map_or_else(|| ground.land.height(place(i).xz()), |spot| spot.height);
    let natural: Vec<f64> = (0..SIDE * SIDE).map(height).collect();
    let water = |i: usize| spots[i].and_then(|spot| spot.water).unwrap_or(SEA_LEVEL);

    let snow_line = snow_line(course);

    let mut mesh = Mesh::near(tile.corner());
    for i in 0..SIDE * SIDE {
        let bed = ground.shaped(place(i), natural[i]);
        let point = place(i).with_y(bed.max(water(i)));
        // An odd vertex lies halfway along an edge or a diagonal of its parent's grid.
        let step = i % SIDE % 2 + i / SIDE % 2 * SIDE;
        let coarse =
            [i - step, i + step].map(|i| natural[i].max(water(i))).iter().sum::<f64>() / 2.0;
        let ([across, above], local) = (bore(&ground, point), point - tile.corner());
        let Surfacing { colour, town, strata } = match (spots[i], snow_line) {
            (Some(spot), _) => {
                Surfacing { colour: biome_colour(spot.biome), town: 0.0, strata: 0.15 }
            }
            (None, Some(snow_line)) => mountainside(course, point, snow_line),
            (None, None) => of_districts(course, &ground, point.xz()),
        };
        // A river's bank may be far above the sea, and is still only just dry.
        let depth = if spots[i].is_some() { (water(i) - bed).max(-1.0) } else { SEA_LEVEL - bed };
        let (from, to) = tile.blend_range();
        let index = mesh.vertex(
            point,
            DVec3::new(from, coarse - point.y, to),
            [local.x as f32, local.z as f32, across, above],
            colour.extend(depth as f32).to_array(),
        );
        mesh.vertices[index as usize].light = [lamp_light(&ground, point), town, strata, 1.0];
    }
    let width = SIDE as u32;
    for i in (0..width - 1).flat_map(|row| (0..width - 1).map(move |column| row * width + column)) {
        mesh.quad([i, i + width, i + width + 1, i + 1]);
    }
    mesh
}

/// The height of the finest tile's own triangles, which on a cliff is metres from the ground's,
/// and their slope there.
pub(super) fn drawn_height(ground: &Ground, point: DVec3) -> (f64, f64) {
    let cell = (point / GROUND_CELL).floor();
    let within = point / GROUND_CELL - cell;
    let corner = |offset: DVec3| ground.height((cell + offset) * GROUND_CELL);
    let (far, near) = (within.x.max(within.z), within.x.min(within.z));
    let third = corner(if within.x > within.z { DVec3::X } else { DVec3::Z });
    let first = corner(DVec3::ZERO);
    let rises = DVec2::new(third - first, corner(DVec3::X + DVec3::Z) - third);
    (first + rises.x * far + rises.y * near, rises.length() / GROUND_CELL)
}

/// What the ground looks like at one place.
struct Surfacing {
    colour: Vec3,
    /// How much of it is town, from 0 to 1.
    town: f32,
    /// How banded its rock is, from 0 to 1. No snow lies where this is a half or more.
    strata: f32,
}

/// The height above which a pass has snow, or `None` if the course is no pass.
///
/// A track's heights count from its lowest point and not from the sea, so the line is set by the
/// road, a little above its summit.
pub(super) fn snow_line(course: &Course) -> Option<f64> {
    let segments = course.race()?.road().segments();
    let summit = || segments.iter().map(|segment| segment.curve().start.y).fold(0.0, f64::max);
    let is_pass = course.piece(Place { s: 0.0, branch: Side::Left }).paving == Paving::Pass;
    is_pass.then(|| (summit() + 110.0).max(300.0))
}

/// Forest gives way to meadow and then to scree, in patches, as the snow gets nearer.
fn mountainside(course: &Course, point: DVec3, snow_line: f64) -> Surfacing {
    let patch = |size: f64| noise(course.seed().of("mountainside"), point.xz(), size);
    let below_snow = snow_line - point.y + 70.0 * patch(170.0);
    let green = biome_colour(Biome::Forest)
        .lerp(biome_colour(Biome::Meadow), (0.55 + 0.9 * patch(90.0)).clamp(0.0, 1.0) as f32);
    // The higher the pass, the more of it is bare.
    let bare = (0.22 * snow_line).max(160.0);
    let scree = smooth_between(bare, 20.0, below_snow).max(smooth_between(0.25, 0.55, patch(37.0)));
    Surfacing {
        colour: green.lerp(1.3 * biome_colour(Biome::Rock), scree as f32),
        town: 0.0,
        strata: lerp(0.1, 0.5, smooth_between(-50.0, 30.0, below_snow)) as f32,
    }
}

fn of_districts(course: &Course, ground: &Ground, place: DVec2) -> Surfacing {
    let (mut colour, mut town, mut strata) = (Vec3::ZERO, 0.0, 0.0);
    for (country, share) in ground.land.countries(place) {
        let (cover, share) = (&District::ALL[country].character().ground, share as f32);
        colour += cover.colour * share;
        town += cover.town * share;
        strata += cover.strata * share;
    }
    Surfacing { colour, town: built_up(course, place, town.into()) as f32, strata }
}

fn biome_colour(biome: Biome) -> Vec3 {
    match biome {
        Biome::Water | Biome::Beach => Vec3::new(0.2, 0.19, 0.15),
        Biome::Meadow => Vec3::new(0.10, 0.15, 0.085),
        Biome::Forest => Vec3::new(0.05, 0.09, 0.07),
        Biome::Heath => Vec3::new(0.13, 0.115, 0.11),
        Biome::Rock => Vec3::new(0.16, 0.16, 0.18),
        Biome::Snow => Vec3::new(0.7, 0.75, 0.85),
    }
}

/// Gives how built up a place is, from 0 to 1, when a `share` of the land is gathered into towns.
pub(super) fn built_up(course: &Course, place: DVec2, share: f64) -> f64 {
    let rarity = 0.5 + 0.5 * noise(course.seed().of("towns"), place, 700.0);
    smooth_between(0.0, 0.12, 1.6 * share - rarity)
}

/// Where a vertex is against the nearest tunnel. The shader cuts away the ground inside the
/// tunnel's shell, which makes an exact hole at a portal from a coarse grid.
fn bore(ground: &Ground, point: DVec3) -> [f32; 2] {
    let tunnels = ground
        .roads_within(point, 3.0 * GROUND_CELL)
        .filter(|(piece, _)| piece.segment.kind == Kind::Tunnel);
    tunnels.min_by(|a, b| a.1.outside.total_cmp(&b.1.outside)).map_or(NO_BORE, |(piece, near)| {
        let edges = piece.segment.edges(near.s);
        let across =
            (near.lateral - edges.middle()) / (edges.half_width() + BARRIER_WIDTH + SHELL / 2.0);
        [across as f32, (point.y - piece.segment.frame(near.s).point(near.lateral, 0.0).y) as f32]
    })
}

fn lamp_light(ground: &Ground, point: DVec3) -> f32 {
    let near = ground
        .pieces
        .iter()
        .filter(|piece| piece.segment.may_reach(point, LampKind::Flood.reach()));
    let lamps = near.flat_map(|piece| &piece.lamps).filter(|lamp| lamp.kind.is_outdoors());
    // Floodlights are aimed at the road.
    let spill = |lamp: &Lamp| if lamp.kind == LampKind::Flood { 0.25 } else { 1.0 };
    lamps.map(|lamp| spill(lamp) * lamp.light_at(point).max_element()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::CourseId;

    #[test]
    fn props_stand_on_the_very_triangles_that_are_drawn() {
        let course = Course::new(CourseId::Freeway("feet".parse().unwrap()));
        for tile in (0..30).map(|step| Tile { level: 0, at: I64Vec2::new(step % 5 - 2, -4 * step) })
        {
            let (mesh, ground) = (build(&course, tile), course.ground(tile.centre(), TILE_SIZE));
            for corners in mesh.indices.as_chunks::<3>().0.iter().step_by(7) {
                let [a, b, c] = corners.map(|index| mesh.world(&mesh.vertices[index as usize]));
                let point = 0.2 * a + 0.3 * b + 0.5 * c;
                let dry = a.y.min(b.y).min(c.y) > SEA_LEVEL;
                assert!(!dry || (drawn_height(&ground, point).0 - point.y).abs() < 0.01, "{point}");
            }
        }
    }
}
