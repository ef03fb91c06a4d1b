//! A wreck is a few seconds of slow motion, in which the car and everything near it are rigid
//! bodies.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use course::Role;
use land::Seed;
use sim::{CarModel, Class};

use super::{LONGEST_STEP, LooseObject, follow_car};
use crate::play::{CarPlaced, Phase, PlayerCar, RaceClock, Stage, TrafficCar, Tumbling};

/// A wreck is on screen for this many seconds.
pub const WRECK_SECONDS: f32 = 3.4;
/// Time runs at the first rate at the moment of impact, and speeds up to the second by the end.
const FIRST_TIME_SCALE: f32 = 0.14;
const LAST_TIME_SCALE: f32 = 0.75;
/// Vehicles and litter within this many metres become rigid bodies too.
const REACH: f32 = 130.0;
/// A body's edges are rounded by this many metres, so that it slides over the road's seams.
const ROUNDING: f32 = 0.25;

pub fn plugin(app: &mut App) {
    app.add_observer(clear_wreck).add_systems(
        Update,
        (
            start_wreck
                .in_set(Stage::Present)
                .run_if(in_state(Phase::Wreck).and_then(not(resource_exists::<Wreck>))),
            (follow_car, advance_wreck).in_set(Stage::Pose).run_if(resource_exists::<Wreck>),
        ),
    );
}

/// This resource exists from the crash until the car is next placed.
#[derive(Resource, Default)]
pub(super) struct Wreck {
    shown_for: f32,
}

impl Wreck {
    pub fn time_scale(&self) -> f32 {
        FIRST_TIME_SCALE.lerp(LAST_TIME_SCALE, self.shown_for / WRECK_SECONDS)
    }
}

#[derive(Bundle)]
pub(super) struct VehicleBody {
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

/// A vehicle tumbles as a box of these metres and this mass.
pub(super) struct Bulk {
    half_width: f32,
    half_length: f32,
    height: f32,
    kilograms: f32,
}

impl From<Class> for Bulk {
    fn from(class: Class) -> Bulk {
        let (height, kilograms) = match class {
            Class::Bus | Class::Lorry => (3.3, 7000.0),
            Class::Van | Class::Ambulance | Class::Trailer => (2.2, 2200.0),
            _ => (1.25, 1400.0),
        };
        let (half_width, half_length) = (class.half_width() as f32, class.half_length() as f32);
        Bulk { half_width, half_length, height, kilograms }
    }
}

impl From<CarModel> for Bulk {
    fn from(model: CarModel) -> Bulk {
        let (height, kilograms) = match model {
            CarModel::Wren => (1.42, 900.0),
            CarModel::Bison => (1.45, 1950.0),
            CarModel::Lancet => (1.12, 1200.0),
            _ => (1.25, 1400.0),
        };
        let (half_width, half_length) = (model.half_width() as f32, model.half_length() as f32);
        Bulk { half_width, half_length, height, kilograms }
    }
}

pub(super) fn body(bulk: impl Into<Bulk>, velocity: Velocity) -> VehicleBody {
    let Bulk { half_width, half_length, height, kilograms } = bulk.into();
    let half = Vec3::new(half_width, height / 2.0, half_length) - ROUNDING;
    let hull = Collider::round_cuboid(half.x, half.y, half.z, ROUNDING);
    VehicleBody {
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

/// Hands the car and its surroundings to Rapier. The simulation has already slowed the car, so
/// Rapier would miss the first impact, and this system applies it by hand.
fn start_wreck(
    mut commands: Commands,
    car: Single<(Entity, &Transform), With<PlayerCar>>,
    traffic_cars: Query<(Entity, &TrafficCar, &Transform)>,
    litter: Query<(Entity, &LooseObject, &GlobalTransform), Without<Tumbling>>,
    state: Res<sim::State>,
) {
    let (entity, place) = *car;
    let (before, after) =
        (state.blow.map_or(state.car.speed, |blow| blow.speed) as f32, state.car.speed as f32);
    let violence = ((before - after).abs() / 45.0).clamp(0.7, 1.0);
    let mut dice = Seed::from_text("wreck").at(state.tick.into()).dice();
    // The car is thrown toward the middle of the road, which keeps most wrecks on it.
    let side = -state.car.lateral.signum() as f32;
    let spin = Vec3::new(
        -dice.between(0.8, 1.8) as f32,
        -side * dice.between(1.5, 3.0) as f32,
        -side * dice.between(4.0, 6.5) as f32,
    );
    let linear = place.forward() * after.lerp(before, 0.3)
        + (place.up() * 6.2 + place.right() * side * 2.0) * violence;
    commands.entity(entity).insert(body(
        state.terms.car,
        Velocity { linear, angular: place.rotation * spin * violence },
    ));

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
                // Vehicles that were not hit roll on their wheels, and brake.
                body.grip =
                    Friction { coefficient: 0.0, combine_rule: CoefficientCombineRule::Min };
                body.damping = Damping { linear_damping: 0.25, angular_damping: 3.0 };
            }
            commands.entity(entity).insert(body);
        }
    }
    for (entity, loose, at) in litter.iter().filter(|(.., at)| near(at.translation())) {
        loose.set_free(commands.entity(entity), at, Velocity::zero());
    }
    commands.init_resource::<Wreck>();
}

fn advance_wreck(
    mut wreck: ResMut<Wreck>,
    mut clock: ResMut<RaceClock>,
    time: Res<Time>,
    phase: Res<State<Phase>>,
    mut next: ResMut<NextState<Phase>>,
) {
    if *phase.get() == Phase::Wreck {
        clock.0 += f64::from((time.delta_secs() * wreck.time_scale()).min(LONGEST_STEP));
        wreck.shown_for += time.delta_secs();
        if wreck.shown_for >= WRECK_SECONDS {
            next.set(Phase::Over);
        }
    }
}

fn clear_wreck(_: On<CarPlaced>, mut commands: Commands, car: Single<Entity, With<PlayerCar>>) {
    commands.entity(*car).remove::<VehicleBody>();
    commands.remove_resource::<Wreck>();
}
