//! Cones, barrels and debris stand still until the car strikes them. The simulation decides what a
//! hit costs, and Rapier only throws them down the road.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use land::Seed;

use crate::play::{CarPose, Origin, Phase, Stage, Tumbling};

/// A struck object is removed after this many seconds.
const FLIGHT_SECONDS: f32 = 3.0;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (strike, clear_away).in_set(Stage::Present).run_if(in_state(Phase::Running)),
    );
}

/// This light object stands on a segment. It collides as an upright cylinder around its centre,
/// with these sizes in metres.
#[derive(Component, Clone, Copy)]
pub struct LooseObject {
    pub radius: f32,
    pub height: f32,
}

#[derive(Component)]
struct Flying {
    seconds_left: f32,
}

impl LooseObject {
    /// Takes the object off its segment and hands it to Rapier.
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
    standing: Query<(Entity, &LooseObject, Ref<GlobalTransform>), Without<Tumbling>>,
    state: Res<sim::State>,
    pose: Res<CarPose>,
    origin: Res<Origin>,
    time: Res<Time>,
) {
    // The objects' global transforms are a frame old, so they still refer to the last origin.
    if origin.is_changed() {
        return;
    }
    let (car, speed) = (origin.transform(&pose), state.car.speed as f32);
    let [wide, long] =
        [state.terms.car.half_width(), state.terms.car.half_length()].map(|half| half as f32);
    // The test covers the car's own length, and all the road that it has passed since the last
    // frame.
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
            commands.entity(entity).insert(Flying { seconds_left: FLIGHT_SECONDS });
        }
    }
}

fn clear_away(mut commands: Commands, mut flying: Query<(Entity, &mut Flying)>, time: Res<Time>) {
    for (entity, mut flying) in &mut flying {
        flying.seconds_left -= time.delta_secs();
        if flying.seconds_left < 0.0 {
            commands.entity(entity).despawn();
        }
    }
}
