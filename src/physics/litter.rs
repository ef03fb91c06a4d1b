//! Cones, barrels and debris, which stand still until they are struck. The simulation decides
//! what a hit costs; Rapier only throws them down the real road.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use land::Seed;
use sim::Class;

use crate::play::{CarPose, Origin, Phase, Stage, Tumbling};

const FLIGHT_SECONDS: f32 = 3.0;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (strike, clear_away).in_set(Stage::Present).run_if(in_state(Phase::Running)),
    );
}

/// Something light that stands on a segment: an upright cylinder about its centre, in metres.
#[derive(Component, Clone, Copy)]
pub struct Loose {
    pub radius: f32,
    pub height: f32,
}

/// Seconds left.
#[derive(Component)]
struct Flying(f32);

impl Loose {
    /// Takes it off its segment and hands it to Rapier.
    pub(super) fn set_free(
        self,
        mut entity: EntityCommands,
        place: &GlobalTransform,
        velocity: Velocity,
    ) {
        entity.remove::<ChildOf>().insert((
            (Tumbling, place.compute_transform(), velocity),
            (
                RigidBody::Dynamic,
                Collider::cylinder(self.height / 2.0, self.radius),
                Ccd::enabled(),
            ),
            (
                ColliderMassProperties::Mass(8.0),
                Damping { linear_damping: 0.5, angular_damping: 0.3 },
            ),
        ));
    }
}

fn strike(
    mut commands: Commands,
    standing: Query<(Entity, &Loose, Ref<GlobalTransform>), Without<Tumbling>>,
    (state, pose, origin, time): (Res<sim::State>, Res<CarPose>, Res<Origin>, Res<Time>),
) {
    // Their places are a frame old.
    if origin.is_changed() {
        return;
    }
    let (car, speed) = (origin.transform(&pose), state.car.speed as f32);
    let [wide, long] =
        [Class::Coupe.half_width(), Class::Coupe.half_length()].map(|half| half as f32);
    // All the ground that the car has covered since the last frame, and its own length.
    let [tail, nose] = [-speed.max(0.0) * time.delta_secs() - long + wide, long - wide];
    let swept = Segment3d::new(
        car.translation + car.forward() * tail,
        car.translation + car.forward() * nose,
    );
    for (entity, loose, place) in standing.iter().filter(|(.., place)| !place.is_added()) {
        let foot = place.translation() - Vec3::Y * loose.height / 2.0;
        if swept.closest_point(foot).distance(foot) < wide + loose.radius {
            let mut dice = Seed::from_text("litter").at(entity.to_bits().cast_signed()).dice();
            let mut scatter =
                |reach: f64| Vec3::from_array([(); 3].map(|()| dice.within(reach) as f32));
            let linear = (car.forward() * 1.15 + Vec3::Y * 0.09 + scatter(0.07)) * speed;
            loose.set_free(
                commands.entity(entity),
                &place,
                Velocity { linear, angular: scatter(14.0) },
            );
            commands.entity(entity).insert(Flying(FLIGHT_SECONDS));
        }
    }
}

fn clear_away(mut commands: Commands, mut flying: Query<(Entity, &mut Flying)>, time: Res<Time>) {
    for (entity, mut flying) in &mut flying {
        flying.0 -= time.delta_secs();
        if flying.0 < 0.0 {
            commands.entity(entity).despawn();
        }
    }
}
