//! A circuit's paving, with its kerbs and lines, and the chevrons on its walls.

use glam::{DVec2, DVec3};
use road::{
    BARRIER_WIDTH, Kind, Mesh, ProfilePoint, Segment, Side,
    ease::{lerp, smooth_between},
    sweep,
};

use super::{
    Glow, Station,
    fittings::{AMBER, DARK_METAL, glowing},
    spacing_for_bends, stands, stations_over,
};
use crate::{Course, Paving, Piece, Race, furnish::Fixture};

const KERB: [f32; 4] = [1.0, 0.0, 0.0, 0.0];
const CHEQUER: [f32; 4] = [0.0, 1.0, 0.0, 0.0];
const LOOP: [f32; 4] = [0.0, 0.0, 1.0, 0.0];
/// Metres across a kerb, and up to its back.
const KERB_SIZE: DVec2 = DVec2::new(1.25, 0.05);
/// Metres past a line's own distance that it is painted, so that it meets the car's nose.
const LINE: std::ops::Range<f64> = 2.5..4.9;
/// The road has this many strips across it, which give its lamps' light vertices to fall on.
const STRIPS: u8 = 4;

pub(super) fn paving(mut mesh: Mesh, race: &Race, piece: &Piece, stations: &[Station]) -> Mesh {
    let segment = &piece.segment;
    let mut lay = |stations: &[Station],
                   finish: [f32; 4],
                   profile: &dyn Fn(&Station) -> Vec<DVec2>| {
        let ring = |station: &Station| {
            let ([left, right], line) = (station.edges.walls, race.line().at(station.s).lateral);
            let point = |at: DVec2| ProfilePoint {
                at,
                normal: DVec2::Y,
                coords: [at.x - left, station.pattern.into(), right - at.x, at.x - line]
                    .map(|value| value as f32),
            };
            station.ring(profile(station).into_iter().map(point).collect())
        };
        sweep(&mut mesh, stations.iter().map(ring), finish);
    };
    let across = |station: &Station, height: f64| {
        let [left, right] = station.edges.walls;
        let at =
            |strip: u8| DVec2::new(lerp(left, right, f64::from(strip) / f64::from(STRIPS)), height);
        (0..=STRIPS).map(at).collect()
    };
    let finish = if segment.kind == Kind::Loop { LOOP } else { [0.0; 4] };
    if piece.paving == Paving::Circuit {
        lay(stations, finish, &|station| across(station, 0.0));
    }

    for fixture in &piece.fixtures {
        match fixture {
            Fixture::Kerb { side, span } => {
                let within = span.start.max(segment.start)..span.end.min(segment.end());
                let spacing = spacing_for_bends(segment).min(3.0);
                lay(&stations_over(segment, within, spacing), KERB, &|station| {
                    let grown = smooth_between(
                        -1.0,
                        6.0,
                        (station.s - span.start).min(span.end - station.s),
                    );
                    let wall = side.pick(station.edges.walls);
                    let (back, toe) = (
                        DVec2::new(wall, KERB_SIZE.y),
                        DVec2::new(wall - side.sign() * KERB_SIZE.x * grown, 0.02),
                    );
                    side.pick([[back, toe], [toe, back]]).into()
                });
            }
            Fixture::Chequer { s } => {
                let band = stations_over(segment, s + LINE.start..s + LINE.end, LINE.end);
                lay(&band, CHEQUER, &|station| across(station, 0.015));
            }
            _ => {}
        }
    }
    mesh
}

pub(super) fn fit_out(course: &Course, piece: &Piece, mesh: &mut Mesh, glows: &mut Vec<Glow>) {
    for fixture in &piece.fixtures {
        match *fixture {
            Fixture::Chevron { side, s } => {
                let glow = chevron(mesh, &piece.segment, side, s);
                // On a pass, the reflections from the hairpins below would show on this road.
                glows.push(Glow {
                    foot: glow.foot.filter(|_| piece.paving != Paving::Pass),
                    ..glow
                });
            }
            Fixture::Building { side, s, kind } => {
                stands::build(course, piece, side, s, kind, mesh, glows)
            }
            _ => {}
        }
    }
}

/// Adds a lit arrowhead on the wall, turned to face the way in to its corner.
fn chevron(mesh: &mut Mesh, segment: &Segment, side: Side, s: f64) -> Glow {
    let frame = segment.frame(s);
    let foot =
        frame.point(side.pick(segment.edges(s).walls) + side.sign() * BARRIER_WIDTH * 0.6, 0.0);
    let facing = (-frame.forward - frame.right * side.sign() * 0.8).normalize();
    let inward = facing.cross(frame.up) * side.sign();
    let at =
        |x: f64, y: f64, out: f64| -> DVec3 { foot + inward * x + frame.up * y + facing * out };
    mesh.bar([at(0.0, 0.8, 0.0), at(0.0, 2.3, 0.0)], inward, [1.15, 0.1], DARK_METAL);
    for tip in [1.02, 2.08] {
        mesh.bar(
            [at(-0.28, tip, 0.07), at(0.3, 1.55, 0.07)],
            facing,
            [0.03, 0.24],
            glowing(AMBER, 2.6),
        );
    }
    Glow {
        position: at(0.0, 1.55, 0.3),
        foot: Some(at(0.0, 0.0, 1.2)),
        colour: AMBER * 0.22,
        radius: 1.9,
    }
}
