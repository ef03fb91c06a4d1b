//! A tunnel's lining, its outer skin, its portals and what hangs inside.

use std::f64::consts::{FRAC_PI_4, PI};

use glam::{DVec2, DVec3, Vec3};
use road::{BARRIER_WIDTH, Edges, Frame, Kind, Lane, Mesh, ProfilePoint, Side, sweep};

use super::{
    Glow, Station, faceted,
    fittings::{DARK_METAL, glowing},
};
use crate::{CoverKind, Paving, Piece};

/// The walls are vertical up to this height, in metres, where the arch begins.
const WALL_HEIGHT: f64 = 4.0;
const CROWN_HEIGHT: f64 = 8.0;
/// The outer skin is this many metres outside the lining, at the walls and at the crown.
pub(super) const SHELL: f64 = 1.0;
pub(super) const SKIN_HEIGHT: f64 = CROWN_HEIGHT + SHELL;
const SIGNAL_HEIGHT: f64 = 5.75;
const ARCH_FACES: u8 = 12;
const PORTAL_CONCRETE: [f32; 4] = [0.36, 0.34, 0.34, 0.0];
const EXIT_GREEN: Vec3 = Vec3::new(0.05, 1.0, 0.42);

/// Returns the point of the lining that is `angle` radians round the arch from the top of the right
/// wall.
pub(crate) fn arch(edges: &Edges, angle: f64) -> DVec2 {
    let (sin, cos) = libm::sincos(angle);
    let half_width = edges.half_width() + BARRIER_WIDTH;
    DVec2::new(edges.middle() + half_width * cos, WALL_HEIGHT + (CROWN_HEIGHT - WALL_HEIGHT) * sin)
}

/// Returns the lining's points from the foot of the right wall to the foot of the left, each with
/// its angle.
fn outline(edges: &Edges) -> Vec<(DVec2, f64)> {
    let angles = (0..=ARCH_FACES).map(|face| PI * f64::from(face) / f64::from(ARCH_FACES));
    let foot = |angle: f64| (arch(edges, angle).with_y(0.0), angle);
    [foot(0.0)]
        .into_iter()
        .chain(angles.map(|angle| (arch(edges, angle), angle)))
        .chain([foot(PI)])
        .collect()
}

pub(super) fn lining(mut mesh: Mesh, stations: &[Station]) -> Mesh {
    let ring = |station: &Station| {
        let half_width = station.edges.half_width() + BARRIER_WIDTH;
        let point = |(at, angle): (DVec2, f64)| {
            let (sin, cos) = libm::sincos(angle);
            let from_lamps = (angle.min(PI - angle) - FRAC_PI_4) * half_width * 0.75
                + (at.y - WALL_HEIGHT).min(0.0);
            ProfilePoint {
                at,
                normal: -DVec2::new(cos / half_width, sin / (CROWN_HEIGHT - WALL_HEIGHT))
                    .normalize(),
                coords: [at.y as f32, station.pattern, from_lamps as f32, 0.0],
            }
        };
        station.ring(outline(&station.edges).into_iter().map(point).collect())
    };
    sweep(&mut mesh, stations.iter().map(ring), [0.0; 4]);
    mesh
}

/// Adds a tunnel's outer skin, its portals, its lane signals, its fans and its exit signs.
pub(super) fn fit_out(piece: &Piece, stations: &[Station], mesh: &mut Mesh, glows: &mut Vec<Glow>) {
    let segment = &piece.segment;
    let Some(bore) = piece.cover(segment.middle()).filter(|cover| cover.kind == CoverKind::Tunnel)
    else {
        return;
    };
    // The freeway's skin shows only where the hillside has been cut back from a portal.
    let deep = segment.start >= bore.span.start + 100.0 && segment.end() <= bore.span.end - 100.0;
    if !deep || piece.paving != Paving::Freeway {
        let skin = |station: &Station| {
            let [left, right] =
                [arch(&station.edges, PI).x - SHELL, arch(&station.edges, 0.0).x + SHELL];
            let corners = [(left, -3.0), (left, SKIN_HEIGHT), (right, SKIN_HEIGHT), (right, -3.0)]
                .map(DVec2::from);
            station.ring(faceted(&corners, |_, _| [0.0; 4]))
        };
        sweep(mesh, stations.iter().map(skin), PORTAL_CONCRETE);
    }
    for (s, outward) in [(bore.span.start, -1.0), (bore.span.end, 1.0)] {
        if s == segment.start || s == segment.end() {
            portal(mesh, &segment.frame(s), &segment.edges(s), outward);
        }
    }
    let (frame, edges) = (segment.frame(segment.middle()), segment.edges(segment.middle()));
    for (_, face) in lane_signals(piece) {
        signal_box(mesh, &frame, face);
    }
    if segment.index % 2 != 0 {
        for offset in [-1.7, 1.7] {
            fan(mesh, &frame, edges.middle() + offset);
        }
        exit_sign(mesh, glows, &frame, Side::Right.pick(edges.walls) + BARRIER_WIDTH);
    }
}

/// Adds a wall that flares out from the lining, with a strip of light round the opening.
fn portal(mesh: &mut Mesh, frame: &Frame, edges: &Edges, outward: f64) {
    let centre = DVec2::new(edges.middle(), 0.0);
    // Each pair is a ring: how many metres larger than the opening it is, and how many metres it
    // stands out from the tunnel.
    let bands = [
        (0.0, 0.0),
        (0.12, 0.3),
        (0.4, 0.8),
        (1.5, 3.0),
        (2.4, 3.0),
        (2.4, 1.0),
        (7.0, 0.0),
        (7.0, -3.0),
        (0.5, -3.0),
    ];
    let half = DVec2::new(edges.half_width() + BARRIER_WIDTH, CROWN_HEIGHT);
    let point = |at: DVec2, (grown, out): (f64, f64)| {
        let at = centre + (at - centre) * (half + DVec2::new(grown, grown.min(4.5))) / half;
        frame.point(at.x, if at.y == 0.0 { -3.0 } else { at.y }) + frame.forward * outward * out
    };
    for (number, band) in bands.windows(2).enumerate() {
        let finish =
            if number == 1 { glowing(Vec3::new(0.25, 0.8, 1.0), 2.2) } else { PORTAL_CONCRETE };
        for edge in outline(edges).windows(2) {
            let [(a, _), (b, _)] = [edge[0], edge[1]];
            let mut corners =
                [point(a, band[0]), point(a, band[1]), point(b, band[1]), point(b, band[0])];
            if outward > 0.0 {
                corners.reverse();
            }
            mesh.face(corners, finish);
        }
    }
}

/// Returns the index of each lane that has a signal over the middle of a piece, with the centre of
/// that signal's face. What a signal shows depends on the traffic, so the model leaves it blank.
pub fn lane_signals(piece: &Piece) -> impl Iterator<Item = (i8, DVec3)> {
    let segment = &piece.segment;
    let has_them = segment.kind == Kind::Tunnel && segment.index % 2 == 0;
    segment.lanes().filter(move |_| has_them).map(|lane| {
        (lane.index, segment.frame(segment.middle()).point(Lane::centre(lane.index), SIGNAL_HEIGHT))
    })
}

fn signal_box(mesh: &mut Mesh, frame: &Frame, face: DVec3) {
    let at = |up: f64| face + frame.forward * 0.12 + frame.up * up;
    mesh.bar([at(-0.45), at(0.45)], frame.right, [0.9, 0.16], DARK_METAL);
    mesh.bar([at(0.45), at(CROWN_HEIGHT - SIGNAL_HEIGHT)], frame.right, [0.06, 0.06], DARK_METAL);
}

fn fan(mesh: &mut Mesh, frame: &Frame, lateral: f64) {
    const SIDES: u8 = 10;
    let rim = |side: u8, radius: f64, along: f64| -> DVec3 {
        let (sin, cos) = libm::sincos(2.0 * PI * f64::from(side) / f64::from(SIDES));
        frame.point(lateral + radius * cos, 7.1 + radius * sin) + frame.forward * along
    };
    // Each pair is a ring's radius and its distance along the road, in metres.
    let bands = [(0.0, -1.0), (0.52, -1.0), (0.56, -1.7), (0.68, -1.7), (0.68, 1.7), (0.0, 1.7)];
    for (number, band) in bands.windows(2).enumerate() {
        let finish = if number < 2 { DARK_METAL } else { [0.5, 0.5, 0.52, 0.0] };
        for side in 0..SIDES {
            let corner = |side: u8, end: usize| {
                let (radius, along) = band[end];
                rim(side, radius, along)
            };
            mesh.face(
                [corner(side, 0), corner(side, 1), corner(side + 1, 1), corner(side + 1, 0)],
                finish,
            );
        }
    }
}

fn exit_sign(mesh: &mut Mesh, glows: &mut Vec<Glow>, frame: &Frame, wall: f64) {
    let ends = [frame.point(wall - 0.55, 3.1), frame.point(wall, 3.1)];
    mesh.bar(ends, frame.up, [0.34, 0.12], glowing(EXIT_GREEN, 2.0));
    let position = ends[0] - frame.forward * 0.3;
    glows.push(Glow {
        position,
        foot: Some(frame.point(wall - 1.0, 0.0)),
        colour: EXIT_GREEN * 0.55,
        radius: 1.5,
    });
}
