//! A driver for tracks: it follows the racing line, as fast as it can still brake from.

use std::sync::Arc;

use bevy_ecs::world::World;
use course::{Course, Race};
use road::{Kind, Side, ease::lerp};

use super::pedals;
use crate::{
    Command, Footing, State, TICK_SECONDS, TICKS_PER_SECOND,
    car::wrapped,
    cornering::full_lock,
    tuning::{CAR, GRAVITY},
};

/// Ticks for which it holds each command, which keeps its runs small.
const BEAT: u32 = 4;
/// The shares of the grip and of the brakes that it plans on. The rest is for corrections.
const GRIP: f64 = 0.9;
const BRAKING: f64 = 0.8;
/// Per second: how briskly it returns to its line.
const OMEGA: f64 = 3.0;
/// Seconds ahead that it steers and brakes for.
const LEAD: (f64, f64) = (0.09, 0.16);
/// m/s: the least that it takes a loop at, and any corner.
const THROUGH_LOOP: f64 = 28.0;
const CRAWL: f64 = 5.0;

#[derive(Clone)]
pub(super) struct Racer {
    course: Arc<Course>,
    /// For each point of the racing line.
    profile: Arc<[Pace]>,
    holding: Command,
    /// Ticks for which it has stood still.
    stuck: u32,
}

#[derive(Clone, Copy)]
struct Pace {
    /// The fastest from which it makes every corner ahead.
    limit: f64,
    /// What the engine gets it up to on a flying lap, and that lap's time so far.
    speed: f64,
    seconds: f64,
}

impl Racer {
    pub(super) fn new(course: &Arc<Course>, race: &Race) -> Racer {
        Racer {
            course: course.clone(),
            profile: profile(race).into(),
            holding: Command::default(),
            stuck: 0,
        }
    }

    pub(super) fn knows(&self, course: &Arc<Course>) -> bool {
        Arc::ptr_eq(&self.course, course)
    }

    pub(super) fn command(&mut self, world: &World, race: &Race, due: Option<f64>) -> Command {
        let (state, footing) = (world.resource::<State>(), world.resource::<Footing>());
        let car = &state.car;
        let parking = state.end.is_some() && !race.road().is_closed();
        self.stuck =
            if car.speed < 0.5 && car.resetting == 0 && !parking { self.stuck + 1 } else { 0 };
        if !state.tick.is_multiple_of(BEAT) {
            return self.holding;
        }

        let (s, speed) = (car.place.s, car.speed.max(8.0));
        let (line, ahead) = (race.line().at(s), race.line().at(s + LEAD.0 * speed));
        let closing = speed * libm::sin(wrapped(car.bearing - line.bearing));
        let correction = OMEGA * (OMEGA * (line.lateral - car.lateral) - 2.0 * closing);
        let looping = footing.piece.segment.kind == Kind::Loop;
        let turn = ahead.curvature + correction / (speed * speed);
        let wheel = if looping {
            -0.2 * car.lateral
        } else {
            turn / full_lock(car, &footing.frame, Side::of(turn))
        };

        let pace = self.at(race, s + LEAD.1 * speed);
        let paced = due.zip(state.terms.finish(&self.course)).map_or(f64::MAX, |(due, finish)| {
            let needed = self.seconds_to(race, finish) - self.seconds_to(race, s);
            pace.speed * needed / (due - state.seconds()).max(TICK_SECONDS)
        });
        let least = if looping { THROUGH_LOOP } else { CRAWL };
        let target = if parking {
            0.0
        } else {
            pace.limit.min(self.at(race, s).limit).min(paced).max(least)
        };
        let [throttle, brake] = pedals(car, target, 16.0);

        let astray =
            (car.bearing.abs() > 1.4 && car.resetting == 0) || self.stuck > 2 * TICKS_PER_SECOND;
        self.holding = Command::new(wheel, throttle, brake);
        self.holding.with_reset(astray)
    }

    fn at(&self, race: &Race, s: f64) -> Pace {
        let (index, share) = race.line().locate(s);
        let blend = |field: fn(&Pace) -> f64| {
            lerp(field(&self.profile[index]), field(&self.profile[index + 1]), share)
        };
        Pace {
            limit: blend(|pace| pace.limit),
            speed: blend(|pace| pace.speed),
            seconds: blend(|pace| pace.seconds),
        }
    }

    /// Flat out, from the road's own start.
    fn seconds_to(&self, race: &Race, s: f64) -> f64 {
        if !race.road().is_closed() {
            return self.at(race, s).seconds;
        }
        // A hair inside the lap, so that rounding cannot put it on the next.
        let laps = libm::floor(s / race.length());
        let within = (s - laps * race.length()).clamp(0.0, race.length() - 1e-6);
        laps * self.profile[self.profile.len() - 1].seconds + self.at(race, within).seconds
    }
}

/// Each point's own limit, brought down backwards by the brakes and then forwards by the engine.
fn profile(race: &Race) -> Vec<Pace> {
    let (road, line) = (race.road(), race.line());
    let distances: Vec<f64> = line.distances().collect();
    let (last, spacing) = (distances.len() - 1, distances[1] - distances[0]);
    let step = |index: usize| {
        let (frame, point) = (road.frame(distances[index]), line.at(distances[index]));
        let metres = spacing * (1.0 - frame.curvature * point.lateral).max(0.2);
        (metres, GRAVITY * frame.forward.y)
    };
    let pace = |s: &f64| {
        let limit = cornering_limit(race, *s);
        Pace { limit, speed: limit, seconds: 0.0 }
    };
    let mut paces: Vec<Pace> = distances.iter().map(pace).collect();

    // A second time round carries each limit over the start line.
    let rounds = if road.is_closed() { 2 } else { 1 };
    for round in 0..rounds {
        paces[last].limit = paces[if round > 0 { 0 } else { last }].limit;
        for index in (0..last).rev() {
            let ((metres, uphill), next) = (step(index), paces[index + 1].limit);
            let slowing = (BRAKING * CAR.brake_mps2 + uphill).max(1.0);
            paces[index].limit =
                paces[index].limit.min((next * next + 2.0 * slowing * metres).sqrt());
        }
    }
    for round in 0..rounds {
        paces[0].speed = if round > 0 { paces[last].speed } else { paces[0].limit / 2.0 };
        for index in 0..last {
            let ((metres, uphill), Pace { speed, seconds, .. }) = (step(index), paces[index]);
            let gaining = CAR.pull(speed) - CAR.drag(speed) - uphill;
            let next = &mut paces[index + 1];
            next.speed =
                (speed * speed + 2.0 * gaining * metres).max(CRAWL * CRAWL).sqrt().min(next.limit);
            next.seconds = seconds + 2.0 * metres / (speed + next.speed);
        }
    }
    paces
}

/// Solves `v²κ = grip(v)` in a bend, where downforce adds grip as `v²`, and `v²κ = g` on a crest.
fn cornering_limit(race: &Race, s: f64) -> f64 {
    let (segment, bend) = (race.road().at(s), race.line().at(s).curvature);
    if segment.kind == Kind::Loop {
        return CAR.top_speed_mps;
    }
    let (frame, grip) = (segment.frame(s), GRIP * CAR.grip_mps2);
    let bank = -GRAVITY * frame.right.y * bend.signum();
    let cornering = (bend.abs() - grip / (CAR.top_speed_mps * CAR.top_speed_mps)) / (grip + bank);
    let cresting = -frame.dip / (GRIP * GRAVITY * frame.up.y.max(0.1));
    (1.0 / cornering.max(cresting).max(1e-9)).sqrt().clamp(CRAWL, CAR.top_speed_mps)
}
