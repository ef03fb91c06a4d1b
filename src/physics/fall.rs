//! A car that is too slow for a loop. The simulation only waits, while Rapier drops it.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use sim::{Class, Footing};

use super::wreck::body;
use crate::play::{CarPlaced, CarPose, Origin, PlayerCar, Stage, Tumbling};

/// Metres: half of the slab that stands in for the ground, and its top's depth below the road.
const GROUND: Vec3 = Vec3::new(200.0, 5.0, 200.0);
const BED: f32 = 1.1;

pub fn plugin(app: &mut App) {
    let falling = |state: Res<sim::State>| state.car.falling > 0;
    app.add_observer(clear_ground).add_systems(
        Update,
        (follow.in_set(Stage::Pose), drop_car.in_set(Stage::Present)).run_if(falling),
    );
}

#[derive(Component)]
struct Ground;

fn drop_car(
    mut commands: Commands,
    car: Single<(Entity, &Transform), (With<PlayerCar>, Without<Tumbling>)>,
    (state, footing, origin): (Res<sim::State>, Res<Footing>, Res<Origin>),
) {
    let ((entity, place), speed) = (*car, state.car.speed as f32);
    // It goes on pitching as the loop pitched it, and rolls off the wheel that let go last.
    let angular = place.right() * speed * footing.frame.dip as f32 + place.forward() * 1.1;
    let linear = place.forward() * speed + place.up() * 1.5;
    commands.entity(entity).insert(body(Class::Coupe, Velocity { linear, angular }));

    let foot = origin.local(footing.piece.segment.curve().start) - Vec3::Y * (BED + GROUND.y);
    commands.spawn((
        Ground,
        Collider::cuboid(GROUND.x, GROUND.y, GROUND.z),
        Transform::from_translation(foot),
    ));
}

fn follow(
    car: Single<&Transform, (With<PlayerCar>, With<Tumbling>)>,
    mut pose: ResMut<CarPose>,
    origin: Res<Origin>,
) {
    (pose.position, pose.body) = (origin.world(car.translation), car.rotation.as_dquat());
}

fn clear_ground(_: On<CarPlaced>, mut commands: Commands, ground: Query<Entity, With<Ground>>) {
    ground.iter().for_each(|slab| commands.entity(slab).despawn());
}
