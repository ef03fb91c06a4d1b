//! The player's car throws sparks in a scrape or a crash, smokes from its tyres and from a damaged
//! engine, and leaves skid marks.

use bevy::{math::DVec3, prelude::*};
use land::{Dice, Seed};
use road::Side;
use sim::End;

use super::{
    Chase,
    decal::{DecalPlane, Ink},
    sprites::Sprites,
    vehicle::VehicleModels,
    watched_car::WatchedCar,
};
use crate::play::{CarPlaced, Origin, RaceClock, Stage};

/// A scrape or a sliding wreck throws this many sparks a second.
const SPARK_RATE: f64 = 420.0;
/// Each source of smoke gives at most this many puffs a second.
const SMOKE_RATE: f64 = 36.0;
/// An impact throws this many sparks for each m/s that it takes from the car, up to a limit.
const SPARKS_PER_SPEED_LOST: f64 = 7.0;
const MOST_SPARKS_AT_ONCE: f64 = 260.0;
/// A spark is drawn as the line that it travels in this many seconds.
const EXPOSURE: f64 = 0.016;
const GRAVITY: DVec3 = DVec3::new(0.0, -9.81, 0.0);
/// A skid mark lasts this many seconds.
const MARK_LIFE: f64 = 4.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Particles>()
        .add_observer(|_: On<CarPlaced>, mut particles: ResMut<Particles>| *particles = default())
        .add_systems(Update, (emit, draw).chain().in_set(Stage::Present));
}

/// Positions are in the world. Times are on the race clock, so particles follow a replay's speed.
#[derive(Resource, Default)]
struct Particles {
    sparks: Vec<Particle>,
    smoke: Vec<Particle>,
    marks: Vec<SkidPoint>,
    last: Option<LastFrame>,
    /// The camera moves with the car, so a spark's line is drawn relative to this velocity.
    car_velocity: DVec3,
}

struct LastFrame {
    seconds: f64,
    car_position: DVec3,
    impacts: f64,
}

struct SkidPoint {
    /// The left and right rear tyres touched the road here.
    tyres: [DVec3; 2],
    seconds: f64,
    /// A mark runs from here to the next point only if the tyres were sliding.
    sliding: bool,
}

struct Particle {
    born: f64,
    life: f64,
    from: DVec3,
    velocity: DVec3,
    /// Smoke goes from black at 0 to white at 1. Sparks do not use this.
    shade: f32,
}

fn scatter(dice: &mut Dice, reach: f64) -> DVec3 {
    DVec3::from_array([(); 3].map(|()| dice.within(reach)))
}

fn emit(
    mut particles: ResMut<Particles>,
    car: WatchedCar,
    clock: Res<RaceClock>,
    models: Res<VehicleModels>,
) {
    let WatchedCar { state, command, pose, impacts, .. } = car;
    let (car, now) = (&state.car, clock.0);
    let this_frame = LastFrame { seconds: now, car_position: pose.position, impacts: impacts.0 };
    let Some(last) = particles.last.replace(this_frame).filter(|last| last.seconds < now) else {
        return;
    };
    let velocity = (pose.position - last.car_position) / (now - last.seconds);
    particles.car_velocity = velocity;
    particles.sparks.retain(|spark| now - spark.born < spark.life);
    particles.smoke.retain(|puff| now - puff.born < puff.life);
    particles.marks.retain(|mark| now - mark.seconds < MARK_LIFE);

    let mut dice = Seed::from_text("air").at((now * 1e4) as i64).dice();
    let births = |rate: f64| {
        ((last.seconds.max(now - 0.3) * rate) as i64..(now * rate) as i64)
            .map(move |count| (count + 1) as f64 / rate)
    };
    let then =
        |born: f64, local: DVec3| pose.position - velocity * (now - born) + pose.body * local;
    let wrecked = state.end == Some(End::Wrecked);
    let (wide, long) = (state.terms.car.half_width(), state.terms.car.half_length());
    let wheels = &models.car(state.terms.car).shape.wheels;
    // Smoke comes from where a rear tyre meets the road, and from the left of the bonnet.
    let rear_axle = wheels.axles.last().copied().unwrap_or_default();
    let tyre =
        |side: f64| DVec3::new(side * (wheels.outside - wheels.width / 2.0), 0.05, rear_axle);
    let bonnet = DVec3::new(-0.84 * wide, 0.7, -0.58 * long);

    let grinding = (car.scraping.is_some() || wrecked) && velocity.length() > 5.0;
    for born in births(SPARK_RATE).filter(|_| grinding) {
        let side = car.scraping.filter(|_| !wrecked).map_or_else(|| dice.sign(), Side::sign);
        let from =
            then(born, DVec3::new(side * wide, dice.between(0.2, 0.6), dice.within(0.85 * long)));
        let thrown =
            pose.road * DVec3::new(side * dice.between(-3.5, 0.8), dice.between(0.0, 4.0), 0.0);
        particles.sparks.push(Particle {
            born,
            life: dice.between(0.15, 0.5),
            from,
            velocity: velocity * dice.between(0.7, 0.93) + thrown,
            shade: 0.0,
        });
    }
    for _ in 0..((impacts.0 - last.impacts) * SPARKS_PER_SPEED_LOST).min(MOST_SPARKS_AT_ONCE) as u32
    {
        let from = then(now, DVec3::new(dice.within(wide), 0.6, 0.15 - long));
        let velocity = velocity * dice.between(0.8, 1.2) + scatter(&mut dice, 9.0) + DVec3::Y * 5.0;
        particles.sparks.push(Particle {
            born: now,
            life: dice.between(0.3, 1.0),
            from,
            velocity,
            shade: 0.0,
        });
    }

    let sliding =
        !wrecked && car.speed.abs() > 8.0 && (car.slip.abs() > 0.14 || command.handbrake());
    for born in births(SMOKE_RATE) {
        let mut puff = |local: DVec3, carried: f64, shade: f32, dice: &mut Dice| {
            let velocity = velocity * carried + scatter(dice, 0.7) + DVec3::Y * 1.1;
            particles.smoke.push(Particle {
                born,
                life: dice.between(0.5, 0.9),
                from: then(born, local),
                velocity,
                shade,
            });
        };
        if sliding {
            puff(tyre(dice.sign()) + DVec3::Y * 0.2, 0.88, 0.42, &mut dice);
        }
        if dice.chance(1.4 * car.damage - 0.3) {
            puff(bonnet, 0.72, 0.3 - 0.22 * car.damage as f32, &mut dice);
        }
    }
    if sliding || particles.marks.last().is_some_and(|mark| mark.sliding) {
        let tyres = Side::BOTH.map(|side| then(now, tyre(side.sign())));
        particles.marks.push(SkidPoint { tyres, seconds: now, sliding });
    }
}

fn draw(
    particles: Res<Particles>,
    mut sprites: ResMut<Sprites>,
    camera: Single<&Transform, With<Chase>>,
    clock: Res<RaceClock>,
    origin: Res<Origin>,
) {
    let (eye, local) =
        (camera.translation.as_dvec3(), |world: DVec3| origin.local(world).as_dvec3());
    for [start, end] in particles.marks.array_windows().filter(|[start, _]| start.sliding) {
        let ink = Ink {
            opacity: 0.6 * (1.0 - (clock.0 - start.seconds) / MARK_LIFE) as f32,
            feather: 0.08,
            ..Ink::paint(Vec3::ZERO)
        };
        let [left_tyre, right_tyre] = start.tyres;
        let right = (right_tyre - left_tyre).normalize();
        for (from, to) in start.tyres.into_iter().zip(end.tyres) {
            let plane =
                DecalPlane { centre: local((from + to) / 2.0), right, up: (to - from) / 2.0 };
            plane.fill_box(&mut sprites.shadows, Vec2::new(0.14, 1.0), 0.0, ink);
        }
    }
    for puff in &particles.smoke {
        let age = (clock.0 - puff.born).max(0.0);
        let through = (age / puff.life) as f32;
        let radius = 0.16 + 0.6 * through;
        // A puff rises as it grows, so that the road does not cut its soft edge.
        let centre = local(puff.from + puff.velocity * age + DVec3::Y * 0.7 * f64::from(radius));
        let clear_of_lens = road::ease::smooth_between(2.0, 5.5, centre.distance(eye)) as f32;
        let ink = Ink {
            opacity: (0.1 + 0.6 * puff.shade) * (1.0 - through) * clear_of_lens,
            feather: 1.6 * radius,
            ..Ink::paint(Vec3::new(1.0, 0.8, 0.85) * puff.shade)
        };
        let plane =
            DecalPlane { centre, right: camera.right().as_dvec3(), up: camera.up().as_dvec3() };
        plane.fill_box(&mut sprites.decals, Vec2::splat(radius), radius, ink);
    }
    for spark in &particles.sparks {
        let age = (clock.0 - spark.born).max(0.0);
        let mut centre = spark.from + spark.velocity * age + GRAVITY * age * age / 2.0;
        // A spark bounces at about the height of the road where it began.
        let floor = spark.from.y - 0.4;
        centre.y = floor + (centre.y - floor).abs();
        let (centre, flight) =
            (local(centre), (spark.velocity + GRAVITY * age - particles.car_velocity) * EXPOSURE);
        let heat = (1.0 - age / spark.life) as f32;
        // A spark has the same width on screen at any distance.
        let width = 0.0007 * centre.distance(eye) as f32;
        let ink = Ink {
            feather: width,
            ..Ink::light(Vec3::new(5.0, 2.2 * heat, 0.5 * heat * heat) * heat)
        };
        let plane = DecalPlane {
            centre,
            right: flight.cross(centre - eye).normalize_or(DVec3::X),
            up: flight.normalize_or(DVec3::Z),
        };
        plane.fill_box(
            &mut sprites.decals,
            Vec2::new(width, flight.length() as f32 / 2.0 + width),
            width,
            ink,
        );
    }
}
