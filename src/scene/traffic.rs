//! This module gives each vehicle in traffic its paint, its lamps, and a mesh that suits its
//! distance.

use bevy::{ecs::system::SystemParam, mesh::MeshTag, prelude::*};
use course::Role;
use road::Side;
use sim::{Class, Signal, Vehicle};

use super::{
    Chase, Graphics,
    sprites::Sprites,
    vehicle::{LampState, Livery, VehicleModels, blink},
};
use crate::{
    play::{RaceClock, Stage, TrafficCar, Tumbling},
    render::Look,
    save::{Quality, Settings},
};

/// A vehicle has its finer mesh within this many metres of the camera.
const NEAR: f32 = 70.0;
/// A vehicle has a shadow and reflections on the road within this many metres.
const GROUNDED: f32 = 260.0;
/// A vehicle has a body within this many metres. Further away, only its lamps can be seen.
const BODY: f32 = 520.0;
/// The limit is lower on side roads, which are seen mostly from below or through their barriers.
const BODY_ON_SIDE_ROAD: f32 = 280.0;
/// Above the lowest quality, the finer mesh and the body reach this many times further.
const FINER: f32 = 3.0;
/// Lamps flash this many times a second. The beacons' two sides together stay under three flashes a
/// second, which is the usual limit for people who are sensitive to flashing light.
const INDICATOR_HERTZ: f64 = 1.6;
const BEACON_HERTZ: f64 = 1.4;
/// A livery's level of 1 means this much lamp light. `vehicle.wgsl` has the same number.
const BRIGHTEST: f32 = 4.0;
/// These colours are in sRGB. A colour that is listed twice is twice as common.
const PAINTS: [[u8; 3]; 12] = [
    [214, 216, 222],
    [214, 216, 222],
    [150, 154, 164],
    [150, 154, 164],
    [70, 72, 82],
    [38, 38, 46],
    [168, 28, 34],
    [36, 66, 132],
    [196, 172, 128],
    [34, 104, 88],
    [222, 176, 40],
    [108, 30, 62],
];

pub fn plugin(app: &mut App) {
    app.add_observer(|add: On<Add, TrafficCar>, mut commands: Commands| {
        commands.entity(add.entity).insert((
            Mesh3d::default(),
            Look::Traffic,
            MeshTag(0),
            Visibility::Hidden,
        ));
    })
    .add_systems(Update, dress.in_set(Stage::Present));
}

fn paint(vehicle: &Vehicle) -> Color {
    let [red, green, blue] = match vehicle.class {
        Class::Ambulance | Class::Police => [232, 234, 238],
        Class::Trailer => [230, 150, 20],
        _ => PAINTS[usize::from(vehicle.paint) % PAINTS.len()],
    };
    Color::srgb_u8(red, green, blue)
}

#[derive(SystemParam)]
struct Preferences<'w> {
    settings: Res<'w, Settings>,
    graphics: Res<'w, Graphics>,
}

fn dress(
    mut commands: Commands,
    mut vehicles: Query<(
        Entity,
        &TrafficCar,
        &Transform,
        &Mesh3d,
        &mut MeshTag,
        &mut Visibility,
        Has<Tumbling>,
    )>,
    camera: Single<&Transform, With<Chase>>,
    mut sprites: ResMut<Sprites>,
    models: Res<VehicleModels>,
    clock: Res<RaceClock>,
    preferences: Preferences,
) {
    let Preferences { settings, graphics } = preferences;
    let reach = if graphics.quality(&settings) == Quality::Low { 1.0 } else { FINER };
    for (entity, TrafficCar { vehicle, piece }, place, mesh, mut tag, mut visibility, tumbling) in
        &mut vehicles
    {
        let distance = place.translation.distance(camera.translation);
        let has_body =
            distance / reach < if piece.role == Role::Main { BODY } else { BODY_ON_SIDE_ROAD };
        visibility.set_if_neq(if has_body { Visibility::Inherited } else { Visibility::Hidden });
        if has_body {
            let body = models.mesh(vehicle.class, distance / reach < NEAR);
            if *mesh != body.mesh {
                commands.entity(entity).insert(body.clone());
            }
            let light = piece.light_on(vehicle.place.s);
            let in_tunnel = piece.shelter(vehicle.place.s).tunnel > 0.5;
            tag.set_if_neq(
                Livery {
                    paint: paint(vehicle),
                    level: light / BRIGHTEST,
                    braking: vehicle.braking || tumbling,
                    in_tunnel,
                }
                .into(),
            );
        }

        // Each vehicle's clock has its own offset, so that a whole queue does not flash together.
        let seconds = clock.0 + f64::from(vehicle.paint) / 100.0;
        let shows =
            |side: Side| tumbling || [Signal::Hazard, Signal::Turn(side)].contains(&vehicle.signal);
        let lit = LampState {
            running: [f32::from(vehicle.class != Class::Trailer); 2],
            braking: vehicle.braking || tumbling,
            distant: (distance / 140.0).min(1.0),
            indicators: Side::BOTH.map(|side| {
                f32::from(shows(side)) * blink(seconds, INDICATOR_HERTZ, settings.reduced_flashing)
            }),
            beacons: Side::BOTH
                .map(|side| blink(seconds * side.sign(), BEACON_HERTZ, settings.reduced_flashing)),
            beacons_are_blue: vehicle.class.is_emergency(),
            grounded: distance < GROUNDED && piece.role == Role::Main && place.up().y > 0.95,
        };
        models.shape(vehicle.class).shine(&mut sprites, place, lit);
    }
}
