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
const BODY: f32 = 340.0;
const HEAVY_BODY: f32 = 520.0;
/// Side roads have this share of those limits, because they are seen mostly from below or through
/// their barriers.
const ON_SIDE_ROAD: f32 = 0.55;
/// Nothing of a vehicle can be seen if its centre is this many metres behind the camera.
const OUT_OF_SIGHT: f32 = 12.0;
/// Beyond this many metres, all of a vehicle's lamps are seen from much the same direction.
const ONE_DIRECTION: f32 = 60.0;
/// Above the lowest quality, the finer mesh and the body reach this many times further.
const FINER: f32 = 3.0;
/// Lamps flash this many times a second. The beacons' two sides together stay under three flashes a
/// second, which is the usual limit for people who are sensitive to flashing light.
pub(super) const INDICATOR_HERTZ: f64 = 1.6;
pub(super) const BEACON_HERTZ: f64 = 1.4;
/// A livery's level of 1 means this much lamp light. `vehicle.wgsl` has the same number.
const BRIGHTEST: f32 = 4.0;
/// These colours are in sRGB. A colour that is listed twice is twice as common.
const PAINTS: [[u8; 3]; 32] = [
    [214, 216, 222],
    [214, 216, 222],
    [214, 216, 222],
    [150, 154, 164],
    [150, 154, 164],
    [150, 154, 164],
    [70, 72, 82],
    [70, 72, 82],
    [38, 38, 46],
    [38, 38, 46],
    [168, 28, 34],
    [200, 52, 40],
    [108, 30, 62],
    [36, 66, 132],
    [24, 40, 84],
    [70, 130, 190],
    [150, 184, 208],
    [196, 172, 128],
    [226, 212, 176],
    [112, 76, 48],
    [34, 104, 88],
    [28, 66, 44],
    [128, 160, 120],
    [24, 140, 150],
    [222, 176, 40],
    [204, 104, 36],
    [92, 60, 136],
    [196, 120, 140],
    [104, 112, 64],
    [104, 120, 140],
    [132, 24, 28],
    [60, 150, 80],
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

/// Returns a vehicle's colour, unless its body has a fixed one.
pub(super) fn usual_paint(vehicle: &Vehicle) -> Color {
    Srgba::from_u8_array_no_alpha(PAINTS[usize::from(vehicle.paint) % PAINTS.len()]).into()
}

/// Returns the metres within which a vehicle has a body, at the lowest quality.
fn body_sight(class: Class, role: Role) -> f32 {
    let sight = if class.is_heavy() { HEAVY_BODY } else { BODY };
    if role == Role::Main { sight } else { sight * ON_SIDE_ROAD }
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
        let offset = place.translation - camera.translation;
        let (distance, is_behind) = (offset.length(), offset.dot(*camera.back()) > OUT_OF_SIGHT);
        let has_body = !is_behind && distance / reach < body_sight(vehicle.class, piece.role);
        visibility.set_if_neq(if has_body { Visibility::Inherited } else { Visibility::Hidden });
        if is_behind {
            continue;
        }
        let model = models.traffic(vehicle);
        if has_body {
            let body = if distance / reach < NEAR { &model.near } else { &model.far };
            if *mesh != body.mesh {
                commands.entity(entity).insert(body.clone());
            }
            let light = piece.light_on(vehicle.place.s);
            let in_tunnel = piece.shelter(vehicle.place.s).tunnel > 0.5;
            let fixed_paint = model.shape.paint.map(Srgba::from_u8_array_no_alpha);
            tag.set_if_neq(
                Livery {
                    paint: fixed_paint.map_or_else(|| usual_paint(vehicle), Color::from),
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
            sight: if distance > ONE_DIRECTION { offset / distance } else { Vec3::ZERO },
            indicators: Side::BOTH.map(|side| {
                f32::from(shows(side)) * blink(seconds, INDICATOR_HERTZ, settings.reduced_flashing)
            }),
            beacons: Side::BOTH
                .map(|side| blink(seconds * side.sign(), BEACON_HERTZ, settings.reduced_flashing)),
            beacons_are_blue: vehicle.class.is_emergency(),
            grounded: distance < GROUNDED && piece.role == Role::Main && place.up().y > 0.95,
        };
        model.shape.shine(&mut sprites, place, lit);
    }
}
