//! Rapier moves whatever tumbles. It watches the simulation and decides no result.

mod colliders;
mod fall;
mod litter;
mod wreck;

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;

use crate::play::{CarPose, Origin, Phase, PlayerCar, Stage, Tumbling};
pub use litter::LooseObject;
pub use wreck::WRECK_SECONDS;

/// A step lasts at most this many seconds, however slow the frame is.
const LONGEST_STEP: f32 = 0.1;
/// Each step is split into this many parts, so that fast bodies still collide.
const SUBSTEPS: usize = 8;

pub fn plugin(app: &mut App) {
    app.add_plugins(RapierPhysicsPlugin::<NoUserData>::default())
        .add_plugins((colliders::plugin, fall::plugin, litter::plugin, wreck::plugin))
        .add_systems(Update, set_pace.after(Stage::Present));
}

/// Returns the speed of Rapier's clock, where 1 is real time.
fn time_scale(phase: Phase, wreck: Option<&wreck::Wreck>) -> f32 {
    match (phase, wreck) {
        (Phase::Running, _) => 1.0,
        (Phase::Wreck, Some(wreck)) => wreck.time_scale(),
        _ => 0.0,
    }
}

/// While Rapier moves the player's car, the camera and the rest of the game take its pose from
/// there.
fn follow_car(
    car: Single<&Transform, (With<PlayerCar>, With<Tumbling>)>,
    mut pose: ResMut<CarPose>,
    origin: Res<Origin>,
) {
    pose.position = origin.world(car.translation);
    pose.body = car.rotation.as_dquat();
}

fn set_pace(
    mut physics: Single<&mut RapierConfiguration>,
    mut timestep: ResMut<TimestepMode>,
    tumbling: Query<(), With<Tumbling>>,
    phase: Res<State<Phase>>,
    wreck: Option<Res<wreck::Wreck>>,
    time: Res<Time>,
) {
    let time_scale = time_scale(*phase.get(), wreck.as_deref());
    physics.physics_pipeline_active = !tumbling.is_empty() && time_scale * time.delta_secs() > 0.0;
    *timestep = TimestepMode::Variable { max_dt: LONGEST_STEP, time_scale, substeps: SUBSTEPS };
}
