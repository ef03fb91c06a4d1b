//! This module builds a gate: two legs, a lit beam from wall to wall, and its boards.

use bevy::{math::DVec3, prelude::*};
use course::{
    Piece,
    mesh::{Glow, Model, Surface},
};
use road::{Frame, Side};

use super::{Gate, Purpose};
use crate::{
    render::Look,
    scene::{
        decal::{DecalPlane, Ink},
        model::RenderModel,
    },
};

/// The lower edge of every board is this many metres above the road, which clears a lorry.
const CLEARANCE: f64 = 5.4;
/// A banner and a fork's sign are this many metres high. A sign is read from 120 m.
const BANNER_HEIGHT: f64 = 2.8;
const SIGN_HEIGHT: f64 = 5.6;
const WIDEST_SIGN: f64 = 11.0;
/// Lamps along a gate's beam are about this many metres apart.
const LAMP_SPACING: f64 = 3.6;

const DARK_METAL: [f32; 4] = [0.035, 0.035, 0.045, 0.0];
const CYAN: Vec3 = Vec3::new(0.05, 0.75, 1.0);
const AMBER: Vec3 = Vec3::new(1.0, 0.46, 0.03);
const MAGENTA: Vec3 = Vec3::new(1.0, 0.1, 0.55);
const WHITE: Ink = Ink::paint(Vec3::splat(2.2));
const BLACK: Ink = Ink::paint(Vec3::splat(0.004));

pub(super) fn build(piece: &Piece, gate: &Gate) -> RenderModel {
    let (frame, edges) = (piece.segment.frame(gate.place.s), piece.segment.edges(gate.place.s));
    let mut builder = Builder {
        solids: road::Mesh::near(frame.position),
        faces: road::Mesh::near(frame.position),
        glows: Vec::new(),
        walls: edges.walls,
        has_barrier: edges.barriers.map(|size| size > 0.5),
        frame,
    };
    match gate.purpose {
        Purpose::Choice { heavy } => {
            builder.gantry(CLEARANCE + 0.6 * SIGN_HEIGHT, 0.5);
            for side in Side::BOTH {
                builder.sign(side, side == heavy);
            }
        }
        Purpose::Checkpoint { seconds, doubles: true } => {
            builder.arch(AMBER, &format!("+{seconds} s   ×2"), false);
        }
        Purpose::Checkpoint { seconds, .. } => builder.arch(CYAN, &format!("+{seconds} s"), false),
        Purpose::Finish => builder.arch(MAGENTA, "FINISH", true),
    }
    let Builder { solids, faces, glows, .. } = builder;
    let mut model = RenderModel::new(&Model { meshes: vec![(Surface::Fittings, solids)], glows });
    model.add(Look::Decal, &faces, 0.0);
    model
}

struct Builder {
    solids: road::Mesh,
    faces: road::Mesh,
    glows: Vec<Glow>,
    frame: Frame,
    walls: [f64; 2],
    has_barrier: [bool; 2],
}

impl Builder {
    /// Returns the point that is `toward` metres nearer to the oncoming driver than the gate's line.
    fn at(&self, x: f64, y: f64, toward: f64) -> DVec3 {
        self.frame.point(x, y) - self.frame.forward * toward
    }

    fn plane(&self, x: f64, y: f64) -> DecalPlane {
        DecalPlane { centre: self.at(x, y, 0.15), right: self.frame.right, up: self.frame.up }
    }

    /// Returns where the legs stand. There is none on a side that is open to another branch.
    fn legs(&self) -> Vec<f64> {
        let barred = Side::BOTH.into_iter().filter(|side| side.pick(self.has_barrier));
        barred.map(|side| side.pick(self.walls) + side.sign() * 0.35).collect()
    }

    /// Adds the legs, and a beam whose middle is at a height.
    fn gantry(&mut self, height: f64, thickness: f64) {
        for x in self.legs() {
            let ends = [0.0, height + thickness / 2.0].map(|y| self.at(x, y, -0.3));
            self.solids.bar(ends, self.frame.right, [0.6; 2], DARK_METAL);
        }
        let ends = self.walls.map(|x| self.at(x, height, -0.3));
        self.solids.bar(ends, self.frame.up, [thickness, 0.6], DARK_METAL);
    }

    fn lamp(&mut self, x: f64, y: f64, colour: Vec3) {
        let (position, foot) = (self.at(x, y, 0.5), Some(self.at(x, 0.0, 0.5)));
        self.glows.push(Glow { position, foot, colour: colour * 0.5, radius: 3.2 });
    }

    /// Adds a banner that is outlined in light, and a line of that light across the road.
    fn arch(&mut self, colour: Vec3, text: &str, is_chequered: bool) {
        let ([left, right], tube) = (self.walls, colour.extend(3.0).to_array());
        let (middle, half_width) = ((left + right) / 2.0, (right - left) / 2.0);
        let (centre, top) = (CLEARANCE + BANNER_HEIGHT / 2.0, CLEARANCE + BANNER_HEIGHT);
        self.gantry(centre, BANNER_HEIGHT);
        for x in self.legs() {
            let ends = [0.9, top].map(|y| self.at(x, y, 0.06));
            self.solids.bar(ends, self.frame.right, [0.3, 0.12], tube);
            self.lamp(x, 3.0, colour);
        }
        for y in [CLEARANCE, top] {
            let ends = self.walls.map(|x| self.at(x, y, 0.06));
            self.solids.bar(ends, self.frame.up, [0.26, 0.12], tube);
        }
        let lamps = (2.0 * half_width / LAMP_SPACING).ceil();
        for lamp in 0..lamps as u32 {
            self.lamp(left + (right - left) * (f64::from(lamp) + 0.5) / lamps, CLEARANCE, colour);
        }
        let line = DecalPlane {
            centre: self.at(middle, 0.06, 0.0),
            up: self.frame.forward,
            right: self.frame.right,
        };
        let ink = Ink { feather: 0.5, ..Ink::light(colour * 0.8) };
        line.fill_box(&mut self.faces, Vec2::new(half_width as f32, 0.6), 0.0, ink);

        let square = (BANNER_HEIGHT - 0.4) / 3.0;
        let columns = if is_chequered { (0.36 * half_width / square) as u8 } else { 0 };
        for (column, row) in (0..columns).flat_map(|column| (0..3).map(move |row| (column, row))) {
            for side in [-1.0, 1.0].into_iter().filter(|_| (column + row) % 2 == 0) {
                let x = middle + side * (half_width - (f64::from(column) + 0.5) * square);
                let plane = self.plane(x, centre + (f64::from(row) - 1.0) * square);
                plane.fill_box(&mut self.faces, Vec2::splat(square as f32 / 2.0), 0.0, WHITE);
            }
        }
        let room = 2.0 * (half_width - f64::from(columns) * square) - 1.0;
        let room = Vec2::new(room as f32, BANNER_HEIGHT as f32 * 1.1);
        self.plane(middle, centre).text(&mut self.faces, text, Vec2::ZERO, room, WHITE);
    }

    /// Adds the sign over one half of the road. The two differ in brightness as well as in hue.
    fn sign(&mut self, side: Side, is_heavy: bool) {
        let width = side.pick(self.walls).abs().clamp(8.0, WIDEST_SIGN);
        let (x, y) = (side.sign() * (width / 2.0 + 0.2), CLEARANCE + SIGN_HEIGHT / 2.0);
        let ends = [-0.5, 0.5].map(|end| self.at(x + end * (width - 0.3), y, -0.05));
        self.solids.bar(ends, self.frame.up, [SIGN_HEIGHT - 0.3, 0.1], DARK_METAL);

        let (colour, board, ink, words) = if is_heavy {
            (AMBER, AMBER * 1.5, BLACK, ["HEAVY", "×2"])
        } else {
            (CYAN, Vec3::new(0.004, 0.035, 0.16), WHITE, ["CALM", "×1"])
        };
        let (plane, faces) = (self.plane(x, y), &mut self.faces);
        let (half, way) = (Vec2::new(width as f32, SIGN_HEIGHT as f32) / 2.0, side.sign() as f32);
        plane.fill_box(faces, half, 0.4, Ink::paint(board));
        plane.outline_box(faces, half - 0.1, 0.35, 0.2, Ink::paint(colour * 2.5));
        plane.text(faces, words[0], Vec2::Y * 1.25, Vec2::new(1.8 * half.x, 3.3), ink);
        plane.text(faces, words[1], Vec2::new(-1.4 * way, -1.3), Vec2::new(half.x, 3.1), ink);
        plane.text(faces, side.pick(["↖", "↗"]), Vec2::new(2.0 * way, -1.3), Vec2::splat(3.1), ink);
        self.lamp(x, CLEARANCE - 0.3, colour);
    }
}
