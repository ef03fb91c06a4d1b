//! Sparks from a scrape or a blow, smoke from the tyres and a damaged engine, and skid marks.

use bevy::{math::DVec3, prelude::*};
use land::{Dice, Seed};
use road::Side;
use sim::{Command, End};

use super::{
    Chase,
    decal::{Ink, Sheet},
    lights::Lights,
};
use crate::play::{CarPlaced, CarPose, Impacts, Origin, RaceClock, Stage};

/// Each a second, from a scrape and from a wreck's slide.
const SPARK_RATE: f64 = 420.0;
const SMOKE_RATE: f64 = 36.0;
/// For each m/s that a blow takes, and the most that one throws.
const BURST: (f64, f64) = (7.0, 260.0);
/// Seconds of its flight that a spark is drawn as.
const EXPOSURE: f64 = 0.016;
const GRAVITY: DVec3 = DVec3::new(0.0, -9.81, 0.0);
/// Seconds that a skid mark lasts.
const MARK_LIFE: f64 = 4.0;
/// A rear tyre's contact patch, and the bonnet.
const TYRE: DVec3 = DVec3::new(0.82, 0.05, 1.36);
const BONNET: DVec3 = DVec3::new(-0.8, 0.7, -1.3);

pub fn plugin(app: &mut App) {
    app.init_resource::<Air>()
        .add_observer(|_: On<CarPlaced>, mut air: ResMut<Air>| *air = default())
        .add_systems(Update, (emit, draw).chain().in_set(Stage::Present));
}

/// Positions are in the world, and times on the race clock, so a replay's speed is theirs too.
#[derive(Resource, Default)]
struct Air {
    sparks: Vec<Particle>,
    smoke: Vec<Particle>,
    /// Where the rear tyres were, when, and whether they slid there.
    marks: Vec<([DVec3; 2], f64, bool)>,
    /// The time, the car's place and its knocks at the last frame.
    last: Option<(f64, DVec3, f64)>,
    /// The car's own, which the camera shares.
    velocity: DVec3,
}

struct Particle {
    born: f64,
    life: f64,
    from: DVec3,
    velocity: DVec3,
    /// For smoke, how pale it is.
    shade: f32,
}

fn scatter(dice: &mut Dice, reach: f64) -> DVec3 {
    DVec3::from_array([(); 3].map(|()| dice.within(reach)))
}

fn emit(
    mut air: ResMut<Air>,
    (state, command): (Res<sim::State>, Res<Command>),
    (pose, clock, knocks): (Res<CarPose>, Res<RaceClock>, Res<Impacts>),
) {
    let (car, now) = (&state.car, clock.0);
    let Some((since, was_at, knocked)) =
        air.last.replace((now, pose.position, knocks.0)).filter(|last| last.0 < now)
    else {
        return;
    };
    let velocity = (pose.position - was_at) / (now - since);
    air.velocity = velocity;
    air.sparks.retain(|spark| now - spark.born < spark.life);
    air.smoke.retain(|puff| now - puff.born < puff.life);
    air.marks.retain(|(_, at, _)| now - at < MARK_LIFE);

    let mut dice = Seed::from_text("air").at((now * 1e4) as i64).dice();
    let births = |rate: f64| {
        ((since.max(now - 0.3) * rate) as i64..(now * rate) as i64)
            .map(move |count| (count + 1) as f64 / rate)
    };
    let then =
        |born: f64, local: DVec3| pose.position - velocity * (now - born) + pose.body * local;
    let wrecked = state.end == Some(End::Wrecked);

    let grinding = (car.scraping.is_some() || wrecked) && velocity.length() > 5.0;
    for born in births(SPARK_RATE).filter(|_| grinding) {
        let side = car.scraping.filter(|_| !wrecked).map_or_else(|| dice.sign(), Side::sign);
        let from = then(born, DVec3::new(side * 0.95, dice.between(0.2, 0.6), dice.within(1.9)));
        let thrown =
            pose.road * DVec3::new(side * dice.between(-3.5, 0.8), dice.between(0.0, 4.0), 0.0);
        air.sparks.push(Particle {
            born,
            life: dice.between(0.15, 0.5),
            from,
            velocity: velocity * dice.between(0.7, 0.93) + thrown,
            shade: 0.0,
        });
    }
    for _ in 0..((knocks.0 - knocked) * BURST.0).min(BURST.1) as u32 {
        let from = then(now, DVec3::new(dice.within(0.9), 0.6, -2.1));
        let velocity = velocity * dice.between(0.8, 1.2) + scatter(&mut dice, 9.0) + DVec3::Y * 5.0;
        air.sparks.push(Particle {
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
            air.smoke.push(Particle {
                born,
                life: dice.between(0.5, 0.9),
                from: then(born, local),
                velocity,
                shade,
            });
        };
        if sliding {
            puff(TYRE.with_x(TYRE.x * dice.sign()) + DVec3::Y * 0.2, 0.88, 0.42, &mut dice);
        }
        if dice.chance(1.4 * car.damage - 0.3) {
            puff(BONNET, 0.72, 0.3 - 0.22 * car.damage as f32, &mut dice);
        }
    }
    if sliding || air.marks.last().is_some_and(|(.., slid)| *slid) {
        air.marks.push((
            Side::BOTH.map(|side| then(now, TYRE.with_x(TYRE.x * side.sign()))),
            now,
            sliding,
        ));
    }
}

fn draw(
    air: Res<Air>,
    mut lights: ResMut<Lights>,
    camera: Single<&Transform, With<Chase>>,
    clock: Res<RaceClock>,
    origin: Res<Origin>,
) {
    let (eye, local) =
        (camera.translation.as_dvec3(), |world: DVec3| origin.local(world).as_dvec3());
    for pair in air.marks.windows(2).filter(|pair| pair[0].2) {
        let ink = Ink {
            opacity: 0.6 * (1.0 - (clock.0 - pair[0].1) / MARK_LIFE) as f32,
            feather: 0.08,
            ..Ink::paint(Vec3::ZERO)
        };
        let right = (pair[0].0[1] - pair[0].0[0]).normalize();
        for (from, to) in pair[0].0.into_iter().zip(pair[1].0) {
            let sheet = Sheet { centre: local((from + to) / 2.0), right, up: (to - from) / 2.0 };
            sheet.rounded_box(&mut lights.shadows, Vec2::new(0.14, 1.0), 0.0, 0.0, ink);
        }
    }
    for puff in &air.smoke {
        let age = (clock.0 - puff.born).max(0.0);
        let through = (age / puff.life) as f32;
        let radius = 0.16 + 0.6 * through;
        // It rises as it grows, so that the road does not cut its soft edge.
        let centre = local(puff.from + puff.velocity * age + DVec3::Y * 0.7 * f64::from(radius));
        let clear_of_lens = road::ease::smooth_between(2.0, 5.5, centre.distance(eye)) as f32;
        let ink = Ink {
            opacity: (0.1 + 0.6 * puff.shade) * (1.0 - through) * clear_of_lens,
            feather: 1.6 * radius,
            ..Ink::paint(Vec3::new(1.0, 0.8, 0.85) * puff.shade)
        };
        let sheet = Sheet { centre, right: camera.right().as_dvec3(), up: camera.up().as_dvec3() };
        sheet.rounded_box(&mut lights.decals, Vec2::splat(radius), radius, 0.0, ink);
    }
    for spark in &air.sparks {
        let age = (clock.0 - spark.born).max(0.0);
        let mut centre = spark.from + spark.velocity * age + GRAVITY * age * age / 2.0;
        // It bounces where the road was, near enough.
        let floor = spark.from.y - 0.4;
        centre.y = floor + (centre.y - floor).abs();
        let (centre, flight) =
            (local(centre), (spark.velocity + GRAVITY * age - air.velocity) * EXPOSURE);
        let heat = (1.0 - age / spark.life) as f32;
        // As thin near the lens as far from it.
        let width = 0.0007 * centre.distance(eye) as f32;
        let ink = Ink {
            feather: width,
            ..Ink::light(Vec3::new(5.0, 2.2 * heat, 0.5 * heat * heat) * heat)
        };
        let sheet = Sheet {
            centre,
            right: flight.cross(centre - eye).normalize_or(DVec3::X),
            up: flight.normalize_or(DVec3::Z),
        };
        sheet.rounded_box(
            &mut lights.decals,
            Vec2::new(width, flight.length() as f32 / 2.0 + width),
            width,
            0.0,
            ink,
        );
    }
}
