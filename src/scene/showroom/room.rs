//! The showroom is a round hall with a polished floor, a ring of lamps, and tubes on its wall.

use std::f64::consts::TAU;

use bevy::{math::DVec3, prelude::*};
use course::mesh::Glow;

use crate::{
    render::{Look, NEAR_LAMPS, Night},
    scene::{
        decal::{DecalPlane, Ink},
        lathe::{lathe, point},
        sprites::Sprites,
    },
};

/// These lengths are in metres.
const HALL_RADIUS: f64 = 13.0;
const HALL_HEIGHT: f64 = 16.0;
const TURNTABLE_RADIUS: f32 = 2.85;
const RING_RADIUS: f64 = 2.3;
const RING_HEIGHT: f64 = 3.25;
const TUBE_HEIGHT: f64 = 2.6;
const TUBES: u32 = 44;
const SIDES: u32 = 48;

const WHITE: Vec3 = Vec3::new(1.0, 0.96, 0.92);
const MAGENTA: Vec3 = Vec3::new(1.0, 0.08, 0.6);
const CYAN: Vec3 = Vec3::new(0.05, 0.7, 1.0);

/// Returns a point on a circle round the room's middle, at a share of a turn.
fn around(turns: f64, radius: f64, height: f64) -> DVec3 {
    let (sin, cos) = (TAU * turns).sin_cos();
    DVec3::new(radius * sin, height, radius * cos)
}

/// Three lamps overhead light the car, one fills from the front, and two colour its edges.
pub fn light() -> Night {
    let lamps: [(Vec3, Vec3); NEAR_LAMPS] = [
        (Vec3::new(-2.4, 3.6, 2.0), WHITE * 0.5),
        (Vec3::new(2.6, 3.6, 1.4), WHITE * 0.36),
        (Vec3::new(0.0, 3.6, -2.6), WHITE * 0.26),
        (Vec3::new(-2.0, 1.2, 9.0), WHITE * 0.2),
        (Vec3::new(-8.0, 1.6, -4.0), MAGENTA * 0.55),
        (Vec3::new(8.0, 1.6, -4.0), (CYAN + 0.15) * 0.55),
    ];
    Night {
        open_air: 1.0,
        horizon: Vec3::new(0.075, 0.05, 0.15),
        zenith: Vec3::new(0.03, 0.028, 0.06),
        from_below: Vec3::new(0.07, 0.06, 0.10),
        from_above: Vec3::new(0.11, 0.10, 0.17),
        lamp_positions: lamps.map(|(position, _)| position.extend(0.0)),
        lamp_lights: lamps.map(|(_, light)| light.extend(0.0)),
        ..default()
    }
}

pub fn meshes() -> [(Look, road::Mesh); 5] {
    let (mut solids, mut sprites) = (wall(), Sprites::default());
    for tube in 0..TUBES {
        let colour = if tube % 4 < 2 { MAGENTA } else { CYAN };
        let at = |height| around(f64::from(tube) / f64::from(TUBES), HALL_RADIUS - 0.3, height);
        solids.bar([at(0.25), at(TUBE_HEIGHT)], DVec3::X, [0.05; 2], colour.extend(1.3).to_array());
        let (position, foot) = (at(TUBE_HEIGHT / 2.0), Some(at(0.0)));
        // The halos of the tubes behind the camera would fill its view.
        if position.z < 0.0 {
            sprites.add(&Glow { position, foot, colour: colour * 0.1, radius: 1.5 }, Vec3::ZERO);
        }
    }
    for side in 0..SIDES {
        let at = |side: u32| around(f64::from(side) / f64::from(SIDES), RING_RADIUS, RING_HEIGHT);
        solids.bar([at(side), at(side + 1)], DVec3::Y, [0.06; 2], WHITE.extend(3.0).to_array());
        let glow = Glow { position: at(side), foot: None, colour: WHITE * 0.035, radius: 0.7 };
        sprites.add(&glow, Vec3::ZERO);
    }
    let ground = DecalPlane { centre: DVec3::Y * 0.02, right: DVec3::X, up: DVec3::NEG_Z };
    let (half, rim) = (Vec2::splat(TURNTABLE_RADIUS), Ink::light(WHITE * 0.9));
    ground.outline_box(&mut sprites.decals, half, TURNTABLE_RADIUS, 0.035, rim);
    let bloom = Ink { feather: 0.3, ..Ink::light(CYAN * 0.1) };
    ground.outline_box(&mut sprites.decals, half, TURNTABLE_RADIUS, 0.3, bloom);
    [
        (Look::Circuit, floor()),
        (Look::Fittings, solids),
        (Look::Streak, sprites.streaks),
        (Look::Decal, sprites.decals),
        (Look::Halo, sprites.halos),
    ]
}

/// The floor is a circuit's pavement, far from its walls and its racing line, so it has no paint.
fn floor() -> road::Mesh {
    let mut mesh = road::Mesh::default();
    let radii = [HALL_RADIUS, 9.0, 6.5, 5.0, 4.0, 3.2, 2.4, 1.2, 0.0];
    lathe(
        &mut mesh,
        DVec3::ZERO,
        DVec3::Y,
        SIDES,
        &radii.map(|radius| point(radius, 0.0, [0.0; 4])),
    );
    for vertex in &mut mesh.vertices {
        let Vec3 { x, z, .. } = vertex.position;
        vertex.coords = [50.0 + 0.25 * x, 0.5 * z, 50.0, 50.0];
        let pool = 3.0 / (1.0 + ((x * x + z * z) / 8.0).powi(2));
        vertex.light = (Vec3::new(0.72, 0.7, 1.1) * pool).extend(1.0).to_array();
    }
    mesh
}

/// The wall is lit from its foot, and is dark above.
fn wall() -> road::Mesh {
    let mut mesh = road::Mesh::default();
    let outline =
        [HALL_HEIGHT, 4.0, 1.5, 0.0].map(|y| point(HALL_RADIUS, y, [0.07, 0.06, 0.1, 0.0]));
    lathe(&mut mesh, DVec3::ZERO, DVec3::Y, SIDES, &outline);
    for vertex in &mut mesh.vertices {
        let wash = Vec3::new(0.45, 0.2, 0.7) / (1.0 + vertex.position.y.powi(2));
        vertex.light = wash.extend(1.0).to_array();
    }
    mesh
}
