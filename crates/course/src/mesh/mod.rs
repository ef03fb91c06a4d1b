//! Pieces and land as plain triangles, with the lamps' light baked into their vertices.
//!
//! Nothing here touches a renderer, so it runs on any thread and in any test.

mod circuit;
mod crossing;
mod deck;
mod fittings;
mod light;
mod plain_ground;
mod props;
mod stands;
mod terrain;
mod tunnel;
mod vertical_loop;

use std::ops::Range;

use glam::{DVec2, DVec3, Vec3};
use road::{Frame, Kind, Mesh, ProfilePoint, Ring, Segment};

use crate::{Course, Paving, Piece, Role};
pub use deck::SLAB_DEPTH;
pub use plain_ground::plain_ground;
pub(crate) use terrain::GROUND_CELL;
pub use terrain::{TILE_SIZE, Tile};
pub(crate) use tunnel::arch as tunnel_arch;
pub use tunnel::lane_signals;

/// Every pattern along a road repeats after this many metres. Distances are wrapped by it before
/// they become `f32`, so markings are as sharp at 1,000 km as at the start.
const PATTERN_PERIOD: f64 = 960.0;
/// The main road's rings are this many metres apart. The mesh is then within about 1 cm of the
/// tightest bend, and there are ten rings from one pole to the next on the same side.
const RING_SPACING: f64 = 6.0;
/// A side road's rings are this many metres apart. Side roads are most of what is drawn, and are
/// never seen as closely.
const SIDE_RING_SPACING: f64 = 20.0;

/// What a mesh is made of, which fixes what its vertices' `coords` and `finish` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Surface {
    /// Pavement with lanes.
    ///
    /// - `coords`: the lateral offset, the distance, and the offsets of the left and right edge
    ///   lines.
    /// - `finish`: first the side of a gore's hatching, which is -1, 0 or 1.
    Asphalt,
    /// Pavement without lanes, on a track or in a crossing.
    ///
    /// - `coords`: metres from the left wall, the distance, metres from the right wall, and metres
    ///   from the racing line.
    /// - `finish`: three flags that are 1 on a kerb, on a chequered line and in a loop.
    Circuit,
    /// The barriers and the slab under the pavement.
    ///
    /// - `coords`: the height, the distance, and the side of a barrier's inner face (-1, 0 or 1).
    /// - `finish`: the colour.
    Concrete,
    /// Poles, piers, gantries and portals.
    ///
    /// - `finish`: the colour, and then how strongly it glows.
    Fittings,
    /// The inside of a tunnel.
    ///
    /// - `coords`: the height, the distance, and metres round the arch from the nearer lamps.
    Lining,
    /// The ground. With distance from the camera, a tile blends into its coarser parent tile.
    ///
    /// - `normal`: the distance at which that blend starts, the rise to the parent's surface, and
    ///   the distance at which the blend ends.
    /// - `coords`: x, z, the position across a tunnel's bore (±1 at its sides), and the height
    ///   above that tunnel's road.
    /// - `finish`: the colour, and then the depth of water.
    /// - `light`: the lamps' light, the share that is town, and the strength of the strata.
    Terrain,
    /// Buildings, trees and other scenery near the road.
    ///
    /// - `coords`: metres along and up a wall, and then a whole number for its building. On a
    ///   turbine's blade, they are the x and y from the hub, 0 and 1.
    /// - `finish`: the colour, and then one number. Above 0 it is the share of windows that are
    ///   lit, at 0 the surface is plain, and below 0 it is how strongly the surface glows.
    Props,
    /// Tall scenery that is seen as far as the horizon. Its vertices are like those of `Props`.
    Landmarks,
}

/// A light that is seen as a halo, and as a streak on a wet road if it has a foot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glow {
    /// The light's position in the world.
    pub position: DVec3,
    /// The point below it on the surface that reflects it, if there is one.
    pub foot: Option<DVec3>,
    /// The colour in linear RGB, scaled by the brightness.
    pub colour: Vec3,
    /// The radius of the halo, in metres.
    pub radius: f64,
}

/// Everything that is drawn for one piece or one tile.
#[derive(Debug, Default)]
pub struct Model {
    /// The meshes, each with the surface that it shows. All have the same anchor.
    pub meshes: Vec<(Surface, Mesh)>,
    /// The halos of the model's lights.
    pub glows: Vec<Glow>,
}

/// Builds a piece's road, structures and fittings, with the lamps' light baked in.
pub fn piece_model(course: &Course, piece: &Piece) -> Model {
    let segment = &piece.segment;
    let blank = || Mesh::near(segment.curve().start);
    let stations = ring_stations(piece);
    let (mut fittings, mut glows) = (blank(), Vec::new());
    fittings::build(piece, &mut fittings, &mut glows);
    fittings::close_ends(piece, course.ends(), &mut fittings);
    circuit::fit_out(course, piece, &mut fittings, &mut glows);
    if segment.kind == Kind::Loop {
        vertical_loop::fit_out(segment, &stations, &mut fittings, &mut glows);
    }

    let mut meshes = Vec::new();
    let mut raced =
        course.race().map_or_else(blank, |race| circuit::paving(blank(), race, piece, &stations));
    if let Some(crossing) = crossing::of(course, piece) {
        crossing::pave(&mut raced, crossing);
        crossing::close_off(&mut fittings, &mut glows, crossing, piece);
        meshes.push((Surface::Concrete, crossing::barriers(blank(), crossing)));
    } else {
        if piece.paving != Paving::Circuit {
            meshes.push((Surface::Asphalt, deck::asphalt(blank(), &stations)));
        }
        meshes.push((Surface::Concrete, deck::concrete(blank(), &stations)));
    }
    meshes.push((Surface::Circuit, raced));
    if segment.kind == Kind::Tunnel {
        meshes.push((Surface::Lining, tunnel::lining(blank(), &stations)));
        tunnel::fit_out(piece, &stations, &mut fittings, &mut glows);
    }
    meshes.push((Surface::Fittings, fittings));
    meshes.retain(|(_, mesh)| !mesh.indices.is_empty());

    let lamps = course.lamps_on(piece);
    for (surface, mesh) in &mut meshes {
        light::bake(*surface, mesh, piece, &lamps);
    }
    Model { meshes, glows }
}

/// Builds the triangles of a piece that a tumbling object can hit. They are made by the same code
/// as those that are drawn.
pub fn solid_mesh(piece: &Piece) -> Mesh {
    let stations = ring_stations(piece);
    let deck = deck::concrete(
        deck::asphalt(Mesh::near(piece.segment.curve().start), &stations),
        &stations,
    );
    if piece.segment.kind == Kind::Tunnel { tunnel::lining(deck, &stations) } else { deck }
}

/// One of the models that a tile of the world has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    /// The land and the water.
    Ground,
    /// Small scenery, which is seen only near the camera.
    Props,
    /// Tall scenery, which is seen from far away.
    Landmarks,
}

/// Builds one layer of a tile.
pub fn tile_model(course: &Course, layer: Layer, tile: Tile) -> Model {
    let mut glows = Vec::new();
    let (surface, mesh) = match layer {
        Layer::Ground => (Surface::Terrain, terrain::build(course, tile)),
        Layer::Props => (Surface::Props, props::build(course, tile, false, &mut glows)),
        Layer::Landmarks => (Surface::Landmarks, props::build(course, tile, true, &mut glows)),
    };
    Model { meshes: vec![(surface, mesh)], glows }
}

/// The road at the distance where one ring of a mesh stands.
struct Station {
    s: f64,
    frame: Frame,
    edges: road::Edges,
    /// The distance for patterns, which is wrapped by `PATTERN_PERIOD` at the segment's start.
    pattern: f32,
    /// The side that a gore leaves open, and the lateral offset of its seam.
    seam: Option<(road::Side, f64)>,
}

impl Station {
    fn ring(&self, profile: Vec<ProfilePoint>) -> Ring {
        Ring { frame: self.frame, profile }
    }
}

/// Returns the stations of a piece's rings. They are at its ends and at multiples of the spacing,
/// so that the two halves of a gore match.
fn ring_stations(piece: &Piece) -> Vec<Station> {
    let segment = &piece.segment;
    let spacing = match (piece.paving, piece.role) {
        (Paving::Freeway, Role::Main) => RING_SPACING,
        (Paving::Freeway, _) => SIDE_RING_SPACING,
        _ => spacing_for_bends(segment),
    };
    stations_over(segment, segment.start..segment.end(), spacing)
}

/// Returns a ring spacing that keeps the mesh within about 2 cm of the curve. A chord `c` strays
/// from a circle of radius `r` by `c²/8r`.
fn spacing_for_bends(segment: &Segment) -> f64 {
    let frames =
        (0..=16).map(|i| segment.frame(segment.start + segment.length * f64::from(i) / 16.0));
    let tightest = frames.map(|frame| libm::hypot(frame.curvature, frame.dip)).fold(0.0, f64::max);
    (0.16 / tightest).sqrt().clamp(1.5, RING_SPACING)
}

fn stations_over(segment: &Segment, span: Range<f64>, spacing: f64) -> Vec<Station> {
    let Range { start, end } = span;
    let multiples =
        (libm::ceil((start + 1.0) / spacing) as i64..).map(|count| count as f64 * spacing);
    let distances =
        [start].into_iter().chain(multiples.take_while(|s| *s < end - 1.0)).chain([end]);
    let station = |s: f64| {
        let frame = segment.frame(s);
        Station {
            s,
            frame,
            edges: segment.edges(s),
            pattern: (segment.start.rem_euclid(PATTERN_PERIOD) + s - segment.start) as f32,
            seam: segment.gore.map(|gore| (gore.open, gore.seam(&frame))),
        }
    };
    distances.map(station).collect()
}

/// Returns a profile of flat faces through `corners`. `coords` is called with each point and the
/// number of its face.
fn faceted(corners: &[DVec2], coords: impl Fn(DVec2, usize) -> [f32; 4]) -> Vec<ProfilePoint> {
    let face = |(number, ends): (usize, &[DVec2])| {
        let normal = (ends[1] - ends[0]).perp().normalize_or(DVec2::Y);
        [ends[0], ends[1]].map(|at| ProfilePoint { at, normal, coords: coords(at, number) })
    };
    corners.windows(2).enumerate().flat_map(face).collect()
}
