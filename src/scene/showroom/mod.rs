//! While the garage is open, the camera shows a room in which the chosen car turns under lamps.
//!
//! The room stands at the drawing origin, on a layer that the road is not on.

mod room;

use std::f32::consts::TAU;

use bevy::{
    camera::visibility::{NoFrustumCulling, RenderLayers},
    mesh::MeshTag,
    prelude::*,
};

use super::{
    Chase, Staging, camera, lighting,
    sprites::Sprites,
    vehicle::{LampState, Livery, VehicleModels},
};
use crate::{
    play::{Showroom, Stage},
    render::{Look, Night, upload},
    save::Settings,
};

/// The editor has layer 1.
const LAYER: RenderLayers = RenderLayers::layer(2);
const SECONDS_A_TURN: f32 = 22.0;
/// The car starts at this angle, in radians, which shows its nose and one side.
const FIRST_ANGLE: f32 = 2.35;
const EYE: Vec3 = Vec3::new(0.0, 2.5, 10.5);
const CAR_CENTRE: Vec3 = Vec3::new(0.0, 0.55, 0.0);
/// The part of the screen that the menu leaves free shows at least these metres across and down.
const FRAMED: Vec2 = Vec2::new(6.3, 3.9);

pub fn plugin(app: &mut App) {
    let is_open = |showroom: Res<Showroom>| showroom.car.is_some();
    app.add_systems(Update, open_or_close.in_set(Stage::Centre))
        .add_systems(Update, aim.after(camera::aim).run_if(is_open).in_set(Stage::Frame))
        .add_systems(
            Update,
            (dress_car, turn_car.after(lighting::update_night))
                .run_if(is_open)
                .in_set(Stage::Present),
        );
}

#[derive(Component)]
struct Room;

#[derive(Component)]
struct Turntable;

#[derive(Component, Clone, Copy)]
enum CarPart {
    Body,
    Wheels,
    Halos,
    Streaks,
    Shadow,
}

fn open_or_close(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    showroom: Res<Showroom>,
    camera: Single<Entity, With<Chase>>,
    room: Option<Single<Entity, With<Room>>>,
) {
    match (showroom.car, room) {
        (Some(_), None) => {
            commands.entity(*camera).insert(LAYER);
            spawn_room(&mut commands, &mut meshes);
        }
        (None, Some(room)) => {
            commands.entity(*camera).insert(RenderLayers::default());
            commands.entity(*room).despawn();
        }
        _ => {}
    }
}

fn spawn_room(commands: &mut Commands, meshes: &mut Assets<Mesh>) {
    let room = commands.spawn((Room, Transform::IDENTITY, Visibility::Visible)).id();
    for (look, mesh) in room::meshes() {
        let mesh = Mesh3d(meshes.add(upload(&mesh)));
        commands.spawn((mesh, look, LAYER, NoFrustumCulling, ChildOf(room)));
    }
    let turned = Transform::from_rotation(Quat::from_rotation_y(FIRST_ANGLE));
    let turntable = commands.spawn((Turntable, turned, Visibility::Visible, ChildOf(room))).id();
    for (part, look) in [
        (CarPart::Body, Look::Vehicle),
        (CarPart::Wheels, Look::Vehicle),
        (CarPart::Halos, Look::Halo),
        (CarPart::Streaks, Look::Streak),
        (CarPart::Shadow, Look::Shadow),
    ] {
        let drawn = (Mesh3d::default(), look, MeshTag(0), LAYER, NoFrustumCulling);
        commands.spawn((part, drawn, ChildOf(turntable)));
    }
}

fn dress_car(
    mut commands: Commands,
    mut parts: Query<(Entity, &CarPart, &Mesh3d, &mut MeshTag)>,
    mut meshes: ResMut<Assets<Mesh>>,
    showroom: Res<Showroom>,
    models: Res<VehicleModels>,
    settings: Res<Settings>,
) {
    let car = models.car(showroom.car.unwrap_or_default());
    for (.., mut tag) in &mut parts {
        tag.set_if_neq(Livery { paint: car.colour(settings.paint), ..default() }.into());
    }
    if parts.iter().any(|(_, _, mesh, _)| *mesh == car.body.mesh) {
        return;
    }
    let mut sprites = Sprites::default();
    let lit = LampState { running: [0.35; 2], grounded: true, ..default() };
    car.shape.shine(&mut sprites, &Transform::IDENTITY, lit);
    let mut add = |mesh: &road::Mesh| Mesh3d(meshes.add(upload(mesh)));
    for (entity, part, ..) in &parts {
        let mut entity = commands.entity(entity);
        match part {
            CarPart::Body => entity.insert(car.body.clone()),
            CarPart::Wheels => entity.insert(car.wheels.clone()),
            CarPart::Halos => entity.insert(add(&sprites.halos)),
            CarPart::Streaks => entity.insert(add(&sprites.streaks)),
            CarPart::Shadow => entity.insert(add(&sprites.shadows)),
        };
    }
}

/// The turntable keeps real time, because the session behind the garage may be paused.
fn turn_car(
    mut turntable: Single<&mut Transform, With<Turntable>>,
    mut night: ResMut<Night>,
    time: Res<Time<Real>>,
) {
    turntable.rotate_y(TAU * time.delta_secs() / SECONDS_A_TURN);
    turntable.rotation = turntable.rotation.normalize();
    *night = Night { car_forward: *turntable.forward(), ..room::light() };
}

fn aim(camera: Single<(&mut Transform, &mut Projection), With<Chase>>, staging: Res<Staging>) {
    let (mut transform, mut projection) = camera.into_inner();
    let Projection::Perspective(lens) = &mut *projection else { return };
    // The screen goes from -1 to 1 each way.
    let free = match *staging {
        Staging::Right | Staging::Left => Rect::new(-0.2, -0.9, 0.96, 0.75),
        Staging::High => Rect::new(-1.0, -0.1, 1.0, 0.8),
    };
    let shape = Vec2::new(lens.aspect_ratio, 1.0);
    let tangent = (FRAMED / (free.size() * shape)).max_element() / EYE.distance(CAR_CENTRE);
    lens.fov = 2.0 * tangent.atan();
    let aside = free.center() * shape * tangent;
    *transform = Transform::from_translation(EYE).looking_at(CAR_CENTRE, Vec3::Y);
    transform.rotate_y(aside.x.atan());
    transform.rotate_local_x(-aside.y.atan());
}
