//! Bakes lamp light and shelter into a piece's vertices.
//!
//! Lamps never move, so a frame pays nothing for them however many there are. The light is a
//! function of place alone, so it is continuous from one piece to the next.

use glam::Vec3;
use road::{Kind, Mesh, ease::smooth_between};

use super::Surface;
use crate::{Lamp, Paving, Piece};

/// This share of a lamp's light reaches a surface that faces away from it, by bouncing off the road
/// and the haze.
const BOUNCE: f64 = 0.1;
/// The light that a loop's own neon tubes throw on it, in linear RGB.
const LOOP_LIGHT: Vec3 = Vec3::new(0.7, 0.75, 1.3);

pub(super) fn bake(surface: Surface, mesh: &mut Mesh, piece: &Piece, lamps: &[Lamp]) {
    let segment = &piece.segment;
    let own_light = match (segment.kind, surface) {
        (Kind::Loop, Surface::Circuit | Surface::Fittings) => LOOP_LIGHT,
        (Kind::Loop, _) => LOOP_LIGHT * 0.08,
        _ => Vec3::ZERO,
    };
    let (first, last) = (segment.frame(segment.start), segment.frame(segment.end()));
    for vertex in &mut mesh.vertices {
        let point = mesh.anchor + vertex.position.as_dvec3();
        let (from_start, to_end) = (
            (point - first.position).dot(first.forward),
            (last.position - point).dot(last.forward),
        );
        // A hairpin turns too far for the planes of its ends to place a point between them.
        let shelter = piece.shelter(match piece.paving {
            _ if piece.covers.is_empty() => segment.start,
            Paving::Freeway => segment.start + segment.length * from_start / (from_start + to_end),
            _ => segment.nearest(point).s,
        });

        let aloft = smooth_between(0.0, 5.0, point.y - first.position.y) as f32;
        let mut light = own_light * aloft;
        for lamp in lamps {
            let to_lamp = lamp.position - point;
            if to_lamp.length_squared() >= lamp.kind.reach() * lamp.kind.reach() {
                continue;
            }
            let toward = to_lamp.normalize_or_zero();
            let mut share = BOUNCE + (1.0 - BOUNCE) * toward.dot(vertex.normal.as_dvec3()).max(0.0);
            if lamp.kind.is_outdoors() {
                // A lamp's hood throws its light down, and a roof keeps that light out.
                share *= (0.25 + 0.75 * toward.y.max(0.0))
                    * (1.0 - shelter.tunnel)
                    * (1.0 - shelter.deck);
            }
            light += lamp.light_at(point) * share as f32;
        }
        vertex.light = light.extend(shelter.sky() as f32).to_array();
    }
}
