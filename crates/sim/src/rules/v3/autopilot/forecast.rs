//! Which parts of the road will be blocked in each step, if the car makes for some speed.

use course::Fork;
use road::{Lane, Side, ease::approach};

use super::{
    grid::{Cells, STEP_SECONDS, STEPS, cells},
    pacing::Pace,
    sight::Obstacle,
};
use crate::{
    State,
    rules::v3::{boost::BOOST, cars, traffic::Roadway},
};

/// A driver leaves this many metres beside anything, and this many ahead of or behind it.
const SIDE_ROOM: f64 = 0.4;
const END_ROOM: f64 = 1.5;
/// With less than this many metres, it counts on a hit.
const LEAST_ROOM: f64 = 0.1;
/// A vehicle's speed may turn out to differ from its forecast by this many m/s.
const SPEED_ERROR: f64 = 0.7;
/// Nothing that is this many metres ahead, or a third as many behind, is near.
const NEVER_NEAR: f64 = 42.0;
/// The most metres that the car gains on an obstacle in a step, and that a vehicle gains on it.
const FASTEST_CLOSING: f64 = 10.0;
const FASTEST_FOLLOWING: f64 = 3.6;
/// A pass within this gap is worth something.
const NEAR: f64 = 2.0;

/// What the car would meet in one step.
#[derive(Clone, Copy, Default)]
pub(super) struct Outlook {
    /// The road has no lane here, or none that leads to the chosen branch.
    pub closed: Cells,
    /// The car would hit something here.
    pub hit: Cells,
    /// It would have less than its margins here.
    pub blocked: Cells,
    /// It would be about to hit something here.
    pub tight: Cells,
    /// It would be just to the left of a vehicle here, and just to the right of one.
    pub beside: [Cells; 2],
    /// The car's own speed, in m/s.
    pub speed: f64,
}

pub(super) struct Forecast<'a> {
    pub roadway: &'a mut Roadway,
    pub state: &'a State,
    pub obstacles: Vec<Obstacle>,
    /// The fork that the car is in or comes to next, and the branch that it takes there.
    pub fork: Fork,
    pub branch: Side,
    /// The seconds by which the driver wants to be clear of anything ahead.
    pub margin_s: f64,
}

impl Forecast<'_> {
    /// `pace_at` gives what the pedals do in each step.
    pub(super) fn outlooks(&mut self, pace_at: impl Fn(usize) -> Pace) -> [Outlook; STEPS] {
        let mut outlooks = [Outlook::default(); STEPS];
        let mut distances = [self.state.car.place.s; STEPS + 1];
        let mut speed = self.state.car.speed.max(0.0);
        for (step, outlook) in outlooks.iter_mut().enumerate() {
            speed = self.next_speed(speed, pace_at(step), step);
            let (from, to) = (distances[step], distances[step] + speed * STEP_SECONDS);
            distances[step + 1] = to;

            let road = self.roadway.lanes(self.branch, from..to + 0.3 * speed);
            let [left, right] = [road.leftmost, road.rightmost].map(Lane::centre);
            outlook.closed = !cells(left - 0.15, right + 0.15);
            outlook.speed = speed;
        }
        let slowest = outlooks.iter().fold(f64::MAX, |least, outlook| least.min(outlook.speed));
        for obstacle in &self.obstacles {
            self.mark(obstacle, &distances, slowest, &mut outlooks);
        }
        outlooks
    }

    fn next_speed(&self, speed: f64, pace: Pace, step: usize) -> f64 {
        let (car, charge) = (&self.state.car, self.state.boost().map_or(0.0, |boost| boost.charge));
        let lasts_s = charge * cars::record(self.state.terms.car).boost_seconds;
        let is_boosted = pace.boost && step as f64 * STEP_SECONDS < lasts_s;
        let limit = if is_boosted { pace.speed } else { pace.speed.min(car.spec.top_speed_mps) };
        let effort = if limit > speed {
            let push = if is_boosted { BOOST.effect.push_mps2 } else { 0.0 };
            car.pull(speed) + push - car.spec.drag(speed)
        } else if pace.speed >= speed {
            car.spec.drag(speed)
        } else {
            0.9 * car.spec.brake_mps2
        };
        approach(speed, limit, effort.max(0.0) * STEP_SECONDS)
    }

    fn mark(&self, obstacle: &Obstacle, distances: &[f64], slowest: f64, outlooks: &mut [Outlook]) {
        let (spec, fork) = (self.state.car.spec, &self.fork.span);
        let moved = |t: f64| (obstacle.speed + obstacle.acceleration * t.min(3.0) / 2.0) * t;
        // Whoever is behind in the car's own lane will brake for it.
        let is_following = obstacle.span.end < distances[0] - spec.half_length_m
            && (obstacle.lateral(0.0) - self.state.car.lateral).abs() < obstacle.half_width;
        if is_following {
            return;
        }
        let mut next_step = 0;
        while let Some(outlook) = outlooks.get_mut(next_step) {
            let step = next_step;
            let (from, to, t) = (distances[step], distances[step + 1], step as f64 * STEP_SECONDS);
            let (early, late) = (moved(t), moved(t + STEP_SECONDS));
            let ahead = (obstacle.span.start + early - from).min(obstacle.span.start + late - to);
            let behind = (from - obstacle.span.end - early).min(to - obstacle.span.end - late);
            let room = spec.half_length_m + END_ROOM + SPEED_ERROR * t;
            let closing = (outlook.speed - obstacle.speed).max(0.0);
            let is_near = behind < room && ahead < room + (self.margin_s + 0.25) * closing;
            // The steps in which it cannot yet be near are skipped, which halves a plan's time.
            let to_near = ((ahead - NEVER_NEAR) / FASTEST_CLOSING)
                .max((behind - NEVER_NEAR / 3.0) / FASTEST_FOLLOWING);
            next_step += 1 + to_near.max(0.0) as usize;
            if behind > room && slowest > FASTEST_FOLLOWING / STEP_SECONDS {
                return;
            }
            if !is_near || (obstacle.branch != self.branch && fork.contains(&to)) {
                continue;
            }
            let [a, b] = [t, t + STEP_SECONDS].map(|t| obstacle.lateral(t));
            let reach = obstacle.half_width + spec.half_width_m;
            let (left, right) = (a.min(b) - reach, a.max(b) + reach);
            let covered = cells(left - SIDE_ROOM, right + SIDE_ROOM);
            if ahead < room + self.margin_s * closing {
                outlook.blocked |= covered;
            } else {
                outlook.tight |= covered;
            }
            if ahead.max(behind) < spec.half_length_m + LEAST_ROOM {
                outlook.hit |= cells(left - LEAST_ROOM, right + LEAST_ROOM);
            }
            if ahead < room && obstacle.is_moving {
                outlook.beside[0] |= cells(left - NEAR, left);
                outlook.beside[1] |= cells(right, right + NEAR);
            }
        }
    }
}
