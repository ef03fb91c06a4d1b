//! Sparks from a scrape.

use bevy::{camera::visibility::NoFrustumCulling, math::DVec3, prelude::*};
use land::Seed;

use super::{
    Chase, Origin,
    decal::{Ink, Sheet},
    material::{Look, Looks, nothing, upload},
};
use crate::play::{Began, CarPose, RaceClock, Stage};

const PER_SECOND: f64 = 320.0;
const LIFETIME: f64 = 0.45;
/// Seconds of its flight that a spark is drawn as.
const EXPOSURE: f64 = 0.022;
const GRAVITY: DVec3 = DVec3::new(0.0, -9.81, 0.0);

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_shower)
        .add_observer(|_: On<Began>, mut showers: Query<&mut Shower>| {
            showers.iter_mut().for_each(|mut shower| *shower = default())
        })
        .add_systems(Update, throw_sparks.in_set(Stage::Present));
}

/// Sparks fly in the car's own frame of reference, which is how the camera sees them.
#[derive(Component, Default)]
struct Shower {
    sparks: Vec<Spark>,
    /// The race time up to which they have been thrown.
    until: f64,
}

struct Spark {
    born: f64,
    from: DVec3,
    velocity: DVec3,
}

fn spawn_shower(mut commands: Commands, looks: Res<Looks>) {
    commands.spawn((
        Shower::default(),
        Mesh3d::default(),
        looks.get(Look::Decal),
        NoFrustumCulling,
    ));
}

fn throw_sparks(
    shower: Single<(&mut Shower, &mut Mesh3d, &mut Transform), Without<Chase>>,
    (state, pose, clock, origin): (Res<sim::State>, Res<CarPose>, Res<RaceClock>, Res<Origin>),
    mut meshes: ResMut<Assets<Mesh>>,
) {
    let (mut shower, mut drawn, mut transform) = shower.into_inner();
    let (car, now) = (&state.car, clock.0);
    let since = std::mem::replace(&mut shower.until, now).max(now - LIFETIME);
    let had_sparks = !shower.sparks.is_empty();
    shower.sparks.retain(|spark| now - spark.born < LIFETIME);
    if let Some(side) = car.scraping.filter(|_| car.speed.abs() > 5.0) {
        for count in (since * PER_SECOND) as i64..(now * PER_SECOND) as i64 {
            let mut dice = Seed::from_text("spark").at(count).dice();
            let back = car.velocity().0 * dice.between(0.08, 0.3);
            shower.sparks.push(Spark {
                born: count as f64 / PER_SECOND,
                from: DVec3::new(side.sign() * 0.95, dice.between(0.25, 0.6), dice.within(1.8)),
                velocity: DVec3::new(
                    side.sign() * dice.between(-3.5, 0.8),
                    dice.between(0.0, 4.5),
                    back,
                ),
            });
        }
    }
    if !had_sparks && shower.sparks.is_empty() {
        return;
    }

    let mut mesh = nothing();
    for spark in &shower.sparks {
        let age = now - spark.born;
        let mut centre = spark.from + spark.velocity * age + GRAVITY * age * age / 2.0;
        centre.y = centre.y.abs();
        let flight = (spark.velocity + GRAVITY * age) * EXPOSURE;
        let heat = (1.0 - age / LIFETIME) as f32;
        let ink = Ink {
            feather: 0.012,
            ..Ink::light(Vec3::new(5.0, 2.2 * heat, 0.5 * heat * heat) * heat)
        };
        let across = flight.cross(centre - DVec3::new(0.0, 2.4, 7.4)).normalize_or(DVec3::X);
        let sheet = Sheet { centre, right: across, up: flight.normalize_or(DVec3::Z) };
        sheet.rounded_box(
            &mut mesh,
            Vec2::new(0.008, flight.length() as f32 / 2.0 + 0.01),
            0.008,
            0.0,
            ink,
        );
    }
    drawn.0 = meshes.add(upload(&mesh));
    *transform =
        Transform::from_translation(origin.local(pose.position)).with_rotation(pose.road.as_quat());
}
