//! A vehicle's lamps as sprites, and its shadow.

use bevy::{math::DVec3, prelude::*};
use course::mesh::Glow;
use road::Side;

use super::Shape;
use crate::scene::{
    decal::{Ink, Sheet},
    lights::Lights,
};

const TAIL_RED: Vec3 = Vec3::new(1.0, 0.012, 0.015);
const HEAD_WHITE: Vec3 = Vec3::new(0.9, 0.95, 1.1);
const AMBER: Vec3 = Vec3::new(1.6, 0.62, 0.03);
const BLUE: Vec3 = Vec3::new(0.08, 0.3, 2.6);

/// How brightly each lamp is lit, from 0 to 1. Pairs are `[left, right]`.
#[derive(Clone, Copy, Default)]
pub struct Lit {
    pub running: [f32; 2],
    pub braking: bool,
    /// From 0 to 1. Tail lights brighten with distance, to be seen in time among the reflections.
    pub distant: f32,
    pub indicators: [f32; 2],
    pub beacons: [f32; 2],
    pub beacons_are_blue: bool,
    /// Whether its lamps show in the road, and it casts a shadow there.
    pub grounded: bool,
}

/// A lamp that flashes so many times a second, with soft edges. When flashing is reduced it only
/// swells a little.
pub fn blink(seconds: f64, hertz: f64, reduced: bool) -> f32 {
    let wave = (std::f64::consts::TAU * seconds * hertz).sin() as f32;
    if reduced { 0.55 + 0.1 * wave } else { (0.5 + 2.0 * wave).clamp(0.0, 1.0) }
}

impl Shape {
    pub fn shine(&self, lights: &mut Lights, place: &Transform, lit: Lit) {
        let at = |local: DVec3| place.transform_point(local.as_vec3()).as_dvec3();
        let (back, ahead) = (*place.back(), *place.forward());
        for side in Side::BOTH {
            let mut lamp = |(x, y, z): (f64, f64, f64), colour: Vec3, radius: f64, facing: Vec3| {
                let local = DVec3::new(x * side.sign(), y, z);
                let foot = lit.grounded.then(|| at(local.with_y(0.0)));
                lights.add(&Glow { position: at(local), foot, colour, radius }, facing);
            };
            let (running, (x, y, z)) = (side.pick(lit.running), self.tail_light);
            let (strength, radius) = if lit.braking {
                (1.8 + 2.0 * lit.distant, 1.0)
            } else {
                (0.8 + 2.0 * lit.distant, 0.62)
            };
            lamp(self.tail_light, TAIL_RED * strength * running, radius, back);
            lamp(self.head_light, HEAD_WHITE * running, 1.1, ahead);
            lamp((x + 0.18, y + 0.08, z), AMBER * side.pick(lit.indicators), 1.15, Vec3::ZERO);
            self.markers
                .iter()
                .for_each(|marker| lamp(*marker, TAIL_RED * 0.6 * running, 0.4, back));
            if let Some(beacon) = self.beacon {
                let colour = if lit.beacons_are_blue { BLUE } else { AMBER };
                lamp(beacon, colour * side.pick(lit.beacons), 2.8, Vec3::ZERO);
            }
        }
        if lit.grounded {
            let ground = Sheet {
                centre: at(DVec3::Y * 0.04),
                right: place.right().as_dvec3(),
                up: ahead.as_dvec3(),
            };
            let half = Vec2::new(self.wheels.outside as f32 + 0.08, self.tail_light.2 as f32 + 0.1);
            ground.rounded_box(
                &mut lights.shadows,
                half,
                0.5,
                0.0,
                Ink { opacity: 0.94, feather: 0.75, ..Ink::paint(Vec3::ZERO) },
            );
        }
    }
}
