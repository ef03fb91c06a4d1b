//! The light that moves: headlights, the lamps near the car, the district's sky and how much
//! of it is seen.

use bevy::prelude::*;
use course::{Role, Weather};
use sim::{ActiveCourse, Command, Footing, RoadSegment};

use crate::{
    play::{CarPose, Origin, RaceClock, Stage},
    render::{NEAR_LAMPS, Night},
    save::Settings,
};

const WHEEL_RADIUS: f64 = 0.345;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, light_the_car.in_set(Stage::Present));
}

fn light_the_car(
    mut night: ResMut<Night>,
    (state, command, footing): (Res<sim::State>, Res<Command>, Res<Footing>),
    pose: Res<CarPose>,
    (origin, settings, course, clock): (
        Res<Origin>,
        Res<Settings>,
        Res<ActiveCourse>,
        Res<RaceClock>,
    ),
    segments: Query<&RoadSegment>,
) {
    let shelter = footing.piece.shelter(state.car.place.s);
    let near = segments.iter().filter(|RoadSegment(piece)| {
        piece.role == Role::Main && piece.segment.may_reach(pose.position, 45.0)
    });
    let mut lamps: Vec<(Vec3, Vec3)> = (near.flat_map(|segment| &segment.0.lamps))
        .map(|lamp| (origin.local(lamp.position), lamp.light_at(pose.position)))
        .collect();
    lamps.sort_by(|a, b| b.1.x.total_cmp(&a.1.x));
    // Taking off what the first lamp left out would give lets each fade in and out unnoticed.
    let threshold = lamps.get(NEAR_LAMPS).map_or(0.0, |(_, light)| light.x);
    lamps.resize(NEAR_LAMPS, (Vec3::Y * 1e4, Vec3::ZERO));

    let (car, light) = (origin.transform(&pose), course.0.light(pose.position));
    let (murk, overcast) = match course.0.weather() {
        Weather::Mist => (1.7, 0.35),
        Weather::Rain => (1.3, 0.8),
        _ => (1.0, 0.0),
    };
    *night = Night {
        car_position: car.translation,
        braking: (command.brake() > 0.0).into(),
        car_forward: *car.forward(),
        pace: state.car.pace() as f32,
        open_air: (1.0 - shelter.tunnel) as f32,
        wheel_angle: (state.car.place.s / WHEEL_RADIUS % std::f64::consts::TAU) as f32,
        calm: settings.reduced_flashing.into(),
        seconds: (clock.0 % (200.0 * std::f64::consts::TAU)) as f32,
        horizon: light.horizon,
        haze: light.haze * murk,
        zenith: light.zenith,
        stars: light.stars,
        from_below: light.from_below,
        overcast,
        from_above: light.from_above,
        origin_height: origin.world(Vec3::ZERO).y as f32,
        moon: light.moon * (1.0 - 0.4 * overcast),
        lamps: light.lamps,
        lamp_positions: std::array::from_fn(|i| lamps[i].0.extend(0.0)),
        lamp_lights: std::array::from_fn(|i| {
            (lamps[i].1 * (1.0 - threshold / lamps[i].1.x.max(1e-6)).max(0.0)).extend(0.0)
        }),
    };
}
