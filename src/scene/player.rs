//! The player's car on screen: it follows the simulation, and leans as a heavy car would.

use bevy::{mesh::MeshTag, prelude::*};
use sim::{Class, Command, Footing};

use super::{
    lights::Lights,
    vehicle::{Fleet, Lit, Livery},
};
use crate::{
    play::{Origin, Phase, PlayerCar, Stage, Viewpoint},
    render::{Detailed, Look},
    save::Settings,
};

/// Radians for each m/s².
const ROLL: f32 = 0.0021;
const PITCH: f32 = 0.0016;
/// Radians by which a wrecked suspension sags to one side.
const SAG: f32 = 0.035;
/// Per second: how quickly the springs settle.
const SUSPENSION: f32 = 9.0;
/// The damage at which the left lamps go out.
const LAMPS_SMASHED: f64 = 0.45;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, dress_car)
        .add_systems(Update, (lean_body, light_car).in_set(Stage::Present));
}

/// The part that rides on the springs.
#[derive(Component, Default)]
struct Body {
    /// Roll and pitch.
    lean: Vec2,
    last_speed: (f64, f64),
    surge: f32,
}

fn dress_car(mut commands: Commands, car: Single<Entity, With<PlayerCar>>, fleet: Res<Fleet>) {
    let part = |part: &Detailed| (part.clone(), Look::Vehicle, MeshTag(0));
    commands.entity(*car).insert((
        Visibility::Visible,
        children![(Body::default(), part(&fleet.body)), part(&fleet.wheels)],
    ));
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
        let roll = ROLL * (car.speed * car.speed * car.turn) as f32 + SAG * car.damage as f32;
        let wanted = Vec2::new(roll, PITCH * body.surge * f32::from(state.tick > 0));
        body.lean.smooth_nudge(&wanted, SUSPENSION, time.delta_secs());
    }
    transform.rotation = Quat::from_rotation_z(body.lean.x) * Quat::from_rotation_x(body.lean.y);
}

fn light_car(
    car: Single<&Transform, With<PlayerCar>>,
    body: Single<(&mut MeshTag, &mut Look), With<Body>>,
    mut lights: ResMut<Lights>,
    (state, command, footing, origin): (Res<sim::State>, Res<Command>, Res<Footing>, Res<Origin>),
    (fleet, settings, viewpoint): (Res<Fleet>, Res<Settings>, Res<Viewpoint>),
) {
    let (braking, damage) = (command.brake() > 0.0 || command.handbrake(), state.car.damage);
    let (mut tag, mut look) = body.into_inner();
    look.set_if_neq(if damage > 0.0 { Look::Dented } else { Look::Vehicle });
    tag.set_if_neq(
        Livery { paint: settings.paint.colour(), level: damage as f32, braking, in_tunnel: false }
            .into(),
    );
    let near = footing.piece.segment.nearest(origin.world(car.translation));
    let grounded = car.up().y > 0.95 && origin.world(car.translation).y < near.height + 0.3;
    if *viewpoint != Viewpoint::Bonnet || state.end.is_some() {
        let lit = Lit {
            running: [f32::from(damage < LAMPS_SMASHED), 1.0],
            braking,
            grounded,
            ..default()
        };
        fleet.shape(Class::Coupe).shine(&mut lights, &car, lit);
    }
}
