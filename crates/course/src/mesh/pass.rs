//! A mountain road's surface, its stone walls and its guard rails.
//!
//! Where the hill rises beside the road, a wall holds it back. Where the land falls away, the road
//! stands on a wall and has a rail along its edge.

use glam::{DVec2, DVec3};
use road::{
    BARRIER_HEIGHT, BARRIER_WIDTH, LANE_WIDTH, Mesh, ProfilePoint, Side,
    ease::{lerp, smooth_between},
    sweep,
};

use super::{SLAB_DEPTH, Station, deck, faceted, fittings::STEEL, terrain::drawn_height};
use crate::{Course, Ground, LampKind, Piece, furnish::Fixture};

/// Metres above the road of the kerb under a rail, and of a wall against the hill.
const KERB_HEIGHT: f64 = 0.25;
const WALL_HEIGHT: f64 = 2.5;
/// Metres from one course of stones to the next, and the most courses below the road.
const COURSE_HEIGHT: f64 = 0.75;
const MOST_COURSES: i32 = 14;
/// Stones are so many times shorter than the concrete panels that their shader draws.
const STONES_PER_PANEL: f32 = 4.0;
const STONE: [f32; 3] = [0.30, 0.27, 0.23];
const GALVANISED: [f32; 4] = [0.62, 0.64, 0.68, 0.0];
/// A guard rail's section, in metres outward from the road's edge and up from its surface.
const RAIL: [[f64; 2]; 6] =
    [[0.12, 0.48], [0.03, 0.56], [0.11, 0.66], [0.03, 0.76], [0.12, 0.84], [0.12, 0.48]];
const POST_SPACING: f64 = 3.0;

/// The wall on one side at one station, in metres above the road.
struct Wall {
    top: f64,
    foot: f64,
}

/// Draws two lanes, whatever the road's width. Each half is a freeway's right-hand lane, which
/// gives a dashed line in the middle and a white one at each edge.
pub(super) fn asphalt(mut mesh: Mesh, stations: &[Station]) -> Mesh {
    const EDGE_LINE: f32 = LANE_WIDTH as f32 - 0.1;
    for side in Side::BOTH {
        let ring = |station: &Station| {
            let edge = side.pick(station.edges.walls);
            let point = |share: f64| ProfilePoint {
                at: DVec2::new(lerp(station.edges.middle(), edge, share), 0.0),
                normal: DVec2::Y,
                // The two halves take their puddles from different parts of the pattern.
                coords: [
                    share as f32 * (EDGE_LINE + 0.3),
                    station.pattern + side.pick([24.0, 0.0]),
                    -100.0,
                    EDGE_LINE,
                ],
            };
            station.ring(side.pick([[1.0, 0.5, 0.0], [0.0, 0.5, 1.0]]).map(point).into())
        };
        sweep(&mut mesh, stations.iter().map(ring), [0.0; 4]);
    }
    mesh
}

/// Gives the walls and rails, and adds the rails' posts to `fittings`.
pub(super) fn walls(
    course: &Course,
    piece: &Piece,
    stations: &[Station],
    fittings: &mut Mesh,
) -> Mesh {
    let segment = &piece.segment;
    let ground = course.ground(segment.curve().position(0.5), segment.length);
    let mut mesh = Mesh::near(segment.curve().start);
    for side in Side::BOTH {
        let walls: Vec<Wall> =
            stations.iter().map(|station| wall(&ground, station, side)).collect();
        masonry(&mut mesh, stations, &walls, side);
        if walls.iter().any(|wall| wall.top < 1.0) {
            let section = |station: &Station| {
                let coords =
                    |at: DVec2| [at.y as f32 - 0.08, station.pattern, side.sign() as f32, 0.0];
                strip(station, side, &RAIL, coords)
            };
            sweep(&mut mesh, stations.iter().map(section), GALVANISED);
            posts(fittings, piece, side);
        }
    }
    deck::underside(&mut mesh, stations);
    mesh
}

fn wall(ground: &Ground, station: &Station, side: Side) -> Wall {
    let beside = |metres: f64| {
        station.frame.point(side.pick(station.edges.walls) + side.sign() * metres, 0.0)
    };
    let above = |point: DVec3| drawn_height(ground, point).0 - point.y;
    let edge = beside(BARRIER_WIDTH);
    // Over another road the wall stops, and leaves a span for that road to pass through.
    let spans = ground.roads_within(edge, 0.4).any(|(_, near)| near.height < edge.y - 4.0);
    // On the outside of a bend the wall stays below the chevrons.
    let bend = smooth_between(1.0 / 400.0, 1.0 / 120.0, -side.sign() * station.frame.curvature);
    Wall {
        top: lerp(
            KERB_HEIGHT,
            lerp(WALL_HEIGHT, 1.0, bend),
            smooth_between(-0.5, 2.5, above(beside(9.0))),
        ),
        foot: if spans { -SLAB_DEPTH } else { (above(edge) - 2.0).min(-SLAB_DEPTH) },
    }
}

/// Lays each course as a strip of its own, with its own shade and its joints offset.
fn masonry(mesh: &mut Mesh, stations: &[Station], walls: &[Wall], side: Side) {
    let highest = walls.iter().map(|wall| wall.top).fold(0.0, f64::max);
    let deepest = walls.iter().map(|wall| wall.foot).fold(0.0, f64::min);
    let mut lay = |course: i32, corners: &dyn Fn(&Wall) -> [[f64; 2]; 2]| {
        let shade = 0.8 + 0.1 * (course * 3).rem_euclid(5) as f32;
        let [red, green, blue] = STONE.map(|part| part * shade);
        let ring = |(station, wall): (&Station, &Wall)| {
            let along = station.pattern * STONES_PER_PANEL + 15.0 * course as f32;
            strip(station, side, &corners(wall), |at| [at.y as f32, along, 0.0, 0.0])
        };
        sweep(mesh, stations.iter().zip(walls).map(ring), [red, green, blue, 0.0]);
    };
    let level = |course: i32| f64::from(course) * COURSE_HEIGHT;
    for course in (0..).take_while(|course| level(*course) < highest) {
        lay(course, &|wall| [course, course + 1].map(|edge| [0.0, level(edge).min(wall.top)]));
    }
    lay(8, &|wall| [[0.0, wall.top], [BARRIER_WIDTH, wall.top]]);
    lay(0, &|wall| [[BARRIER_WIDTH, wall.top], [BARRIER_WIDTH, 0.0]]);
    for course in (1..=MOST_COURSES).take_while(|course| level(1 - course) > deepest) {
        let bottom = if course == MOST_COURSES { deepest } else { level(-course) };
        lay(-course, &|wall| {
            [level(1 - course), bottom].map(|up| [BARRIER_WIDTH, up.max(wall.foot)])
        });
    }
}

/// A ring through corners that are given outward from one edge of the road, and upward.
fn strip(
    station: &Station,
    side: Side,
    corners: &[[f64; 2]],
    coords: impl Fn(DVec2) -> [f32; 4],
) -> road::Ring {
    let edge = side.pick(station.edges.walls);
    let mut corners: Vec<DVec2> =
        corners.iter().map(|[out, up]| DVec2::new(edge + side.sign() * out, *up)).collect();
    if side == Side::Left {
        corners.reverse();
    }
    station.ring(faceted(&corners, |at, _| coords(at)))
}

/// Lamps and chevrons are made to stand on a barrier, so each gets a post of that height too.
fn posts(mesh: &mut Mesh, piece: &Piece, side: Side) {
    let segment = &piece.segment;
    let mut post = |s: f64, out: f64, thickness: f64, height: f64| {
        let (frame, lateral) =
            (segment.frame(s), side.pick(segment.edges(s).walls) + side.sign() * out);
        mesh.bar(
            [0.2, height].map(|up| frame.point(lateral, up)),
            frame.forward,
            [thickness; 2],
            STEEL,
        );
    };
    let first = libm::ceil(segment.start / POST_SPACING) as i64;
    for s in (first..).map(|count| count as f64 * POST_SPACING).take_while(|s| *s < segment.end()) {
        post(s, 0.19, 0.12, 0.82);
    }
    for lamp in piece.lamps.iter().filter(|lamp| lamp.side == side && lamp.kind == LampKind::Street)
    {
        post(lamp.s, 0.7 * BARRIER_WIDTH, 0.26, BARRIER_HEIGHT);
    }
    for fixture in &piece.fixtures {
        if let Fixture::Chevron { side: own, s } = *fixture
            && own == side
        {
            post(s, 0.6 * BARRIER_WIDTH, 0.12, BARRIER_HEIGHT);
        }
    }
}
