//! Dresses each vehicle: its body by distance, its paint, and its lamps.

use bevy::{mesh::MeshTag, prelude::*};
use course::Role;
use road::Side;
use sim::{Class, Signal, Vehicle};

use super::{
    Chase, Graphics,
    lights::Lights,
    vehicle::{Fleet, Lit, Livery, blink},
};
use crate::{
    play::{RaceClock, Stage, TrafficCar, Tumbling},
    render::Look,
    save::{Quality, Settings},
};

/// Metres within which a vehicle has its finer mesh, shows in the road, and has a body at all.
/// Beyond that it is a pixel or two of haze between its lamps.
const NEAR: f32 = 70.0;
const GROUNDED: f32 = 260.0;
const BODY: f32 = 520.0;
/// Side roads are seen mostly from below or through their barriers.
const BODY_ON_SIDE_ROAD: f32 = 280.0;
/// How much further those two reach above the lowest quality.
const FINER: f32 = 3.0;
/// Flashes a second. The beacons' two sides together stay under three.
const INDICATOR_HERTZ: f64 = 1.6;
const BEACON_HERTZ: f64 = 1.4;
/// The lamp light that fills the tag's byte. `vehicle.wgsl` has it too.
const BRIGHTEST: f32 = 4.0;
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
    mut lights: ResMut<Lights>,
    (fleet, clock, settings, graphics): (Res<Fleet>, Res<RaceClock>, Res<Settings>, Res<Graphics>),
) {
    let reach = if graphics.quality(&settings) == Quality::Low { 1.0 } else { FINER };
    for (entity, TrafficCar { vehicle, piece }, place, mesh, mut tag, mut visibility, tumbling) in
        &mut vehicles
    {
        let distance = place.translation.distance(camera.translation);
        let has_body =
            distance / reach < if piece.role == Role::Main { BODY } else { BODY_ON_SIDE_ROAD };
        visibility.set_if_neq(if has_body { Visibility::Inherited } else { Visibility::Hidden });
        if has_body {
            let body = fleet.mesh(vehicle.class, distance / reach < NEAR);
            if *mesh != body.0 {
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

        // Each keeps its own time, or a whole queue would flash as one.
        let seconds = clock.0 + f64::from(vehicle.paint) / 100.0;
        let shows =
            |side: Side| tumbling || [Signal::Hazard, Signal::Turn(side)].contains(&vehicle.signal);
        let lit = Lit {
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
        fleet.shape(vehicle.class).shine(&mut lights, place, lit);
    }
}
