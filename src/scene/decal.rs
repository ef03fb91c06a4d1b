//! A decal is a flat shape or a letter. This module writes decals as `decal.wgsl` reads them.

use bevy::{math::DVec3, prelude::*};

use crate::render::textures::{self, PlacedLetter};

/// Decals are drawn on a plane. Their sizes are in units of `right` and `up`, which are usually
/// metres.
#[derive(Clone, Copy)]
pub struct DecalPlane {
    pub centre: DVec3,
    pub right: DVec3,
    pub up: DVec3,
}

#[derive(Clone, Copy)]
pub struct Ink {
    /// The colour is in linear RGB.
    pub colour: Vec3,
    pub opacity: f32,
    /// At 0 the ink covers what is behind it, and at 1 it only adds light.
    pub glow: f32,
    /// An edge fades over this many metres.
    pub feather: f32,
}

impl Ink {
    pub const fn paint(colour: Vec3) -> Ink {
        Ink { colour, opacity: 1.0, glow: 0.0, feather: 0.0 }
    }

    pub const fn light(colour: Vec3) -> Ink {
        Ink { glow: 1.0, ..Ink::paint(colour) }
    }
}

/// The edge of a rounded box has corners of this radius. An `outline` of zero fills the box.
#[derive(Clone, Copy, Default)]
struct Edge {
    radius: f32,
    outline: f32,
}

impl DecalPlane {
    /// Draws a filled box. `half` is half of its size, and `radius` rounds its corners.
    pub fn fill_box(&self, mesh: &mut road::Mesh, half: Vec2, radius: f32, ink: Ink) {
        self.outline_box(mesh, half, radius, 0.0, ink);
    }

    /// Draws the edge of such a box, with a line that is `outline` wide.
    pub fn outline_box(
        &self,
        mesh: &mut road::Mesh,
        half: Vec2,
        radius: f32,
        outline: f32,
        ink: Ink,
    ) {
        let bounds = Rect::from_center_half_size(
            Vec2::ZERO,
            half + outline + ink.feather / 2.0 + 0.1 * half.min_element(),
        );
        self.quad(
            mesh,
            bounds,
            |corner, _| [corner.x, corner.y, half.x, half.y],
            Edge { radius, outline },
            ink,
        );
    }

    /// Draws one line of text, centred at `at`. The text is as large as fits in `room`.
    pub fn text(&self, mesh: &mut road::Mesh, text: &str, at: Vec2, room: Vec2, ink: Ink) {
        let line = textures::lay_out(text);
        let height = room.y.min(room.x / line.width);
        for PlacedLetter { in_line, in_atlas } in line.letters {
            let bounds = Rect::from_corners(at + in_line.min * height, at + in_line.max * height);
            let coords = |_, share: Vec2| {
                let texel = in_atlas.min + in_atlas.size() * Vec2::new(share.x, 1.0 - share.y);
                [texel.x, texel.y, 0.0, 0.0]
            };
            self.quad(mesh, bounds, coords, Edge::default(), ink);
        }
    }

    /// `coords` is given each corner, in metres and as a share of the box.
    fn quad(
        &self,
        mesh: &mut road::Mesh,
        bounds: Rect,
        coords: impl Fn(Vec2, Vec2) -> [f32; 4],
        edge: Edge,
        ink: Ink,
    ) {
        let corners = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|share| {
            let corner = bounds.min + bounds.size() * share;
            let at = self.centre + self.right * f64::from(corner.x) + self.up * f64::from(corner.y);
            let index = mesh.vertex(
                at,
                DVec3::ZERO,
                coords(corner, share),
                ink.colour.extend(ink.feather).to_array(),
            );
            mesh.vertices[index as usize].light =
                [edge.radius, edge.outline, ink.opacity, ink.glow];
            index
        });
        mesh.quad(corners);
    }
}
