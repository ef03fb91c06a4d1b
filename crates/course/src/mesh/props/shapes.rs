//! The few solids that every prop is made of, and their finishes.

use std::{f64::consts::TAU, ops::Range};

use glam::{DVec2, DVec3, Vec3};

use super::{Glow, PropSite};

pub(super) const DARK: [f32; 4] = matt(0.07, 0.07, 0.08);
pub(super) const PALE: [f32; 4] = matt(0.75, 0.78, 0.82);
pub(super) const BEACON_RED: Vec3 = Vec3::new(1.6, 0.04, 0.06);

/// Returns the `finish` of a plain surface, which has no windows and does not glow.
pub(super) const fn matt(red: f32, green: f32, blue: f32) -> [f32; 4] {
    [red, green, blue, 0.0]
}

/// Returns the `finish` of a surface that glows. A negative last number tells the shader so.
pub(super) fn neon(colour: Vec3, strength: f32) -> [f32; 4] {
    colour.extend(-strength).to_array()
}

impl PropSite<'_> {
    /// Adds four walls along the world's axes. They get a roof only if they are low enough for a
    /// road to look down on it.
    pub(super) fn block(
        &mut self,
        centre: DVec3,
        half: DVec2,
        heights: Range<f64>,
        finish: [f32; 4],
    ) {
        let corners = |y: f64| {
            [(-1.0, 1.0), (1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)]
                .map(|(x, z)| DVec3::new(centre.x + half.x * x, y, centre.z + half.y * z))
        };
        let (low, high) = (corners(heights.start), corners(heights.end));
        for (i, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            self.mesh.face([low[i], low[next], high[next], high[i]], finish);
        }
        if heights.end < 40.0 {
            let [.., windows_or_glow] = finish;
            self.mesh.face(high, if windows_or_glow == 0.0 { finish } else { DARK });
        }
    }

    /// Gives the vertices from `first` onward a building's number, from which the shader chooses
    /// the windows that are lit.
    pub(super) fn number_building(&mut self, first: usize, number: f32) {
        for vertex in &mut self.mesh.vertices[first..] {
            let [_, _, building, _] = &mut vertex.coords;
            *building = number;
        }
    }

    /// Adds a solid of revolution about the vertical line through `foot`. `outline` gives its
    /// `(radius, height)` pairs, in metres.
    pub(super) fn turned(
        &mut self,
        foot: DVec3,
        sides: u8,
        outline: &[(f64, f64)],
        finish: [f32; 4],
    ) {
        let twist = foot.x.fract() * TAU;
        let point = |side: u8, (radius, height): (f64, f64)| {
            foot + DVec3::Y * height
                + road::direction(twist - TAU * f64::from(side) / f64::from(sides), 0.0) * radius
        };
        for (band, side) in
            outline.windows(2).flat_map(|band| (0..sides).map(move |side| (band, side)))
        {
            self.mesh.face(
                [
                    point(side, band[0]),
                    point(side + 1, band[0]),
                    point(side + 1, band[1]),
                    point(side, band[1]),
                ],
                finish,
            );
        }
    }

    pub(super) fn strut(&mut self, from: DVec3, to: DVec3, thickness: f64, finish: [f32; 4]) {
        strut(self.mesh, [from, to], thickness, finish);
    }

    pub(super) fn beacon(&mut self, position: DVec3, colour: Vec3, radius: f64) {
        self.glows.push(Glow { position, foot: None, colour, radius });
    }

    /// Builds something that is lit from below by lamps of its own.
    pub(super) fn floodlit(&mut self, colour: Vec3, reach: f64, build: impl FnOnce(&mut Self)) {
        let first = self.mesh.vertices.len();
        build(self);
        floodlight(self.mesh, first, self.at.y, colour, reach);
    }
}

/// Adds a girder with three sides and no ends, which is enough at a distance.
pub(super) fn strut(
    mesh: &mut road::Mesh,
    [from, to]: [DVec3; 2],
    thickness: f64,
    finish: [f32; 4],
) {
    let along = (to - from).normalize();
    let across = along.any_orthonormal_vector() * thickness * 0.6;
    let corner = |side: u8| {
        let (sin, cos) = libm::sincos(TAU * f64::from(side) / 3.0);
        across * cos + along.cross(across) * sin
    };
    for side in 0..3 {
        mesh.face(
            [
                from + corner(side),
                from + corner(side + 1),
                to + corner(side + 1),
                to + corner(side),
            ],
            finish,
        );
    }
}

/// Lights the vertices from `first` onward. The light is half as strong at `reach` metres above
/// `floor`.
pub(super) fn floodlight(
    mesh: &mut road::Mesh,
    first: usize,
    floor: f64,
    colour: Vec3,
    reach: f64,
) {
    for vertex in &mut mesh.vertices[first..] {
        let up = (f64::from(vertex.position.y) + mesh.anchor.y - floor).max(0.0) / reach;
        let facing = 0.6 + 0.4 * vertex.normal.dot(Vec3::new(0.6, -0.3, 0.74));
        vertex.light = (colour * facing / (1.0 + up as f32)).extend(1.0).to_array();
    }
}
