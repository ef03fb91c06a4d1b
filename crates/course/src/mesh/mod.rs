//! Pieces and land as plain triangles, with the lamps' light baked into their vertices.
//!
//! Nothing here touches a renderer, so it runs on any thread and in any test.

mod circuit;
mod deck;
mod fittings;
mod junction;
mod light;
mod pass;
mod plain;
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
pub use plain::plain_ground;
pub(crate) use terrain::GROUND_CELL;
pub use terrain::{TILE_SIZE, Tile};
pub(crate) use tunnel::arch as tunnel_arch;
pub use tunnel::lane_signals;

/// Metres after which every pattern along a road repeats. Distances are wrapped by it before
/// they become `f32`, so markings are as sharp at 1,000 km as at the start.
const PATTERN_PERIOD: f64 = 960.0;
/// Metres between rings: 1 cm from true on the tightest bend, and ten to a pool of lamp light.
const RING_SPACING: f64 = 6.0;
/// The same for side roads, which are most of what is drawn and are never seen as closely.
const SIDE_RING_SPACING: f64 = 20.0;

/// What a mesh is made of, which fixes what its vertices' `coords` and `finish` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Surface {
    /// Coords: lateral offset, distance, left and right edge lines. Finish: the side of a gore's
    /// hatching (-1, 0 or 1) first.
    Asphalt,
    /// Coords: metres from the left wall, distance, metres from the right wall and from the
    /// racing line. Finish: 1 for a kerb, a chequered line and a loop, in turn.
    Circuit,
    /// Barriers and the slab. Coords: height, distance, and the side of a barrier's inner face
    /// (-1, 0 or 1). Finish: colour.
    Concrete,
    /// Poles, piers, gantries and portals. Finish: colour, then how strongly it glows.
    Fittings,
    /// A tunnel's inside. Coords: height, distance, metres round the arch from the nearer lamps.
    Lining,
    /// Normal: the distance at which it starts to blend into its parent, the rise to there, and the
    /// distance at which it has. Coords: x and z, then the place across a tunnel's bore (±1 at its
    /// sides) and above its road. Finish: colour and depth of water. Light: lamps, town and strata.
    Terrain,
    /// Coords: metres along and up a wall, then its building's whole number; or for a turbine's
    /// blade, its place about the hub and a last 1. Finish: a colour, then the share of its
    /// windows that are lit, 0 for a plain solid, or below 0 how strongly it glows.
    Props,
    /// The same, seen to the horizon.
    Landmarks,
}

/// A light that is seen as a halo, and as a streak on a wet road if it has a foot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glow {
    pub position: DVec3,
    /// The road's surface below it.
    pub foot: Option<DVec3>,
    /// Linear RGB.
    pub colour: Vec3,
    /// Metres from its centre to the edge of its halo.
    pub radius: f64,
}

/// Everything to draw for one piece or tile. All of its meshes have one anchor.
#[derive(Debug, Default)]
pub struct Model {
    pub meshes: Vec<(Surface, Mesh)>,
    pub glows: Vec<Glow>,
}

/// A piece's road, structures and fittings.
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
    if let Some(crossing) = junction::of(course, piece) {
        junction::pave(&mut raced, crossing);
        junction::close_off(&mut fittings, &mut glows, crossing, piece);
        meshes.push((Surface::Concrete, junction::barriers(blank(), crossing)));
    } else if piece.paving == Paving::Pass {
        meshes.push((Surface::Asphalt, pass::asphalt(blank(), &stations)));
        let walls = match segment.kind {
            Kind::Tunnel => deck::concrete(blank(), &stations),
            _ => pass::walls(course, piece, &stations, &mut fittings),
        };
        meshes.push((Surface::Concrete, walls));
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

/// The triangles of a piece that a tumbling thing can hit: the very ones that are drawn.
pub fn solid_mesh(piece: &Piece) -> Mesh {
    let stations = ring_stations(piece);
    let deck = deck::concrete(
        deck::asphalt(Mesh::near(piece.segment.curve().start), &stations),
        &stations,
    );
    if piece.segment.kind == Kind::Tunnel { tunnel::lining(deck, &stations) } else { deck }
}

/// What a tile of the world can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    Ground,
    Props,
    Landmarks,
}

pub fn tile_model(course: &Course, layer: Layer, tile: Tile) -> Model {
    let mut glows = Vec::new();
    let (surface, mesh) = match layer {
        Layer::Ground => (Surface::Terrain, terrain::build(course, tile)),
        Layer::Props => (Surface::Props, props::build(course, tile, false, &mut glows)),
        Layer::Landmarks => (Surface::Landmarks, props::build(course, tile, true, &mut glows)),
    };
    Model { meshes: vec![(surface, mesh)], glows }
}

/// The road where a ring stands.
struct Station {
    s: f64,
    frame: Frame,
    edges: road::Edges,
    /// The distance, wrapped by the pattern's period at the segment's start.
    pattern: f32,
    /// The side that a gore leaves open, and the lateral offset of its seam.
    seam: Option<(road::Side, f64)>,
}

impl Station {
    fn ring(&self, profile: Vec<ProfilePoint>) -> Ring {
        Ring { frame: self.frame, profile }
    }
}

/// Rings stand at the ends and at multiples of the spacing, so a gore's two halves match.
fn ring_stations(piece: &Piece) -> Vec<Station> {
    let segment = &piece.segment;
    let spacing = match (piece.paving, piece.role) {
        (Paving::Freeway, Role::Main) => RING_SPACING,
        (Paving::Freeway, _) => SIDE_RING_SPACING,
        _ => spacing_for_bends(segment),
    };
    stations_over(segment, segment.start..segment.end(), spacing)
}

/// A chord `c` of a circle of radius `r` strays from it by `c²/8r`, which is kept to 2 cm.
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

/// A profile of flat faces through `corners`. `coords` is given each point and its face's number.
fn faceted(corners: &[DVec2], coords: impl Fn(DVec2, usize) -> [f32; 4]) -> Vec<ProfilePoint> {
    let face = |(number, ends): (usize, &[DVec2])| {
        let normal = (ends[1] - ends[0]).perp().normalize_or(DVec2::Y);
        [ends[0], ends[1]].map(|at| ProfilePoint { at, normal, coords: coords(at, number) })
    };
    corners.windows(2).enumerate().flat_map(face).collect()
}
