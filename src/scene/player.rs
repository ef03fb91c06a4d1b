//! This module draws the player's car. The car follows the simulation, and leans as a heavy car
//! would.

use bevy::{ecs::system::SystemParam, mesh::MeshTag, prelude::*};

use super::{
    sprites::Sprites,
    vehicle::{LampState, Livery, VehicleModels},
    watched_car::WatchedCar,
};
use crate::{
    play::{Origin, Phase, PlayerCar, Stage, Viewpoint},
    render::Look,
    save::Settings,
};

/// The body rolls and pitches by these radians for each m/s² of acceleration.
const ROLL: f32 = 0.0021;
const PITCH: f32 = 0.0016;
/// At full damage the body sags to one side by this many radians.
const SAG: f32 = 0.035;
/// The springs settle at this rate, in 1/s. A higher rate looks stiffer.
const SUSPENSION: f32 = 9.0;
/// The left lamps go out at this damage. `vehicle.wgsl` has the same number.
const LAMPS_SMASHED: f64 = 0.45;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_parts)
        .add_systems(Update, (fit_meshes, lean_body, light_car).in_set(Stage::Present));
}

/// The body is the part of the car that rides on the springs.
#[derive(Component, Default)]
struct SprungBody {
    /// x is the roll and y is the pitch, in radians.
    lean: Vec2,
    /// The car had `last_speed` at the race time `last_seconds`.
    last_speed: f64,
    last_seconds: f64,
    /// The car accelerates forward at this many m/s².
    surge: f32,
}

#[derive(Component)]
struct Wheels;

fn spawn_parts(mut commands: Commands, car: Single<Entity, With<PlayerCar>>) {
    let part = (Mesh3d::default(), Look::Vehicle, MeshTag(0));
    commands.entity(*car).insert((
        Visibility::Visible,
        children![(SprungBody::default(), part.clone()), (Wheels, part)],
    ));
}

/// The car is the one that the run is in, which in a replay may not be the player's choice.
fn fit_meshes(
    mut commands: Commands,
    body: Single<(Entity, &Mesh3d), With<SprungBody>>,
    wheels: Single<Entity, With<Wheels>>,
    models: Res<VehicleModels>,
    state: Res<sim::State>,
) {
    let ((body, mesh), car) = (*body, models.car(state.terms.car));
    if *mesh != car.body.mesh {
        commands.entity(body).insert(car.body.clone());
        commands.entity(*wheels).insert(car.wheels.clone());
    }
}

fn lean_body(
    body: Single<(&mut SprungBody, &mut Transform)>,
    state: Res<sim::State>,
    time: Res<Time>,
    phase: Res<State<Phase>>,
) {
    let (mut body, mut transform) = body.into_inner();
    let (car, now) = (&state.car, state.seconds());
    if now != body.last_seconds {
        let surge = (car.speed - body.last_speed) / (now - body.last_seconds);
        body.surge = (surge as f32).clamp(-20.0, 20.0);
    }
    body.last_speed = car.speed;
    body.last_seconds = now;
    if *phase.get() != Phase::Paused {
        let roll = ROLL * (car.speed * car.speed * car.turn) as f32 + SAG * car.damage as f32;
        let wanted = Vec2::new(roll, PITCH * body.surge * f32::from(state.tick > 0));
        body.lean.smooth_nudge(&wanted, SUSPENSION, time.delta_secs());
    }
    transform.rotation = Quat::from_rotation_z(body.lean.x) * Quat::from_rotation_x(body.lean.y);
}

#[derive(SystemParam)]
struct CarEntities<'w, 's> {
    car: Single<'w, 's, &'static Transform, With<PlayerCar>>,
    body: Single<'w, 's, (&'static mut MeshTag, &'static mut Look), With<SprungBody>>,
}

fn light_car(
    entities: CarEntities,
    mut sprites: ResMut<Sprites>,
    watched: WatchedCar,
    origin: Res<Origin>,
    models: Res<VehicleModels>,
    settings: Res<Settings>,
    viewpoint: Res<Viewpoint>,
) {
    let CarEntities { car, body } = entities;
    let WatchedCar { state, command, footing, .. } = watched;
    let (braking, damage) = (command.brake() > 0.0 || command.handbrake(), state.car.damage);
    let (mut tag, mut look) = body.into_inner();
    look.set_if_neq(if damage > 0.0 { Look::Dented } else { Look::Vehicle });
    let model = models.car(state.terms.car);
    let paint = model.colour(settings.paint);
    tag.set_if_neq(Livery { paint, level: damage as f32, braking, in_tunnel: false }.into());
    let near = footing.piece.segment.nearest(origin.world(car.translation));
    let grounded = car.up().y > 0.95 && origin.world(car.translation).y < near.height + 0.3;
    if *viewpoint != Viewpoint::Bonnet || state.end.is_some() {
        let lit = LampState {
            running: [f32::from(damage < LAMPS_SMASHED), 1.0],
            braking,
            grounded,
            ..default()
        };
        model.shape.shine(&mut sprites, &car, lit);
    }
}
