//! The player's car on screen: it follows the simulation, and leans as a heavy car would.

use bevy::{mesh::MeshTag, prelude::*};
use sim::Command;

use super::{
    Origin,
    material::{Look, Looks},
    vehicle::{self, VehicleMeshes, lamp_tag, paint_tag},
};
use crate::play::{CarPose, Phase, Stage};

const PAINT: Color = Color::srgb(0.08, 0.40, 0.74);
/// Radians for each m/s².
const ROLL: f32 = 0.0021;
const PITCH: f32 = 0.0016;
/// Per second: how quickly the springs settle.
const SUSPENSION: f32 = 9.0;

pub fn plugin(app: &mut App) {
    app.add_plugins(vehicle::plugin)
        .add_systems(Startup, spawn_car)
        .add_systems(Update, (follow_pose, lean_body, light_brakes).in_set(Stage::Present));
}

#[derive(Component)]
struct PlayerCar;

/// The part that rides on the springs.
#[derive(Component, Default)]
struct Body {
    /// Roll and pitch.
    lean: Vec2,
    last_speed: (f64, f64),
    surge: f32,
}

#[derive(Component)]
struct Lamps;

fn spawn_car(mut commands: Commands, meshes: Res<VehicleMeshes>, looks: Res<Looks>) {
    let part =
        |mesh: &Handle<Mesh>, look: Look| (Mesh3d(mesh.clone()), looks.get(look), MeshTag(0));
    let lamps = |look: Look| (Lamps, part(&meshes.glows, look));
    commands.spawn((
        PlayerCar,
        Transform::IDENTITY,
        Visibility::Visible,
        children![
            (Body::default(), part(&meshes.body, Look::Vehicle), children![lamps(Look::Halo)]),
            part(&meshes.wheels, Look::Vehicle),
            part(&meshes.shadow, Look::Shadow),
            lamps(Look::Streak),
        ],
    ));
}

fn follow_pose(
    mut car: Single<&mut Transform, With<PlayerCar>>,
    pose: Res<CarPose>,
    origin: Res<Origin>,
) {
    **car = origin.transform(&pose);
}

fn lean_body(
    body: Single<(&mut Body, &mut Transform)>,
    state: Res<sim::State>,
    time: Res<Time>,
    phase: Res<State<Phase>>,
) {
    let (mut body, mut transform) = body.into_inner();
    let (car, now) = (&state.car, state.seconds());
    let (speed_then, then) = std::mem::replace(&mut body.last_speed, (car.speed, now));
    if now != then {
        body.surge = (((car.speed - speed_then) / (now - then)) as f32).clamp(-20.0, 20.0);
    }
    if *phase.get() != Phase::Paused {
        let wanted =
            Vec2::new(ROLL * (car.speed * car.speed * car.turn) as f32, PITCH * body.surge);
        body.lean.smooth_nudge(&wanted, SUSPENSION, time.delta_secs());
    }
    transform.rotation = Quat::from_rotation_z(body.lean.x) * Quat::from_rotation_x(body.lean.y);
}

fn light_brakes(
    command: Res<Command>,
    mut body: Single<&mut MeshTag, With<Body>>,
    mut lamps: Query<&mut MeshTag, (With<Lamps>, Without<Body>)>,
) {
    let braking = f32::from(command.brake() > 0.0 || command.handbrake());
    body.set_if_neq(paint_tag(PAINT, braking));
    for mut tag in &mut lamps {
        tag.set_if_neq(lamp_tag(1.0, braking));
    }
}
