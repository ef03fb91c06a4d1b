//! A ghost on screen: a translucent car with a trail of light, which fades before it hides the road.

use bevy::{camera::visibility::NoFrustumCulling, math::DVec3, mesh::MeshTag, prelude::*};
use road::ease::smooth_between;
use sim::{ActiveCourse, Footing};

use super::{
    Chase, Origin,
    decal::{Ink, Sheet},
    material::{Look, Looks, nothing, upload},
    vehicle::{VehicleMeshes, lamp_tag, paint_tag},
};
use crate::play::{CarPose, Pose, RaceClock, Rival, Stage};

const TINTS: [Color; 4] = [
    Color::srgb(0.15, 0.85, 1.0),
    Color::srgb(0.5, 1.0, 0.55),
    Color::srgb(1.0, 0.5, 0.9),
    Color::srgb(1.0, 0.85, 0.35),
];
const TRAIL_SECONDS: f64 = 0.16;
const TRAIL_LINKS: u8 = 8;
/// A tail light, from the car's centre.
const TRAIL_SOURCE: DVec3 = DVec3::new(0.6, 0.77, 2.25);

pub fn plugin(app: &mut App) {
    app.add_observer(dress_ghost).add_systems(Update, show_ghosts.in_set(Stage::Present));
}

/// The colour of a ghost, by its place in the list.
pub fn tint(number: usize) -> Color {
    TINTS[number % TINTS.len()]
}

#[derive(Component)]
struct Parts {
    solids: [Entity; 2],
    reflection: Entity,
    trail: Entity,
}

fn dress_ghost(
    add: On<Add, Rival>,
    mut commands: Commands,
    meshes: Res<VehicleMeshes>,
    looks: Res<Looks>,
) {
    let mut part = |mesh: &Handle<Mesh>, look: Look| {
        commands
            .spawn((Mesh3d(mesh.clone()), looks.get(look), MeshTag(0), ChildOf(add.entity)))
            .id()
    };
    let parts = Parts {
        solids: [part(&meshes.wheels, Look::Ghost), part(&meshes.body, Look::Ghost)],
        reflection: part(&meshes.aura, Look::Streak),
        trail: part(&Handle::default(), Look::Decal),
    };
    commands.entity(parts.trail).insert(NoFrustumCulling);
    commands.entity(add.entity).insert((parts, Transform::IDENTITY, Visibility::Hidden));
}

fn show_ghosts(
    mut commands: Commands,
    mut ghosts: Query<(&Rival, &Parts, &mut Transform, &mut Visibility), Without<Chase>>,
    camera: Single<&Transform, With<Chase>>,
    (origin, car, clock, course): (Res<Origin>, Res<CarPose>, Res<RaceClock>, Res<ActiveCourse>),
    mut meshes: ResMut<Assets<Mesh>>,
) {
    for (rival, parts, mut transform, mut visibility) in &mut ghosts {
        visibility.set_if_neq(if rival.pose.is_some() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
        let Some(pose) = rival.pose else {
            continue;
        };
        *transform = origin.transform(&pose);
        let from_camera = f64::from(transform.translation.distance(camera.translation));
        let from_car = pose.position.distance(car.position);
        let opacity = smooth_between(3.0, 8.0, from_camera)
            * (0.25 + 0.75 * smooth_between(1.0, 6.0, from_car))
            * smooth_between(800.0, 300.0, from_camera);

        for solid in parts.solids {
            commands.entity(solid).insert(paint_tag(tint(rival.number), opacity as f32));
        }
        commands.entity(parts.reflection).insert(lamp_tag(opacity as f32, 0.0));
        let trail = trail(
            rival,
            &pose,
            &course,
            clock.0,
            opacity * smooth_between(12.0, 30.0, from_camera),
        );
        commands.entity(parts.trail).insert(Mesh3d(meshes.add(upload(&trail))));
    }
}

/// Ribbons back along where its tail lights were, in the ghost's own axes.
fn trail(
    rival: &Rival,
    now: &Pose,
    course: &ActiveCourse,
    seconds: f64,
    opacity: f64,
) -> road::Mesh {
    let then = |link: u8| {
        let traced = rival
            .ghost
            .pose(&course.0, seconds - TRAIL_SECONDS * f64::from(link) / f64::from(TRAIL_LINKS));
        Pose::on_road(
            &Footing::new(&course.0, traced.place).frame,
            traced.lateral,
            traced.height,
            traced.yaw,
        )
    };
    let poses: Vec<Pose> = (0..=TRAIL_LINKS).map(then).collect();
    let colour = tint(rival.number).to_linear().to_vec3() * if rival.braking { 2.0 } else { 1.0 };
    let mut mesh = nothing();
    for (link, pair) in (0..).zip(poses.windows(2)) {
        let fade = 1.0 - f64::from(link) / f64::from(TRAIL_LINKS);
        let ink = Ink { opacity: (0.6 * opacity * fade * fade) as f32, ..Ink::light(colour) };
        for source in [TRAIL_SOURCE, TRAIL_SOURCE * DVec3::new(-1.0, 1.0, 1.0)] {
            let [from, to] = [pair[0], pair[1]].map(|pose| {
                now.body.inverse() * (pose.position + pose.body * source - now.position)
            });
            // In these units the box is 2 long, and its soft margin overlaps the next link's.
            let sheet = Sheet { centre: (from + to) / 2.0, right: DVec3::X, up: (to - from) / 2.0 };
            sheet.rounded_box(
                &mut mesh,
                Vec2::new(0.05, 1.0),
                0.0,
                0.0,
                Ink { feather: 0.1, ..ink },
            );
        }
    }
    mesh
}
