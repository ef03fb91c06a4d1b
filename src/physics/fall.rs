//! A car that is too slow for a loop falls. The simulation only waits, while Rapier drops the car.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use sim::Footing;

use super::{follow_car, wreck::body};
use crate::play::{CarPlaced, Origin, PlayerCar, Stage, Tumbling};

/// A slab stands in for the ground. This is half of its size, in metres.
const GROUND: Vec3 = Vec3::new(200.0, 5.0, 200.0);
/// The slab's top is this many metres below the road.
const GROUND_DEPTH: f32 = 1.1;

pub fn plugin(app: &mut App) {
    let falling = |state: Res<sim::State>| state.car.falling > 0;
    app.add_observer(clear_ground).add_systems(
        Update,
        (follow_car.in_set(Stage::Pose), drop_car.in_set(Stage::Present)).run_if(falling),
    );
}

#[derive(Component)]
struct Ground;

fn drop_car(
    mut commands: Commands,
    car: Single<(Entity, &Transform), (With<PlayerCar>, Without<Tumbling>)>,
    state: Res<sim::State>,
    footing: Res<Footing>,
    origin: Res<Origin>,
) {
    let (entity, place) = *car;
    let speed = state.car.speed as f32;
    // The car goes on pitching as it did in the loop, and rolls a little to one side.
    let angular = place.right() * speed * footing.frame.dip as f32 + place.forward() * 1.1;
    let linear = place.forward() * speed + place.up() * 1.5;
    commands.entity(entity).insert(body(state.terms.car, Velocity { linear, angular }));

    let foot =
        origin.local(footing.piece.segment.curve().start) - Vec3::Y * (GROUND_DEPTH + GROUND.y);
    commands.spawn((
        Ground,
        Collider::cuboid(GROUND.x, GROUND.y, GROUND.z),
        Transform::from_translation(foot),
    ));
}

fn clear_ground(_: On<CarPlaced>, mut commands: Commands, ground: Query<Entity, With<Ground>>) {
    for slab in &ground {
        commands.entity(slab).despawn();
    }
}
