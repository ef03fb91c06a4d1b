//! What the autopilot sees, and which lanes that will block as it drives on.

use std::ops::Range;

use course::{Forks, Place};
use road::{Lane, Side, ease::approach};

use super::{
    STEP_TICKS,
    plan::{Blocked, LEFTMOST, STEPS, bit},
};
use crate::{
    Footing, State, TICK_SECONDS,
    rules::v2::traffic::{LaneMap, Streams},
    traffic::{LaneChange, TrafficModel},
};

const STEP_SECONDS: f64 = STEP_TICKS as f64 * TICK_SECONDS;
/// It looks this many metres behind and ahead.
const SIGHT: Range<f64> = -60.0..400.0;
/// It leaves this many metres beside anything.
const SIDE_ROOM: f64 = 0.25;
/// It leaves this many metres ahead of or behind anything.
const END_ROOM: f64 = 1.0;
/// A vehicle's speed may turn out to differ from what it is now by this many m/s.
const SPEED_ERROR: f64 = 0.8;

struct Obstacle {
    span: Range<f64>,
    speed: f64,
    half_width: f64,
    change: LaneChange,
    /// The car need not avoid it in these lanes.
    harmless: u16,
    branch: Side,
}

impl Obstacle {
    /// The lanes in whose centres the car would touch it, some seconds from now.
    fn lanes(&self, car_half_width: f64, seconds: f64) -> u16 {
        let s = (self.span.start + self.span.end) / 2.0 + self.speed * seconds;
        let (lateral, reach) =
            (self.change.lateral(s), self.half_width + car_half_width + SIDE_ROOM);
        let touched =
            (LEFTMOST..-LEFTMOST).filter(|lane| (Lane::centre(*lane) - lateral).abs() < reach);
        touched.fold(0, |lanes, lane| lanes | bit(lane)) & !self.harmless
    }
}

pub(super) struct Forecast<'a> {
    lane_map: &'a mut LaneMap,
    state: &'a State,
    /// The branch that the car is on, or will take next.
    branch: Side,
    obstacles: Vec<Obstacle>,
}

impl<'a> Forecast<'a> {
    pub(super) fn new(
        traffic: &'a mut Streams,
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
                change: vehicle.lane_change,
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
            change: LaneChange::none(Lane::centre(hazard.lane)),
            harmless: 0,
            branch: hazard.branch,
        });
        let obstacles = vehicles.chain(hazards).collect();
        Self { lane_map: &mut traffic.lane_map, state, branch, obstacles }
    }

    /// The lanes that are blocked in each step, if the car makes for `target` m/s. For the first
    /// `lag` steps its pedals are still making for the speed `before`.
    pub(super) fn blocked(&mut self, target: f64, before: f64, lag: usize) -> [Blocked; STEPS] {
        let car = &self.state.car;
        let (mut s, mut speed) = (car.place.s, car.speed.max(0.0));
        std::array::from_fn(|step| {
            let target = if step < lag { before } else { target };
            let effort = if target > speed {
                car.pull(speed) - car.spec.drag(speed)
            } else {
                0.85 * car.spec.brake_mps2
            };
            speed = approach(speed, target, effort.max(0.0) * STEP_SECONDS);
            let from = s;
            s += speed * STEP_SECONDS;

            let road = self.lane_map.lanes(self.branch, from..s + 0.3 * speed);
            let open = (road.leftmost..=road.rightmost).fold(0, |lanes, lane| lanes | bit(lane));
            let mut blocked = Blocked { closed: !open, surely: !open, nearly: 0, speed };
            let seconds = step as f64 * STEP_SECONDS;
            let room = car.spec.half_length_m + END_ROOM + SPEED_ERROR * seconds;
            for obstacle in &self.obstacles {
                if !road.joined && obstacle.branch != self.branch {
                    continue;
                }
                let [early, late] = [seconds, seconds + STEP_SECONDS].map(|t| obstacle.speed * t);
                let ahead =
                    (obstacle.span.start + early - from).min(obstacle.span.start + late - s);
                let behind = (from - obstacle.span.end - early).min(s - obstacle.span.end - late);
                if ahead.max(behind) < room {
                    blocked.surely |= obstacle.lanes(car.spec.half_width_m, seconds);
                } else if behind < room && ahead < room + 0.25 * (speed - obstacle.speed) {
                    blocked.nearly |= obstacle.lanes(car.spec.half_width_m, seconds);
                }
            }
            blocked
        })
    }
}
