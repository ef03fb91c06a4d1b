//! The barrels that cushion a nose. The simulation decides what a hit costs; Rapier only throws
//! them down the real road.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::*;
use land::Seed;
use road::Side;
use sim::RoadSegment;

use super::{
    Origin,
    material::{Look, Looks, upload},
    origin::Anchor,
    vehicle::lathe,
};
use crate::play::{Began, CarPose, Phase, Stage};

const RADIUS: f64 = 0.3;
const HEIGHT: f64 = 0.95;
/// Metres before the nose and to the side of the seam.
const PLACES: [(f64, f64); 9] = [
    (0.7, -0.32),
    (0.7, 0.32),
    (2.0, -0.31),
    (2.0, 0.31),
    (3.4, 0.0),
    (4.8, 0.0),
    (6.2, 0.0),
    (7.6, 0.0),
    (9.0, 0.0),
];
/// Metres from the car's path within which a barrel is struck.
const STRIKE: f32 = 1.3;
const TUMBLE_SECONDS: f32 = 5.0;

pub fn plugin(app: &mut App) {
    app.add_plugins(RapierPhysicsPlugin::<NoUserData>::default())
        .init_resource::<BarrelMesh>()
        .add_observer(stand_on_new_segment)
        .add_observer(stand_again)
        .add_systems(
            Update,
            (strike, clear_away).in_set(Stage::Present).run_if(in_state(Phase::Running)),
        )
        .add_systems(Update, freeze_unless_running);
}

#[derive(Resource)]
struct BarrelMesh(Handle<Mesh>);

impl FromWorld for BarrelMesh {
    fn from_world(world: &mut World) -> Self {
        const YELLOW: [f32; 4] = [1.0, 0.5, 0.03, 0.45];
        const BAND: [f32; 4] = [1.0, 0.95, 0.85, 1.1];
        const LID: [f32; 4] = [0.03, 0.03, 0.03, 0.0];
        let outline = [
            (0.0, -0.5, LID),
            (0.85, -0.5, YELLOW),
            (0.95, 0.05, BAND),
            (0.98, 0.22, YELLOW),
            (1.0, 0.42, LID),
            (1.0, 0.5, LID),
            (0.0, 0.52, LID),
        ];
        let mut mesh = road::Mesh::default();
        lathe(
            &mut mesh,
            DVec3::ZERO,
            DVec3::Y,
            12,
            &outline.map(|(radius, y, finish)| (radius * RADIUS, y * HEIGHT, finish)),
        );
        Self(world.resource_mut::<Assets<Mesh>>().add(upload(&mesh)))
    }
}

#[derive(Component)]
struct Barrel;

/// Seconds left.
#[derive(Component)]
struct Tumbling(f32);

fn stand_on_new_segment(add: On<Add, RoadSegment>, mut commands: Commands) {
    commands.run_system_cached_with(stand, add.entity);
}

fn stand_again(
    _: On<Began>,
    mut commands: Commands,
    barrels: Query<Entity, With<Barrel>>,
    segments: Query<Entity, With<RoadSegment>>,
) {
    barrels.iter().for_each(|barrel| commands.entity(barrel).despawn());
    segments.iter().for_each(|segment| commands.run_system_cached_with(stand, segment));
}

fn stand(
    In(entity): In<Entity>,
    mut commands: Commands,
    segments: Query<&RoadSegment>,
    mesh: Res<BarrelMesh>,
    looks: Res<Looks>,
) {
    let Ok(RoadSegment(piece)) = segments.get(entity) else { return };
    let segment = &piece.segment;
    let Some(gore) =
        segment.gore.filter(|gore| gore.open == Side::Right && gore.nose == segment.end())
    else {
        return;
    };
    // The same anchor that its model will give it.
    let anchor = segment.curve().start.round();
    commands.entity(entity).insert(Anchor(anchor));
    for (before, aside) in PLACES {
        let frame = segment.frame(gore.nose - before);
        let at = frame.point(gore.seam(&frame) + aside, HEIGHT / 2.0) - anchor;
        commands.spawn((
            Barrel,
            Mesh3d(mesh.0.clone()),
            looks.get(Look::Fittings),
            Transform::from_translation(at.as_vec3()),
            ChildOf(entity),
        ));
    }
}

fn strike(
    mut commands: Commands,
    barrels: Query<(Entity, &GlobalTransform), (With<Barrel>, Without<Tumbling>)>,
    (state, pose, origin, time): (Res<sim::State>, Res<CarPose>, Res<Origin>, Res<Time>),
) {
    if origin.is_changed() {
        return;
    }
    let car = origin.transform(&pose);
    let speed = state.car.speed as f32;
    // All the ground that the car has covered since the last frame, and its own length.
    let swept = Segment3d::new(
        car.translation - car.forward() * (speed * time.delta_secs() + 2.0),
        car.translation + car.forward() * 2.2,
    );
    for (barrel, place) in barrels
        .iter()
        .filter(|(_, at)| swept.closest_point(at.translation()).distance(at.translation()) < STRIKE)
    {
        let mut dice = Seed::from_text("barrel").at(barrel.to_bits().cast_signed()).dice();
        let mut scatter =
            |reach: f64| Vec3::from_array([(); 3].map(|()| dice.within(reach) as f32));
        let linear = (car.forward() * 1.15 + Vec3::Y * 0.09 + scatter(0.07)) * speed;
        commands.entity(barrel).remove::<ChildOf>().insert((
            Tumbling(TUMBLE_SECONDS),
            place.compute_transform(),
            (
                RigidBody::Dynamic,
                Collider::cylinder(HEIGHT as f32 / 2.0, RADIUS as f32),
                Ccd::enabled(),
            ),
            (
                Velocity { linear, angular: scatter(14.0) },
                Damping { linear_damping: 0.5, angular_damping: 0.3 },
            ),
        ));
    }
}

fn clear_away(
    mut commands: Commands,
    mut barrels: Query<(Entity, &mut Tumbling)>,
    time: Res<Time>,
) {
    for (barrel, mut tumbling) in &mut barrels {
        tumbling.0 -= time.delta_secs();
        if tumbling.0 < 0.0 {
            commands.entity(barrel).despawn();
        }
    }
}

fn freeze_unless_running(
    mut physics: Single<&mut RapierConfiguration>,
    tumbling: Query<(), With<Tumbling>>,
    phase: Res<State<Phase>>,
) {
    physics.physics_pipeline_active = !tumbling.is_empty() && *phase.get() == Phase::Running;
}
