//! Flat shapes and letters, as `decal.wgsl` reads them.

use bevy::{math::DVec3, prelude::*};

use crate::render::textures;

/// A plane to draw on, in metres from its centre.
#[derive(Clone, Copy)]
pub struct Sheet {
    pub centre: DVec3,
    pub right: DVec3,
    pub up: DVec3,
}

#[derive(Clone, Copy)]
pub struct Ink {
    /// Linear RGB.
    pub colour: Vec3,
    pub opacity: f32,
    /// 0 covers what is behind it; 1 only adds light.
    pub glow: f32,
    /// Metres over which an edge fades.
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

impl Sheet {
    /// A rounded box, filled if `outline` is zero and otherwise drawn with a line that wide.
    pub fn rounded_box(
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
            [radius, outline],
            ink,
        );
    }

    /// One line of text, centred at `at`, and shrunk if it would be wider than `room`.
    pub fn text(&self, mesh: &mut road::Mesh, text: &str, at: Vec2, room: Vec2, ink: Ink) {
        let (letters, width) = textures::lay_out(text);
        let height = room.y.min(room.x / width);
        for (on_sign, in_atlas) in letters {
            let bounds = Rect::from_corners(at + on_sign.min * height, at + on_sign.max * height);
            let coords = |_, share: Vec2| {
                let texel = in_atlas.min + in_atlas.size() * Vec2::new(share.x, 1.0 - share.y);
                [texel.x, texel.y, 0.0, 0.0]
            };
            self.quad(mesh, bounds, coords, [0.0; 2], ink);
        }
    }

    /// `coords` is given each corner, in metres and as a share of the box.
    fn quad(
        &self,
        mesh: &mut road::Mesh,
        bounds: Rect,
        coords: impl Fn(Vec2, Vec2) -> [f32; 4],
        shape: [f32; 2],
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
            mesh.vertices[index as usize].light = [shape[0], shape[1], ink.opacity, ink.glow];
            index
        });
        mesh.quad(corners);
    }
}
