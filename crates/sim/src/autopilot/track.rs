//! A driver for tracks: it follows the racing line, as fast as it can still brake from.

use std::sync::Arc;

use bevy_ecs::world::World;
use course::{Course, Race};
use road::{Kind, Side, ease::lerp};

use super::{PilotSettings, Skill, drive_at, track_keys::TrackKeys};
use crate::{
    Command, Footing, State, TICK_SECONDS, TICKS_PER_SECOND,
    car::{CarSpec, GRAVITY, cornering::full_lock, wrap_angle},
};

/// It holds each command for this many ticks, which keeps its run files small.
const COMMAND_TICKS: u32 = 4;
/// The shares of the grip and of the brakes that it plans on. The rest is for corrections.
const GRIP: f64 = 0.9;
const BRAKING: f64 = 0.8;
/// How briskly it returns to its line, in 1/s.
const OMEGA: f64 = 3.0;
/// It steers for the line this many seconds ahead, and brakes for the limit this many ahead.
const STEERING_LEAD: f64 = 0.09;
const BRAKING_LEAD: f64 = 0.16;
/// The least speeds at which it takes a loop and a corner, in m/s.
const LEAST_LOOP_SPEED: f64 = 28.0;
const LEAST_SPEED: f64 = 5.0;
const PEDAL_STEPS: f64 = 16.0;

#[derive(Clone)]
pub(super) struct TrackDriver {
    course: Arc<Course>,
    spec: &'static CarSpec,
    /// The profile has an item for each point of the racing line.
    profile: Arc<[ProfilePoint]>,
    last_command: Command,
    /// Ticks for which it has stood still.
    stuck_ticks: u32,
    /// The hands of a modelled driver.
    keys: TrackKeys,
}

#[derive(Clone, Copy)]
struct ProfilePoint {
    /// The highest speed from which the car makes every corner ahead.
    limit: f64,
    /// The speed that the engine reaches here on a flying lap.
    speed: f64,
    /// The time into that lap.
    seconds: f64,
}

impl TrackDriver {
    pub(super) fn new(
        course: &Arc<Course>,
        race: &Race,
        spec: &'static CarSpec,
        skill: Option<Skill>,
    ) -> TrackDriver {
        TrackDriver {
            course: course.clone(),
            spec,
            profile: profile(race, spec, skill.map_or(1.0, Skill::nerve)).into(),
            keys: TrackKeys::default(),
            last_command: Command::default(),
            stuck_ticks: 0,
        }
    }

    /// Whether its speed profile holds for this course and car.
    pub(super) fn is_for(&self, course: &Arc<Course>, spec: &CarSpec) -> bool {
        Arc::ptr_eq(&self.course, course) && std::ptr::eq(self.spec, spec)
    }

    pub(super) fn command(
        &mut self,
        world: &World,
        race: &Race,
        settings: &PilotSettings,
    ) -> Command {
        let wanted = self.wanted_command(world, race, settings);
        match settings.skill {
            Some(_) => self.keys.press_for(wanted),
            None => wanted,
        }
    }

    fn wanted_command(&mut self, world: &World, race: &Race, settings: &PilotSettings) -> Command {
        let (state, footing) = (world.resource::<State>(), world.resource::<Footing>());
        let car = &state.car;
        let parking = state.end.is_some() && !race.road().is_closed();
        self.stuck_ticks = if car.speed < 0.5 && car.resetting == 0 && !parking {
            self.stuck_ticks + 1
        } else {
            0
        };
        if !state.tick.is_multiple_of(COMMAND_TICKS) {
            return self.last_command;
        }

        let (s, speed) = (car.place.s, car.speed.max(8.0));
        let (line, ahead) = (race.line().at(s), race.line().at(s + STEERING_LEAD * speed));
        let closing = speed * libm::sin(wrap_angle(car.bearing - line.bearing));
        let correction = match settings.skill {
            Some(skill) => self.keys.correction(skill, state, line.lateral - car.lateral, closing),
            None => OMEGA * (OMEGA * (line.lateral - car.lateral) - 2.0 * closing),
        };
        let looping = footing.piece.segment.kind == Kind::Loop;
        let turn = ahead.curvature + correction / (speed * speed);
        let wheel = if looping {
            -0.2 * car.lateral
        } else {
            turn / full_lock(car, &footing.frame, Side::of(turn))
        };

        let pace = self.at(race, s + BRAKING_LEAD * speed);
        let paced = settings.finish_at.zip(state.terms.finish(&self.course)).map_or(
            f64::MAX,
            |(finish_at, finish)| {
                let needed = self.seconds_to(race, finish) - self.seconds_to(race, s);
                pace.speed * needed / (finish_at - state.seconds()).max(TICK_SECONDS)
            },
        );
        let least = if looping { LEAST_LOOP_SPEED } else { LEAST_SPEED };
        let target = if parking {
            0.0
        } else {
            pace.limit.min(self.at(race, s).limit).min(paced).max(least)
        };

        let astray = (car.bearing.abs() > 1.4 && car.resetting == 0)
            || self.stuck_ticks > 2 * TICKS_PER_SECOND;
        self.last_command = drive_at(car, wheel, target, PEDAL_STEPS);
        self.last_command.with_reset(astray)
    }

    fn at(&self, race: &Race, s: f64) -> ProfilePoint {
        let (index, share) = race.line().locate(s);
        let blend = |field: fn(&ProfilePoint) -> f64| {
            lerp(field(&self.profile[index]), field(&self.profile[index + 1]), share)
        };
        ProfilePoint {
            limit: blend(|pace| pace.limit),
            speed: blend(|pace| pace.speed),
            seconds: blend(|pace| pace.seconds),
        }
    }

    /// The time that the car takes from the road's start to `s`, flat out.
    fn seconds_to(&self, race: &Race, s: f64) -> f64 {
        if !race.road().is_closed() {
            return self.at(race, s).seconds;
        }
        // The distance is kept just inside the lap, so that rounding cannot put it on the next.
        let laps = libm::floor(s / race.length());
        let within = (s - laps * race.length()).clamp(0.0, race.length() - 1e-6);
        laps * self.profile[self.profile.len() - 1].seconds + self.at(race, within).seconds
    }
}

/// Starts from each point's own speed limit. A pass backwards lowers it to what the brakes allow,
/// and a pass forwards finds what the engine reaches. `nerve` scales the grip and the brakes.
fn profile(race: &Race, spec: &CarSpec, nerve: f64) -> Vec<ProfilePoint> {
    let (road, line) = (race.road(), race.line());
    let distances: Vec<f64> = line.distances().collect();
    let (last, spacing) = (distances.len() - 1, distances[1] - distances[0]);
    let step = |index: usize| {
        let (frame, point) = (road.frame(distances[index]), line.at(distances[index]));
        let metres = spacing * (1.0 - frame.curvature * point.lateral).max(0.2);
        (metres, GRAVITY * frame.forward.y)
    };
    let steps: Vec<(f64, f64)> = (0..last).map(step).collect();
    let pace = |s: &f64| {
        let limit = cornering_limit(race, spec, nerve, *s);
        ProfilePoint { limit, speed: limit, seconds: 0.0 }
    };
    let mut points: Vec<ProfilePoint> = distances.iter().map(pace).collect();

    // A second time round carries each limit over the start line.
    let rounds = if road.is_closed() { 2 } else { 1 };
    for round in 0..rounds {
        points[last].limit = points[if round > 0 { 0 } else { last }].limit;
        for index in (0..last).rev() {
            let ((metres, uphill), next) = (steps[index], points[index + 1].limit);
            let slowing = (nerve * BRAKING * spec.brake_mps2 + uphill).max(1.0);
            points[index].limit =
                points[index].limit.min((next * next + 2.0 * slowing * metres).sqrt());
        }
    }
    for round in 0..rounds {
        points[0].speed = if round > 0 { points[last].speed } else { points[0].limit / 2.0 };
        for index in 0..last {
            let ((metres, uphill), ProfilePoint { speed, seconds, .. }) =
                (steps[index], points[index]);
            let gaining = spec.pull(speed) - spec.drag(speed) - uphill;
            let next = &mut points[index + 1];
            next.speed = (speed * speed + 2.0 * gaining * metres)
                .max(LEAST_SPEED * LEAST_SPEED)
                .sqrt()
                .min(next.limit);
            next.seconds = seconds + 2.0 * metres / (speed + next.speed);
        }
    }
    points
}

/// Solves `v²κ = grip(v)` in a bend, where downforce adds grip as `v²`, and `v²κ = g` on a crest.
fn cornering_limit(race: &Race, spec: &CarSpec, nerve: f64, s: f64) -> f64 {
    let (segment, bend) = (race.road().at(s), race.line().at(s).curvature);
    if segment.kind == Kind::Loop {
        return spec.top_speed_mps;
    }
    let (frame, grip) = (segment.frame(s), nerve * GRIP * spec.grip_mps2);
    let bank = -GRAVITY * frame.right.y * bend.signum();
    let cornering = (bend.abs() - grip / (spec.top_speed_mps * spec.top_speed_mps)) / (grip + bank);
    let cresting = -frame.dip / (GRIP * GRAVITY * frame.up.y.max(0.1));
    (1.0 / cornering.max(cresting).max(1e-9)).sqrt().clamp(LEAST_SPEED, spec.top_speed_mps)
}
