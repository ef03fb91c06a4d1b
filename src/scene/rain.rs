//! Rain falls around the camera, and vehicles throw up spray, wherever the road is under the sky.

use bevy::{math::DVec3, prelude::*};
use course::{Role, Weather};
use land::Seed;
use sim::ActiveCourse;

use super::{
    Chase,
    decal::{DecalPlane, Ink},
    sprites::Sprites,
    watched_car::WatchedCar,
};
use crate::play::{Origin, RaceClock, Stage, TrafficCar};

const DROPS: i64 = 420;
/// The drops fill a box of this size, in metres, which repeats through the world.
const BOX: DVec3 = DVec3::new(26.0, 12.0, 44.0);
/// A drop has this velocity, in m/s.
const FALL: DVec3 = DVec3::new(1.5, -13.0, 0.0);
/// A drop is drawn as the line that it travels in this many seconds.
const EXPOSURE: f64 = 0.022;
/// A vehicle's spray is drawn within this many metres of the camera.
const SPRAY_SIGHT: f64 = 150.0;

pub fn plugin(app: &mut App) {
    let raining = |course: Res<ActiveCourse>| course.0.weather() == Weather::Rain;
    app.add_systems(Update, (rain, spray).in_set(Stage::Present).run_if(raining));
}

fn rain(
    mut sprites: ResMut<Sprites>,
    camera: Single<&Transform, With<Chase>>,
    car: WatchedCar,
    origin: Res<Origin>,
    clock: Res<RaceClock>,
) {
    let WatchedCar { state, footing, pose, .. } = car;
    let (forward_speed, _) = state.car.velocity();
    let eye = origin.world(camera.translation);
    let centre = eye + camera.forward().as_dvec3() * 0.4 * BOX.z + DVec3::Y * 3.0;
    let flight = (FALL - pose.road * DVec3::NEG_Z * forward_speed * 0.7) * EXPOSURE;
    let seed = Seed::from_text("rain");
    for drop in (0..DROPS).map(|number| seed.at(number)) {
        let start = DVec3::from_array([0, 1, 2].map(|axis| drop.at(axis).unit())) * BOX;
        let offset = (start + FALL * clock.0 - centre).rem_euclid(BOX) - BOX / 2.0;
        let at = centre + offset;
        let shelter = footing
            .piece
            .shelter(state.car.place.s + (at - pose.position).dot(footing.frame.forward));
        let inside_box = (4.0 * (1.0 - (2.0 * offset / BOX).abs().max_element())).min(1.0);
        let opacity = (0.2 * inside_box * (1.0 - 3.0 * shelter.tunnel.max(shelter.deck))) as f32;
        if opacity > 0.0 {
            let width = 0.0006 * at.distance(eye) as f32;
            let plane = DecalPlane {
                centre: origin.local(at).as_dvec3(),
                right: flight.cross(at - eye).normalize_or(DVec3::X),
                up: flight.normalize(),
            };
            let ink = Ink { opacity, feather: width, ..Ink::light(Vec3::new(0.6, 0.62, 0.8)) };
            plane.fill_box(
                &mut sprites.decals,
                Vec2::new(width, flight.length() as f32 / 2.0),
                width,
                ink,
            );
        }
    }
}

fn spray(
    mut sprites: ResMut<Sprites>,
    vehicles: Query<(&TrafficCar, &Transform)>,
    camera: Single<&Transform, With<Chase>>,
    clock: Res<RaceClock>,
) {
    for (TrafficCar { vehicle, piece }, place) in
        vehicles.iter().filter(|(traffic_car, _)| traffic_car.piece.role == Role::Main)
    {
        let distance = f64::from(place.translation.distance(camera.translation));
        let seen = road::ease::smooth_between(SPRAY_SIGHT, 80.0, distance)
            * road::ease::smooth_between(6.0, 16.0, distance);
        let strength =
            seen * (vehicle.speed / 25.0).min(1.0) * (1.0 - piece.shelter(vehicle.place.s).tunnel);
        for puff in (0..6).filter(|_| strength > 0.0) {
            let age = (2.3 * clock.0 + f64::from(puff) / 6.0).rem_euclid(1.0);
            let side = f64::from(puff % 2) * 2.0 - 1.0;
            let radius = (0.18 + 0.45 * age * vehicle.class.half_width()) as f32;
            // A puff is high enough that the road does not cut its soft edge.
            let behind = DVec3::new(
                side * vehicle.class.half_width() * 0.85,
                1.55 * f64::from(radius),
                vehicle.class.half_length() + 6.0 * age,
            );
            let ink = Ink {
                opacity: (0.5 * strength * age * (1.0 - age)) as f32,
                feather: 1.7 * radius,
                ..Ink::paint(Vec3::new(0.42, 0.26, 0.3))
            };
            let plane = DecalPlane {
                centre: place.transform_point(behind.as_vec3()).as_dvec3(),
                right: camera.right().as_dvec3(),
                up: camera.up().as_dvec3(),
            };
            plane.fill_box(&mut sprites.decals, Vec2::splat(radius), radius, ink);
        }
    }
}
