//! Each frame, this module tells the shaders about the light: the car's headlights, the street
//! lamps near it, and the district's sky.

use bevy::{ecs::system::SystemParam, prelude::*};
use course::{Role, Weather};
use sim::{ActiveCourse, RoadSegment};

use super::{dawn::DawnRace, flashing, vehicle::VehicleModels, watched_car::WatchedCar};
use crate::{
    play::{Origin, RaceClock, Stage},
    render::{NEAR_LAMPS, Night},
    save::Settings,
};

/// The lamps of segments within this many metres may light the car.
const LAMP_REACH: f64 = 45.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, update_night.in_set(Stage::Present));
}

#[derive(Clone, Copy)]
struct NearLamp {
    position: Vec3,
    /// The lamp gives this light at the car. Street lamps are ranked by its red.
    light: Vec3,
}

/// Returns the brightest lamps, and fills any spare places with dark ones.
fn brightest(mut lamps: Vec<NearLamp>) -> [NearLamp; NEAR_LAMPS] {
    const DARK: NearLamp = NearLamp { position: Vec3::new(0.0, 1e4, 0.0), light: Vec3::ZERO };
    lamps.sort_by(|a, b| b.light.x.total_cmp(&a.light.x));
    // Each lamp is dimmed by the light of the first lamp that is left out. So a lamp is dark at the
    // moment when it joins or leaves the list, and nothing flickers.
    let threshold = lamps.get(NEAR_LAMPS).map_or(0.0, |lamp| lamp.light.x);
    std::array::from_fn(|rank| {
        let lamp = lamps.get(rank).copied().unwrap_or(DARK);
        let share = (1.0 - threshold / lamp.light.x.max(1e-6)).max(0.0);
        NearLamp { light: lamp.light * share, ..lamp }
    })
}

#[derive(SystemParam)]
pub(super) struct Surroundings<'w, 's> {
    course: Res<'w, ActiveCourse>,
    dawn: Res<'w, DawnRace>,
    segments: Query<'w, 's, &'static RoadSegment>,
}

pub(super) fn update_night(
    mut night: ResMut<Night>,
    car: WatchedCar,
    origin: Res<Origin>,
    settings: Res<Settings>,
    clock: Res<RaceClock>,
    models: Res<VehicleModels>,
    surroundings: Surroundings,
) {
    let Surroundings { course, dawn, segments } = surroundings;
    let WatchedCar { state, command, footing, pose, .. } = car;
    let shelter = footing.piece.shelter(state.car.place.s);
    let near = segments.iter().filter(|RoadSegment(piece)| {
        piece.role == Role::Main && piece.segment.may_reach(pose.position, LAMP_REACH)
    });
    let lamps = near.flat_map(|RoadSegment(piece)| &piece.lamps).map(|lamp| NearLamp {
        position: origin.local(lamp.position),
        light: lamp.light_at(pose.position),
    });
    let lamps = brightest(lamps.collect());

    let (car, light) = (origin.transform(&pose), course.0.light(pose.position));
    let (murk, overcast) = match course.0.weather() {
        Weather::Mist => (1.7, 0.35),
        Weather::Rain => (1.3, 0.8),
        _ => (1.0, 0.0),
    };
    let steady = flashing::steadiness(&footing.piece, state.car.speed) * shelter.sky() as f32;
    let wheel_radius = models.car(state.terms.car).shape.wheels.radius;
    *night = Night {
        car_position: car.translation,
        braking: (command.brake() > 0.0).into(),
        car_forward: *car.forward(),
        pace: state.car.pace() as f32,
        open_air: (1.0 - shelter.tunnel) as f32,
        wheel_angle: (state.car.place.s / wheel_radius % std::f64::consts::TAU) as f32,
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
        daylight: 0.0,
        lamps: light.lamps,
        steady,
        grace: flashing::grace_glow(state.grace(), settings.reduced_flashing),
        lamp_positions: lamps.map(|lamp| lamp.position.extend(0.0)),
        lamp_lights: lamps.map(|lamp| (lamp.light * (1.0 - steady)).extend(0.0)),
    };
    dawn.brighten(&mut night, state.car.place.s);
}
