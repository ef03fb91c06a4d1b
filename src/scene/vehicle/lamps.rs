//! A vehicle's lamps and its shadow are drawn as sprites.

use bevy::{math::DVec3, prelude::*};
use course::mesh::Glow;
use road::Side;

use super::VehicleShape;
use crate::scene::{
    decal::{DecalPlane, Ink},
    sprites::Sprites,
};

const TAIL_RED: Vec3 = Vec3::new(1.0, 0.012, 0.015);
const HEAD_WHITE: Vec3 = Vec3::new(0.9, 0.95, 1.1);
const AMBER: Vec3 = Vec3::new(1.6, 0.62, 0.03);
const BLUE: Vec3 = Vec3::new(0.08, 0.3, 2.6);
/// `glow.wgsl` shows nothing of a lamp whose direction has this cosine with the line of sight.
const FACING_AWAY: f32 = 0.3;

/// Each lamp's brightness goes from 0 to 1. Pairs are `[left, right]`.
#[derive(Clone, Copy, Default)]
pub struct LampState {
    pub running: [f32; 2],
    pub braking: bool,
    /// This goes from 0 for a near vehicle to 1 for a far one. Far tail lights are made brighter,
    /// and far brake lights and indicators larger, so that the player reads them in time.
    pub distant: f32,
    /// This points from the camera to a far vehicle, whose lamps that face away are left out. It is
    /// zero for a near one.
    pub sight: Vec3,
    pub indicators: [f32; 2],
    pub beacons: [f32; 2],
    pub beacons_are_blue: bool,
    /// A vehicle that is on the ground has a shadow, and its lamps are reflected in the road.
    pub grounded: bool,
}

/// Returns the brightness of a flashing lamp, which switches softly. If the player has asked for
/// `reduced` flashing, the brightness changes only a little.
pub fn blink(seconds: f64, hertz: f64, reduced: bool) -> f32 {
    let wave = (std::f64::consts::TAU * seconds * hertz).sin() as f32;
    if reduced { 0.55 + 0.1 * wave } else { (0.5 + 2.0 * wave).clamp(0.0, 1.0) }
}

impl VehicleShape {
    pub fn shine(&self, sprites: &mut Sprites, place: &Transform, lit: LampState) {
        let at = |local: DVec3| place.transform_point(local.as_vec3()).as_dvec3();
        let (back, ahead) = (*place.back(), *place.forward());
        for side in Side::BOTH {
            let mut lamp = |on_right: DVec3, colour: Vec3, radius: f64, facing: Vec3| {
                if facing.dot(lit.sight) > FACING_AWAY {
                    return;
                }
                let local = on_right.with_x(on_right.x * side.sign());
                let foot = lit.grounded.then(|| at(local.with_y(0.0)));
                sprites.add(&Glow { position: at(local), foot, colour, radius }, facing);
            };
            let running = side.pick(lit.running);
            let far = f64::from(lit.distant);
            let (strength, radius) = if lit.braking {
                (1.8 + 3.5 * lit.distant, 1.0 + 0.9 * far)
            } else {
                (0.8 + 2.0 * lit.distant, 0.62)
            };
            lamp(self.tail_light, TAIL_RED * strength * running, radius, back);
            lamp(self.head_light, HEAD_WHITE * running, 1.1, ahead);
            // A far indicator stands clear of its tail light, or the two would blur into one.
            let indicator = self.tail_light + DVec3::new(0.18 + 0.3 * far, 0.08 + 0.2 * far, 0.0);
            let amber = AMBER * (1.0 + 1.4 * lit.distant) * side.pick(lit.indicators);
            lamp(indicator, amber, 1.15 + 1.3 * far, Vec3::ZERO);
            for marker in &self.markers {
                lamp(*marker, TAIL_RED * 0.6 * running, 0.4, back);
            }
            if let Some(beacon) = self.beacon {
                let colour = if lit.beacons_are_blue { BLUE } else { AMBER };
                lamp(beacon, colour * side.pick(lit.beacons), 2.8, Vec3::ZERO);
            }
        }
        if lit.grounded {
            let ground = DecalPlane {
                centre: at(DVec3::Y * 0.04),
                right: place.right().as_dvec3(),
                up: ahead.as_dvec3(),
            };
            let half = Vec2::new(self.wheels.outside as f32 + 0.08, self.tail_light.z as f32 + 0.1);
            ground.fill_box(
                &mut sprites.shadows,
                half,
                0.5,
                Ink { opacity: 0.94, feather: 0.75, ..Ink::paint(Vec3::ZERO) },
            );
        }
    }
}
