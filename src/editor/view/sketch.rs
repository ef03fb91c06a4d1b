//! Triangles for the editor's shaders, which give lines and marks their sizes on the screen.

use bevy::{math::DVec3, prelude::*};

use crate::render::upload;

#[derive(Clone, Copy, Default)]
pub struct Vertex {
    pub position: Vec3,
    /// This offset from the position grows when it would be too small to see.
    pub spread: Vec3,
    /// It holds a line's direction, or a mark's room and rise.
    pub along: Vec3,
    /// Its x is -1 or 1, for the side. `editor.wgsl` says what the rest is to each look.
    pub shape: Vec4,
    pub colour: Vec4,
}

/// A place that a line passes through.
#[derive(Clone, Copy)]
pub struct Stop {
    pub at: DVec3,
    pub spread: DVec3,
    pub along: DVec3,
    /// The colour is linear, and its alpha is how much it glows.
    pub colour: Vec4,
}

#[derive(Clone, Copy)]
pub enum Stroke {
    /// The line is so many pixels wide.
    Solid(f32),
    Dashed,
}

#[derive(Clone, Copy)]
pub enum Glyph {
    Ring,
    Disc,
    Plus,
    Arrows,
    Warning,
}

#[derive(Clone, Copy)]
pub struct Mark {
    pub glyph: Glyph,
    /// The radius is in pixels.
    pub radius: f32,
    pub colour: Vec4,
    /// Its neighbours are this many metres away, and it shrinks rather than crowd them.
    pub room: f32,
    /// It stands this many pixels above its place.
    pub rise: f32,
}

impl Mark {
    pub fn new(glyph: Glyph, radius: f32, colour: Vec4) -> Mark {
        Mark { glyph, radius, colour, room: 1e6, rise: 0.0 }
    }
}

#[derive(Default)]
pub struct Sketch {
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
}

impl Sketch {
    /// Joins each pair to the next.
    pub fn strip(&mut self, pairs: impl IntoIterator<Item = [Vertex; 2]>) {
        let first = self.vertices.len() as u32;
        self.vertices.extend(pairs.into_iter().flatten());
        for corner in (first..(self.vertices.len() as u32).saturating_sub(2)).step_by(2) {
            self.indices.extend([0, 1, 2, 2, 1, 3].map(|offset| corner + offset));
        }
    }

    pub fn line(&mut self, stops: impl IntoIterator<Item = Stop>, stroke: Stroke) {
        let (width, dashed) = match stroke {
            Stroke::Solid(width) => (width, 0.0),
            Stroke::Dashed => (1.5, 1.0),
        };
        let mut first = None;
        self.strip(stops.into_iter().map(|stop| {
            let metres = first.get_or_insert(stop.at).distance(stop.at) as f32;
            [-1.0, 1.0].map(|side| Vertex {
                position: stop.at.as_vec3(),
                spread: stop.spread.as_vec3(),
                along: stop.along.as_vec3(),
                shape: Vec4::new(side, metres, width / 2.0, dashed),
                colour: stop.colour,
            })
        }));
    }

    pub fn straight(&mut self, ends: [DVec3; 2], colour: Vec4, stroke: Stroke) {
        if let Some(along) = (ends[1] - ends[0]).try_normalize() {
            self.line(ends.map(|at| Stop { at, spread: DVec3::ZERO, along, colour }), stroke);
        }
    }

    pub fn mark(&mut self, at: DVec3, mark: Mark) {
        let corner = |x: f32, y: f32| Vertex {
            position: at.as_vec3(),
            along: Vec3::new(mark.room, mark.rise, 0.0),
            shape: Vec4::new(x, y, mark.radius, f32::from(mark.glyph as u8)),
            colour: mark.colour,
            ..default()
        };
        self.strip([-1.0, 1.0].map(|y| [corner(-1.0, y), corner(1.0, y)]));
    }

    /// Covers the whole screen, for `editor_ground.wgsl`.
    pub fn screen(&mut self, target: Vec3, grid_step: f32, [horizon, zenith]: [Vec3; 2]) {
        let corner = |x: f32, y: f32| Vertex {
            position: target,
            along: zenith,
            shape: Vec4::new(x, y, grid_step, 0.0),
            colour: horizon.extend(1.0),
            ..default()
        };
        self.strip([-1.0, 1.0].map(|y| [corner(-1.0, y), corner(1.0, y)]));
    }

    pub fn into_mesh(self) -> Mesh {
        let packed = |vertex: Vertex| road::Vertex {
            position: vertex.position,
            normal: vertex.spread,
            coords: vertex.shape.into(),
            finish: vertex.colour.into(),
            light: vertex.along.extend(0.0).into(),
        };
        let vertices = self.vertices.into_iter().map(packed).collect();
        upload(&road::Mesh { anchor: DVec3::ZERO, vertices, indices: self.indices })
    }
}

/// Gives one of the theme's colours, with so much glow.
pub fn light(colour: Color, glow: f32) -> Vec4 {
    colour.to_linear().to_vec3().extend(glow)
}
