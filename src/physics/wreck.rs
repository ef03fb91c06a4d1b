//! The wreck: a few seconds of slow motion, in which the car and all around it are rigid bodies.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use course::Role;
use land::Seed;
use sim::Class;

use super::{LONGEST_STEP, Loose};
use crate::play::{
    CarPlaced, CarPose, Origin, Phase, PlayerCar, RaceClock, Stage, TrafficCar, Tumbling,
};

/// Seconds on screen.
pub const LENGTH: f32 = 3.4;
/// Time's rate at the moment of impact and at the end.
const SLOW_MOTION: (f32, f32) = (0.14, 0.75);
/// Metres within which vehicles and litter are caught up in it.
const REACH: f32 = 130.0;
/// Metres by which a body's edges are rounded, so that it slides over the road's seams.
const ROUNDING: f32 = 0.25;

pub fn plugin(app: &mut App) {
    app.add_observer(stand_car_up).add_systems(
        Update,
        (
            let_go
                .in_set(Stage::Present)
                .run_if(in_state(Phase::Wreck).and_then(not(resource_exists::<Wreck>))),
            follow_wreck.in_set(Stage::Pose).run_if(resource_exists::<Wreck>),
        ),
    );
}

/// It lasts until the car is next placed.
#[derive(Resource, Default)]
pub(super) struct Wreck {
    shown_for: f32,
}

impl Wreck {
    pub fn time_scale(&self) -> f32 {
        SLOW_MOTION.0.lerp(SLOW_MOTION.1, self.shown_for / LENGTH)
    }
}

#[derive(Bundle)]
pub(super) struct Body {
    tumbling: Tumbling,
    kind: RigidBody,
    collider: Collider,
    mass: ColliderMassProperties,
    velocity: Velocity,
    grip: Friction,
    bounce: Restitution,
    damping: Damping,
    ccd: Ccd,
}

pub(super) fn body(class: Class, velocity: Velocity) -> Body {
    let (height, kilograms) = match class {
        Class::Bus | Class::Lorry => (3.3, 7000.0),
        Class::Van | Class::Ambulance | Class::Trailer => (2.2, 2200.0),
        _ => (1.25, 1400.0),
    };
    let half =
        Vec3::new(class.half_width() as f32, height / 2.0, class.half_length() as f32) - ROUNDING;
    let hull = Collider::round_cuboid(half.x, half.y, half.z, ROUNDING);
    Body {
        tumbling: Tumbling,
        kind: RigidBody::Dynamic,
        collider: Collider::compound(vec![(Vec3::Y * (height / 2.0 + 0.02), Quat::IDENTITY, hull)]),
        mass: ColliderMassProperties::Mass(kilograms),
        velocity,
        grip: Friction::new(0.5),
        bounce: Restitution::new(0.15),
        damping: Damping { linear_damping: 0.15, angular_damping: 0.4 },
        ccd: Ccd::enabled(),
    }
}

/// The simulation has already slowed the car, so the first blow is shared out here. Rapier does
/// the rest.
fn let_go(
    mut commands: Commands,
    car: Single<(Entity, &Transform), With<PlayerCar>>,
    traffic_cars: Query<(Entity, &TrafficCar, &Transform)>,
    litter: Query<(Entity, &Loose, &GlobalTransform), Without<Tumbling>>,
    state: Res<sim::State>,
) {
    let (entity, place) = *car;
    let (before, after) =
        (state.blow.map_or(state.car.speed, |blow| blow.speed) as f32, state.car.speed as f32);
    let violence = ((before - after).abs() / 45.0).clamp(0.7, 1.0);
    let mut dice = Seed::from_text("wreck").at(state.tick.into()).dice();
    // It is thrown toward the middle of the road, which keeps most wrecks on it.
    let side = -state.car.lateral.signum() as f32;
    let spin = Vec3::new(
        -dice.between(0.8, 1.8) as f32,
        -side * dice.between(1.5, 3.0) as f32,
        -side * dice.between(4.0, 6.5) as f32,
    );
    let linear = place.forward() * after.lerp(before, 0.3)
        + (place.up() * 6.2 + place.right() * side * 2.0) * violence;
    commands
        .entity(entity)
        .insert(body(Class::Coupe, Velocity { linear, angular: place.rotation * spin * violence }));

    let near = |at: Vec3| at.distance(place.translation) < REACH;
    for (entity, TrafficCar { vehicle, piece }, at) in &traffic_cars {
        if piece.role == Role::Main && near(at.translation) {
            let mut body =
                body(vehicle.class, Velocity::linear(at.forward() * vehicle.speed as f32));
            let velocity = &mut body.velocity;
            if state.blow.is_some_and(|blow| blow.vehicle == Some(vehicle.id)) {
                let give = if vehicle.class.is_heavy() { 0.15 } else { 1.0 };
                velocity.linear +=
                    (place.forward() * 0.26 * (before - after) + Vec3::Y * 1.5) * give;
                velocity.angular = Vec3::Y * side * 2.4 * violence * give;
            } else {
                // The others are on their wheels and their brakes.
                (body.grip, body.damping) = (
                    Friction { coefficient: 0.0, combine_rule: CoefficientCombineRule::Min },
                    Damping { linear_damping: 0.25, angular_damping: 3.0 },
                );
            }
            commands.entity(entity).insert(body);
        }
    }
    for (entity, loose, at) in litter.iter().filter(|(.., at)| near(at.translation())) {
        loose.set_free(commands.entity(entity), at, Velocity::zero());
    }
    commands.init_resource::<Wreck>();
}

fn follow_wreck(
    mut wreck: ResMut<Wreck>,
    car: Single<&Transform, With<PlayerCar>>,
    (mut pose, mut clock, origin): (ResMut<CarPose>, ResMut<RaceClock>, Res<Origin>),
    (time, phase, mut next): (Res<Time>, Res<State<Phase>>, ResMut<NextState<Phase>>),
) {
    (pose.position, pose.body) = (origin.world(car.translation), car.rotation.as_dquat());
    if *phase.get() == Phase::Wreck {
        clock.0 += f64::from((time.delta_secs() * wreck.time_scale()).min(LONGEST_STEP));
        wreck.shown_for += time.delta_secs();
        if wreck.shown_for >= LENGTH {
            next.set(Phase::Over);
        }
    }
}

fn stand_car_up(_: On<CarPlaced>, mut commands: Commands, car: Single<Entity, With<PlayerCar>>) {
    commands.entity(*car).remove::<Body>();
    commands.remove_resource::<Wreck>();
}
