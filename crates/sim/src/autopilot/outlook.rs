//! What the autopilot sees, and which lanes that will block as it drives on.

use std::ops::Range;

use course::{Forks, Place};
use road::{Lane, Side, ease::approach};

use super::{
    plan::{Blocked, LEFTMOST, STEPS, bit},
    weaver::BEAT,
};
use crate::{
    Footing, State, TICK_SECONDS, Traffic,
    traffic::{Change, Survey},
    tuning::CAR,
};

const STEP_SECONDS: f64 = BEAT as f64 * TICK_SECONDS;
/// Metres that it looks behind and ahead.
const SIGHT: Range<f64> = -60.0..400.0;
/// Metres that it insists on beside anything, and ahead of or behind it.
const SIDE_ROOM: f64 = 0.25;
const END_ROOM: f64 = 1.0;
/// m/s by which a vehicle's speed may turn out other than it looks.
const DOUBT: f64 = 0.8;

struct Obstacle {
    span: Range<f64>,
    speed: f64,
    half_width: f64,
    change: Change,
    /// Lanes in which it need not be feared.
    harmless: u16,
    branch: Side,
}

impl Obstacle {
    /// The lanes in whose centres the car would touch it, some seconds from now.
    fn lanes(&self, seconds: f64) -> u16 {
        let s = (self.span.start + self.span.end) / 2.0 + self.speed * seconds;
        let (lateral, reach) =
            (self.change.lateral(s), self.half_width + CAR.half_width_m + SIDE_ROOM);
        let touched =
            (LEFTMOST..-LEFTMOST).filter(|lane| (Lane::centre(*lane) - lateral).abs() < reach);
        touched.fold(0, |lanes, lane| lanes | bit(lane)) & !self.harmless
    }
}

pub(super) struct Outlook<'a> {
    survey: &'a mut Survey,
    state: &'a State,
    /// The branch that it is on, or means to take next.
    branch: Side,
    obstacles: Vec<Obstacle>,
}

impl<'a> Outlook<'a> {
    pub(super) fn new(
        traffic: &'a mut Traffic,
        state: &'a State,
        footing: &Footing,
        forks: &Forks,
        lane: i8,
    ) -> Self {
        let s = state.car.place.s;
        let sight = s + SIGHT.start..s + SIGHT.end;
        let branch = footing.piece.segment.branch.unwrap_or_else(|| {
            // Just past a merge, the fork that matters is still far ahead.
            forks.side(traffic.course().piece(Place { s: sight.end, ..state.car.place }).fork)
        });
        let vehicles = traffic.vehicles(state, state.seconds(), sight.clone());
        let vehicles = vehicles.iter().map(|vehicle| {
            let (at, half) = (vehicle.place.s, vehicle.class.half_length());
            Obstacle {
                span: at - half..at + half,
                speed: vehicle.speed,
                half_width: vehicle.class.half_width(),
                change: vehicle.change,
                // Whoever is behind in its own lane will brake for it.
                harmless: if at + half < s { bit(lane) } else { 0 },
                branch: vehicle.place.branch,
            }
        });
        let hazards = traffic.hazards(state, sight);
        let hazards = hazards.iter().map(|hazard| Obstacle {
            span: hazard.span.clone(),
            speed: 0.0,
            half_width: 1.0,
            change: Change::none(Lane::centre(hazard.lane)),
            harmless: 0,
            branch: hazard.branch,
        });
        let obstacles = vehicles.chain(hazards).collect();
        Self { survey: &mut traffic.survey, state, branch, obstacles }
    }

    /// The lanes that are blocked in each step, if it makes for `target` m/s. For the first
    /// `lag` steps its feet are still after `before`.
    pub(super) fn blocked(&mut self, target: f64, (before, lag): (f64, usize)) -> [Blocked; STEPS] {
        let car = &self.state.car;
        let (mut s, mut speed) = (car.place.s, car.speed.max(0.0));
        std::array::from_fn(|step| {
            let target = if step < lag { before } else { target };
            let effort = if target > speed {
                car.pull(speed) - CAR.drag(speed)
            } else {
                0.85 * CAR.brake_mps2
            };
            speed = approach(speed, target, effort.max(0.0) * STEP_SECONDS);
            let from = s;
            s += speed * STEP_SECONDS;

            let road = self.survey.lanes(self.branch, from..s + 0.3 * speed);
            let open = (road.ends[0]..=road.ends[1]).fold(0, |lanes, lane| lanes | bit(lane));
            let mut blocked = Blocked { closed: !open, surely: !open, nearly: 0, speed };
            let seconds = step as f64 * STEP_SECONDS;
            let room = CAR.half_length_m + END_ROOM + DOUBT * seconds;
            for obstacle in &self.obstacles {
                if !road.joined && obstacle.branch != self.branch {
                    continue;
                }
                let [early, late] = [seconds, seconds + STEP_SECONDS].map(|t| obstacle.speed * t);
                let ahead =
                    (obstacle.span.start + early - from).min(obstacle.span.start + late - s);
                let behind = (from - obstacle.span.end - early).min(s - obstacle.span.end - late);
                if ahead.max(behind) < room {
                    blocked.surely |= obstacle.lanes(seconds);
                } else if behind < room && ahead < room + 0.25 * (speed - obstacle.speed) {
                    blocked.nearly |= obstacle.lanes(seconds);
                }
            }
            blocked
        })
    }
}
