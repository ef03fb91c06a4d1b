//! The meshes of what stands on and beside a road: lamps, piers, gantries and masts.

use std::ops::Range;

use glam::{DVec3, Vec3};
use road::{BARRIER_HEIGHT, BARRIER_WIDTH, Mesh, Segment, Side};

use super::{Glow, SLAB_DEPTH};
use crate::{Lamp, LampKind, Piece, Pier, Role, Sign, SignStyle};

pub(super) const DARK_METAL: [f32; 4] = [0.03, 0.03, 0.035, 0.0];
pub(super) const STEEL: [f32; 4] = [0.30, 0.30, 0.33, 0.0];
pub(super) const PIER_CONCRETE: [f32; 4] = [0.38, 0.36, 0.35, 0.0];
const BEAM_DEPTH: f64 = 0.9;
pub(super) const AMBER: Vec3 = Vec3::new(1.0, 0.55, 0.05);

/// Returns the `finish` of a fitting that shines by itself.
pub(super) fn glowing(colour: Vec3, strength: f32) -> [f32; 4] {
    colour.extend(strength).to_array()
}

pub(super) fn build(piece: &Piece, mesh: &mut Mesh, glows: &mut Vec<Glow>) {
    let segment = &piece.segment;
    for lamp in &piece.lamps {
        glows.push(luminaire(mesh, segment, lamp, piece.role));
    }
    for each in &piece.piers {
        pier(mesh, segment, each, piece.role);
    }
    for sign in &piece.signs {
        support(mesh, glows, segment, sign);
    }
    if matches!(piece.role, Role::Deck | Role::Crossing) {
        edge_lights(mesh, segment, piece.id.way);
    }
    // Both branches share the board on the nose, so only the left one builds it.
    if let Some(gore) = segment.gore.filter(|gore| gore.open == Side::Right)
        && (gore.nose == segment.start || gore.nose == segment.end())
    {
        let frame = segment.frame(gore.nose);
        let facing = if gore.nose == segment.end() { -frame.forward } else { frame.forward };
        nose_board(mesh, glows, frame.point(gore.seam(&frame), 0.0), facing);
    }
}

/// Builds a lamp with its pole or mast, and returns its halo.
fn luminaire(mesh: &mut Mesh, segment: &Segment, lamp: &Lamp, role: Role) -> Glow {
    let frame = segment.frame(lamp.s);
    let lit = glowing(lamp.colour, 7.0);
    let (radius, strength) = if lamp.kind == LampKind::Street {
        let out = frame.right * lamp.side.sign();
        let wall = lamp.side.pick(segment.edges(lamp.s).walls);
        let base = frame.point(wall, BARRIER_HEIGHT - 0.1) + out * BARRIER_WIDTH * 0.7;
        let head = lamp.position + frame.up * 0.12;
        let top = base + frame.up * (head - base).dot(frame.up);
        let joints =
            [base, top - frame.up * 1.7, top - frame.up * 0.4 - out * 1.0, head + out * 0.5];
        for (limb, thickness) in joints.windows(2).zip([0.2, 0.15, 0.12]) {
            mesh.bar([limb[0], limb[1]], frame.forward, [thickness; 2], STEEL);
        }
        mesh.bar([head + out * 0.7, head - out * 0.7], frame.forward, [0.5, 0.14], DARK_METAL);
        let bowl = head - frame.up * 0.15;
        mesh.bar([bowl + out * 0.55, bowl - out * 0.6], frame.forward, [0.42, 0.16], lit);
        (4.2, 1.0)
    } else if lamp.kind == LampKind::Flood {
        let out = frame.right.with_y(0.0) * lamp.side.sign();
        let (base, top) = (lamp.foot + out * BARRIER_WIDTH * 0.9, lamp.position + out * 0.55);
        mesh.bar([base, top + DVec3::Y * 0.8], frame.forward, [0.3; 2], STEEL);
        // A mast has two banks of lamps, which face up and down the road.
        for way in [-1.0, 1.0] {
            let facing = (frame.forward * way - out * 0.8).normalize();
            let (centre, across) = (top + facing * 0.7, facing.cross(DVec3::Y));
            mesh.bar(
                [centre - across * 0.95, centre + across * 0.95],
                DVec3::Y,
                [1.3, 0.25],
                DARK_METAL,
            );
            for (x, y) in [-0.6, 0.0, 0.6].into_iter().flat_map(|x| [(x, -0.3), (x, 0.3)]) {
                let at = centre + across * x + DVec3::Y * y + facing * 0.14;
                let (wide, high) = (across * 0.22, DVec3::Y * 0.22);
                mesh.face(
                    [at + wide - high, at - wide - high, at - wide + high, at + wide + high],
                    lit,
                );
            }
        }
        (5.2, 0.8)
    } else {
        let half = frame.forward * 1.3;
        mesh.bar([lamp.position - half, lamp.position + half], frame.right, [0.32, 0.14], lit);
        (1.7, 0.5)
    };
    Glow {
        position: lamp.position - frame.up * 0.15,
        foot: (role == Role::Main).then_some(lamp.foot),
        colour: lamp.colour * strength,
        radius,
    }
}

fn pier(mesh: &mut Mesh, segment: &Segment, pier: &Pier, role: Role) {
    let frame = segment.frame(pier.s);
    let walls = segment.edges(pier.s).walls;
    let under = |lateral: f64| frame.point(lateral, -SLAB_DEPTH - BEAM_DEPTH / 2.0 + 0.05);
    let ends = [(pier.columns[0] - 0.8).min(walls[0]), (pier.columns[1] + 0.8).max(walls[1])];
    mesh.bar(ends.map(under), frame.forward, [2.0, BEAM_DEPTH], PIER_CONCRETE);
    for top in pier.columns.map(under) {
        // Light is baked into vertices. A side road's columns are therefore split into storeys, so
        // that the main road's lamps can light them.
        let storeys = [top.y, top.y - 3.5, top.y - 7.0, pier.footing];
        let heights: &[f64] = if role == Role::Main { &[top.y, pier.footing] } else { &storeys };
        for storey in heights.windows(2) {
            mesh.bar(
                [top.with_y(storey[1]), top.with_y(storey[0])],
                frame.right,
                [1.2, 1.7],
                PIER_CONCRETE,
            );
        }
    }
}

/// Builds the back of a sign, and whatever holds it up.
fn support(mesh: &mut Mesh, glows: &mut Vec<Glow>, segment: &Segment, sign: &Sign) {
    let frame = segment.frame(sign.s);
    let behind = |x: f64, y: f64, depth: f64| frame.point(x, y) + frame.forward * depth;
    let (centre, half) = (sign.centre, sign.size / 2.0);
    let board =
        [behind(centre.x - half.x, centre.y, 0.2), behind(centre.x + half.x, centre.y, 0.2)];
    mesh.bar(board, frame.up, [sign.size.y, 0.16], DARK_METAL);
    match sign.style {
        SignStyle::Neon(colour) => {
            let top = behind(centre.x, centre.y, 0.7);
            mesh.bar([top - DVec3::Y * 130.0, top], frame.right, [0.8, 0.8], DARK_METAL);
            let position = behind(centre.x, centre.y, -0.5);
            glows.push(Glow {
                position,
                foot: Some(frame.point(centre.x, 0.0)),
                colour: colour * 0.3,
                radius: 12.0,
            });
        }
        SignStyle::Board => {
            let side = Side::of(centre.x);
            let x = side.pick(segment.edges(sign.s).walls) + side.sign() * 0.35;
            mesh.bar(
                [behind(x, 0.5, 0.3), behind(x, centre.y, 0.3)],
                frame.right,
                [0.12; 2],
                STEEL,
            );
        }
        SignStyle::Route => {
            let (x, top) = (centre.x + half.x - 0.4, centre.y + half.y);
            mesh.bar([behind(x, 0.0, 0.5), behind(x, top, 0.5)], frame.right, [0.35; 2], STEEL);
        }
        SignStyle::Banner { chequered } => {
            let colour =
                if chequered { Vec3::new(1.0, 0.1, 0.55) } else { Vec3::new(0.05, 0.7, 1.0) };
            for side in [-1.0, 1.0] {
                let leg = |out: f64, depth: f64| {
                    [-3.0, centre.y + half.y]
                        .map(|y| behind(centre.x + side * (half.x + out), y, depth))
                };
                mesh.bar(leg(0.35, 0.3), frame.right, [0.7, 0.7], DARK_METAL);
                mesh.bar(leg(0.2, -0.08), frame.right, [0.12, 0.08], glowing(colour, 3.0));
                let at = |y: f64| behind(centre.x + side * half.x, y, -0.6);
                glows.push(Glow {
                    position: at(3.6),
                    foot: Some(at(0.0)),
                    colour: colour * 0.35,
                    radius: 3.5,
                });
            }
        }
        // Each panel brings its own half of the gantry.
        SignStyle::Direction { arrow, .. } => {
            let leg =
                arrow.pick(segment.edges(sign.s).walls) + arrow.sign() * (BARRIER_WIDTH + 0.25);
            let chords = [centre.y - 0.7, centre.y + 0.7];
            mesh.bar(
                [behind(leg, -3.0, 0.6), behind(leg, chords[1] + 0.3, 0.6)],
                frame.right,
                [0.4, 0.5],
                STEEL,
            );
            for height in chords {
                mesh.bar(
                    [behind(0.0, height, 0.6), behind(leg, height, 0.6)],
                    frame.up,
                    [0.16; 2],
                    STEEL,
                );
            }
            let joint = |i: usize| behind(leg * i as f64 / 8.0, chords[i % 2], 0.6);
            for i in 0..8 {
                mesh.bar([joint(i), joint(i + 1)], frame.forward, [0.09; 2], STEEL);
            }
        }
    }
}

/// Adds dashes of neon along a side road's edges, which show its line through the haze.
fn edge_lights(mesh: &mut Mesh, segment: &Segment, way: usize) {
    const DASHES: u8 = 7;
    let colour = [Vec3::new(0.05, 0.7, 1.0), Vec3::new(1.0, 0.08, 0.6)][way % 2];
    for side in Side::BOTH {
        let point = |share: f64| {
            let s = segment.start + segment.length * share / f64::from(DASHES);
            let lateral = side.pick(segment.edges(s).walls) + side.sign() * (BARRIER_WIDTH + 0.06);
            segment.frame(s).point(lateral, -0.45)
        };
        for dash in (0..DASHES).map(f64::from) {
            let (mut from, mut to) = (point(dash + 0.06), point(dash + 0.94));
            if side == Side::Left {
                (from, to) = (to, from);
            }
            let up = DVec3::Y * 0.2;
            mesh.face([from, to, to + up, from + up], glowing(colour, 2.0));
        }
    }
}

/// Adds a wall across the main road wherever that road ends.
pub(super) fn close_ends(piece: &Piece, ends: Range<f64>, mesh: &mut Mesh) {
    let segment = &piece.segment;
    let walls = [(segment.start, ends.start, 1.0), (segment.end(), ends.end, -1.0)];
    for (s, _, inward) in
        walls.into_iter().filter(|(s, end, _)| s == end && piece.role == Role::Main)
    {
        let (frame, walls) = (segment.frame(s), segment.edges(s).walls);
        let across = |height: f64, out: f64| {
            walls.map(|x| frame.point(x * 1.1, height) + frame.forward * inward * out)
        };
        mesh.bar(across(0.2, -0.5), frame.up, [3.2, 1.0], PIER_CONCRETE);
        mesh.bar(
            across(1.1, 0.02),
            frame.up,
            [0.2, 0.05],
            glowing(Vec3::new(1.0, 0.05, 0.03), 3.0),
        );
    }
}

/// Adds the board on a fork's nose: chevrons that point both ways, under an amber beacon.
fn nose_board(mesh: &mut Mesh, glows: &mut Vec<Glow>, foot: DVec3, facing: DVec3) {
    let across = facing.cross(DVec3::Y);
    let at = |x: f64, y: f64, out: f64| foot + across * x + DVec3::Y * y + facing * out;
    mesh.bar([at(0.0, -0.5, 0.0), at(0.0, 3.3, 0.0)], across, [1.1, 0.12], DARK_METAL);
    for side in [-1.0, 1.0] {
        for height in [1.55, 2.6] {
            for tip in [-0.4, 0.4] {
                let stroke = [at(side * 0.1, height + tip, 0.08), at(side * 0.46, height, 0.08)];
                mesh.bar(stroke, facing, [0.03, 0.15], glowing(AMBER, 2.4));
            }
        }
    }
    mesh.bar([at(0.0, 3.3, 0.0), at(0.0, 3.6, 0.0)], across, [0.3; 2], glowing(AMBER, 7.0));
    glows.push(Glow { position: at(0.0, 3.45, 0.3), foot: Some(foot), colour: AMBER, radius: 2.2 });
}
