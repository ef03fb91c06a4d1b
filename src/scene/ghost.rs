//! A ghost is drawn as a translucent car with a trail of light. It fades before it can hide the
//! road.

use bevy::{ecs::system::SystemParam, math::DVec3, mesh::MeshTag, prelude::*};
use course::mesh::Glow;
use road::ease::smooth_between;
use run::Medal;
use sim::ActiveCourse;

use super::{
    Chase,
    decal::{DecalPlane, Ink},
    sprites::Sprites,
    vehicle::{Livery, VehicleModels},
};
use crate::{
    play::{CarPose, Origin, Pose, RaceClock, Rival, Stage},
    render::Look,
};

const TINTS: [Color; 4] = [
    Color::srgb(0.15, 0.85, 1.0),
    Color::srgb(0.5, 1.0, 0.55),
    Color::srgb(1.0, 0.5, 0.9),
    Color::srgb(0.6, 0.55, 1.0),
];
/// The trail shows where the ghost was over this many seconds, in this many straight pieces.
const TRAIL_SECONDS: f64 = 0.16;
const TRAIL_LINKS: u8 = 8;

pub fn plugin(app: &mut App) {
    app.add_observer(dress_ghost).add_systems(Update, show_ghosts.in_set(Stage::Present));
}

pub fn tint(rival: &Rival) -> Color {
    match rival.medal {
        Some(Medal::Gold) => Color::srgb(1.0, 0.82, 0.25),
        Some(Medal::Silver) => Color::srgb(0.8, 0.86, 0.95),
        Some(Medal::Bronze) => Color::srgb(1.0, 0.58, 0.32),
        None => TINTS[rival.number % TINTS.len()],
    }
}

fn dress_ghost(
    add: On<Add, Rival>,
    mut commands: Commands,
    rivals: Query<&Rival>,
    models: Res<VehicleModels>,
) -> Result {
    let car = models.car(rivals.get(add.entity)?.ghost.car());
    commands.entity(add.entity).insert((
        car.body.clone(),
        Look::Ghost,
        MeshTag(0),
        Visibility::Hidden,
    ));
    commands.spawn((car.wheels.clone(), Look::Ghost, MeshTag(0), ChildOf(add.entity)));
    Ok(())
}

#[derive(SystemParam)]
struct RaceView<'w> {
    origin: Res<'w, Origin>,
    car: Res<'w, CarPose>,
    clock: Res<'w, RaceClock>,
    course: Res<'w, ActiveCourse>,
}

fn show_ghosts(
    mut ghosts: Query<(Entity, &Rival, &Children, &mut Transform, &mut Visibility), Without<Chase>>,
    mut tags: Query<&mut MeshTag>,
    camera: Single<&Transform, With<Chase>>,
    race: RaceView,
    mut sprites: ResMut<Sprites>,
    models: Res<VehicleModels>,
) -> Result {
    let RaceView { origin, car, clock, course } = race;
    for (entity, rival, wheels, mut transform, mut visibility) in &mut ghosts {
        visibility.set_if_neq(if rival.pose.is_some() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
        let Some(pose) = rival.pose else { continue };
        *transform = origin.transform(&pose);
        let from_camera = f64::from(transform.translation.distance(camera.translation));
        let from_car = pose.position.distance(car.position);
        let opacity = smooth_between(3.0, 8.0, from_camera)
            * smooth_between(0.5, 6.0, from_car)
            * smooth_between(800.0, 300.0, from_camera);
        for part in wheels.iter().chain([entity]) {
            tags.get_mut(part)?.set_if_neq(
                Livery { paint: tint(rival), level: opacity as f32, ..default() }.into(),
            );
        }

        let (colour, foot) = (tint(rival).to_linear().to_vec3(), transform.translation.as_dvec3());
        let aura = Glow {
            position: foot + DVec3::Y * 0.8,
            foot: Some(foot),
            colour: colour * 0.55 * opacity as f32,
            radius: 3.2,
        };
        sprites.reflect(&aura, Vec3::ZERO);

        let then = |link: u8| {
            let traced = rival.ghost.pose(
                &course.0,
                clock.0 - TRAIL_SECONDS * f64::from(link) / f64::from(TRAIL_LINKS),
            );
            origin.transform(&Pose::of_ghost(&course.0, &traced))
        };
        let ink = Ink {
            opacity: (0.6 * opacity * smooth_between(12.0, 30.0, from_camera)) as f32,
            feather: 0.1,
            ..Ink::light(colour * if rival.braking { 2.0 } else { 1.0 })
        };
        let lamp = models.car(rival.ghost.car()).shape.tail_light.as_vec3();
        trail(&mut sprites.decals, &(0..=TRAIL_LINKS).map(then).collect::<Vec<_>>(), lamp, ink);
    }
    Ok(())
}

/// Draws two ribbons through the places where the ghost's tail lights were.
fn trail(mesh: &mut road::Mesh, places: &[Transform], lamp: Vec3, ink: Ink) {
    for (link, pair) in (0..).zip(places.windows(2)) {
        let fade = 1.0 - f32::from(link as u8) / f32::from(TRAIL_LINKS);
        for lamp in [lamp, lamp.with_x(-lamp.x)] {
            let [from, to] = [pair[0], pair[1]].map(|place| place.transform_point(lamp).as_dvec3());
            // In these units the box is 2 long, and its soft margin overlaps the next link's.
            let plane = DecalPlane {
                centre: (from + to) / 2.0,
                right: pair[0].right().as_dvec3(),
                up: (to - from) / 2.0,
            };
            plane.fill_box(
                mesh,
                Vec2::new(0.05, 1.0),
                0.0,
                Ink { opacity: ink.opacity * fade * fade, ..ink },
            );
        }
    }
}
