//! A ghost on screen: a translucent car with a trail of light, which fades before it hides the road.

use bevy::{math::DVec3, mesh::MeshTag, prelude::*};
use course::mesh::Glow;
use road::ease::smooth_between;
use run::Medal;
use sim::{ActiveCourse, Class};

use super::{
    Chase,
    decal::{Ink, Sheet},
    lights::Lights,
    vehicle::{Fleet, Livery},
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

fn dress_ghost(add: On<Add, Rival>, mut commands: Commands, fleet: Res<Fleet>) {
    commands.entity(add.entity).insert((
        fleet.body.clone(),
        Look::Ghost,
        MeshTag(0),
        Visibility::Hidden,
    ));
    commands.spawn((fleet.wheels.clone(), Look::Ghost, MeshTag(0), ChildOf(add.entity)));
}

fn show_ghosts(
    mut ghosts: Query<(Entity, &Rival, &Children, &mut Transform, &mut Visibility), Without<Chase>>,
    mut tags: Query<&mut MeshTag>,
    camera: Single<&Transform, With<Chase>>,
    (origin, car, clock, course): (Res<Origin>, Res<CarPose>, Res<RaceClock>, Res<ActiveCourse>),
    (mut lights, fleet): (ResMut<Lights>, Res<Fleet>),
) -> Result {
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
        lights.reflect(&aura, Vec3::ZERO);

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
        let lamp = DVec3::from(fleet.shape(Class::Coupe).tail_light).as_vec3();
        trail(&mut lights.decals, &(0..=TRAIL_LINKS).map(then).collect::<Vec<_>>(), lamp, ink);
    }
    Ok(())
}

/// Ribbons back along where its tail lights were.
fn trail(mesh: &mut road::Mesh, places: &[Transform], lamp: Vec3, ink: Ink) {
    for (link, pair) in (0..).zip(places.windows(2)) {
        let fade = 1.0 - f32::from(link as u8) / f32::from(TRAIL_LINKS);
        for lamp in [lamp, lamp.with_x(-lamp.x)] {
            let [from, to] = [pair[0], pair[1]].map(|place| place.transform_point(lamp).as_dvec3());
            // In these units the box is 2 long, and its soft margin overlaps the next link's.
            let sheet = Sheet {
                centre: (from + to) / 2.0,
                right: pair[0].right().as_dvec3(),
                up: (to - from) / 2.0,
            };
            sheet.rounded_box(
                mesh,
                Vec2::new(0.05, 1.0),
                0.0,
                0.0,
                Ink { opacity: ink.opacity * fade * fade, ..ink },
            );
        }
    }
}
