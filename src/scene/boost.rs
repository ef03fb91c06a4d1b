//! While the car boosts, its exhausts throw flames that light the road.

use bevy::{math::DVec3, prelude::*};
use course::mesh::Glow;
use road::Side;

use super::{
    Chase,
    decal::{DecalPlane, Ink},
    sprites::Sprites,
    vehicle::VehicleModels,
};
use crate::{
    play::{PlayerCar, RaceClock, Stage, Tumbling},
    save::Settings,
};

/// A full flame is this many metres long, and at most this many in radius.
const LENGTH: f32 = 1.5;
const RADIUS: f32 = 0.15;
/// A flame is a row of this many soft discs, so that it has a body from every side.
const DISCS: u8 = 14;
/// A flame's length wavers by this share. Its brightness is steady.
const WAVER: f32 = 0.16;
const CORE: Vec3 = Vec3::new(1.3, 1.6, 2.4);
const BODY: Vec3 = Vec3::new(0.08, 0.36, 1.7);
const TIP: Vec3 = Vec3::new(0.55, 0.10, 0.9);

pub fn plugin(app: &mut App) {
    let boosting = |state: Res<sim::State>| state.car.boost > 0.0;
    app.add_systems(Update, draw_flames.run_if(boosting).in_set(Stage::Present));
}

fn draw_flames(
    mut sprites: ResMut<Sprites>,
    car: Single<&Transform, (With<PlayerCar>, Without<Tumbling>)>,
    camera: Single<&Transform, With<Chase>>,
    state: Res<sim::State>,
    clock: Res<RaceClock>,
    models: Res<VehicleModels>,
    settings: Res<Settings>,
) {
    let (boost, exhaust) = (state.car.boost as f32, models.car(state.terms.car).driven.exhaust);
    let at = |local: DVec3| car.transform_point(local.as_vec3()).as_dvec3();
    for side in Side::BOTH {
        let pipe = exhaust.with_x(exhaust.x * side.sign());
        let wave = ((47.0 * clock.0 + side.sign()).sin() * (29.0 * clock.0).cos()) as f32;
        let length = LENGTH * boost * (1.0 + WAVER * wave * f32::from(!settings.reduced_flashing));
        for disc in (0..DISCS).rev() {
            let along = f32::from(disc) / f32::from(DISCS);
            let radius = RADIUS * (0.5 + 2.5 * along).min(1.25 - 1.1 * along);
            let colour = CORE.lerp(BODY, (4.0 * along).min(1.0)).lerp(TIP, along * along);
            let ink =
                Ink { opacity: 0.7 * boost * (1.0 - along), feather: radius, ..Ink::light(colour) };
            let plane = DecalPlane {
                centre: at(pipe + DVec3::Z * f64::from(0.06 + length * along)),
                right: camera.right().as_dvec3(),
                up: camera.up().as_dvec3(),
            };
            plane.fill_box(&mut sprites.decals, Vec2::splat(radius), radius, ink);
        }
        let flame = pipe + DVec3::Z * 0.4;
        let foot = (state.car.height == 0.0).then(|| at(flame.with_y(0.0)));
        let glow = Glow { position: at(flame), foot, colour: BODY * 0.55 * boost, radius: 1.2 };
        sprites.add(&glow, *car.back());
    }
    if state.car.height == 0.0 {
        let road = DecalPlane {
            centre: at(DVec3::new(0.0, 0.05, exhaust.z + 0.7)),
            right: car.right().as_dvec3(),
            up: car.forward().as_dvec3(),
        };
        let ink = Ink { opacity: boost, feather: 1.5, ..Ink::light(BODY * 0.14) };
        road.fill_box(&mut sprites.shadows, Vec2::new(1.0, 1.2), 1.0, ink);
    }
}
