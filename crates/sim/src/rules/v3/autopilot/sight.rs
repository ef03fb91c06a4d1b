//! What a driver knows of the vehicles and hazards around it.

use std::ops::Range;

use road::{LANE_WIDTH, Lane, Side};

use crate::{
    Skill, State, Vehicle,
    rules::v3::traffic::Packs,
    traffic::{LaneChange, TrafficModel},
};

/// The autopilot looks this many metres behind and ahead.
const SIGHT: Range<f64> = -40.0..380.0;
/// The chase camera shows this much of the road clearly.
const SCREEN: Range<f64> = -9.0..280.0;
/// The autopilot knows of a move this many seconds before its signal.
const FORESIGHT_S: f64 = 2.2;
/// An overlooked vehicle is noticed when the car would reach it in this many seconds.
const NOTICED_S: f64 = 1.0;

pub(super) struct Obstacle {
    pub span: Range<f64>,
    pub speed: f64,
    pub acceleration: f64,
    pub half_width: f64,
    pub branch: Side,
    /// Whether it is a vehicle that the car can earn something from.
    pub is_moving: bool,
    /// The move that it has signalled, and the one after that.
    changes: [LaneChange; 2],
}

impl Obstacle {
    fn of(vehicle: &Vehicle) -> Self {
        let (at, half) = (vehicle.place.s, vehicle.class.half_length());
        Self {
            span: at - half..at + half,
            speed: vehicle.speed,
            acceleration: 0.0,
            half_width: vehicle.class.half_width(),
            branch: vehicle.place.branch,
            is_moving: !vehicle.id.is_parked(),
            changes: [vehicle.lane_change, LaneChange::none(0.0)],
        }
    }

    /// Its lateral offset, some seconds from now.
    pub(super) fn lateral(&self, seconds: f64) -> f64 {
        let s = (self.span.start + self.span.end) / 2.0 + self.speed * seconds;
        self.changes[0].lateral(s) + self.changes[1].lateral(s)
    }
}

/// All that the autopilot knows, which is a little more than a screen shows.
pub(super) fn foreseen(traffic: &mut Packs, state: &State) -> Vec<Obstacle> {
    let (s, now) = (state.car.place.s, state.seconds());
    let span = s + SIGHT.start..s + SIGHT.end;
    let later = traffic.vehicles(state, now + FORESIGHT_S, span.start..span.end + 100.0);
    let vehicles = traffic.vehicles(state, now, span.clone());
    let obstacles = vehicles.iter().map(|vehicle| {
        let mut obstacle = Obstacle::of(vehicle);
        if let Some(later) = later.iter().find(|later| later.id == vehicle.id) {
            let gained = later.place.s - vehicle.place.s - vehicle.speed * FORESIGHT_S;
            obstacle.acceleration = 2.0 * gained / (FORESIGHT_S * FORESIGHT_S);
            obstacle.branch = later.place.branch;
            let next = later.lane_change;
            if next.start > vehicle.lane_change.start + vehicle.lane_change.length {
                obstacle.changes[1] = LaneChange { from: 0.0, to: next.to - next.from, ..next };
            }
        }
        obstacle
    });
    obstacles.chain(hazards(traffic, state, span)).collect()
}

/// What a modelled driver sees on the screen, less what it overlooks.
pub(super) fn seen(traffic: &mut Packs, state: &State, skill: Skill) -> Vec<Obstacle> {
    let (car, seed) = (&state.car, traffic.course().seed().of("overlooked"));
    let span = car.place.s + SCREEN.start..car.place.s + SCREEN.end;
    let vehicles = traffic.vehicles(state, state.seconds(), span.clone());
    let is_noticed = |vehicle: &&Vehicle| {
        let room =
            vehicle.place.s - car.place.s - vehicle.class.half_length() - car.spec.half_length_m;
        let is_due = room < NOTICED_S * (car.speed - vehicle.speed).max(5.0);
        is_due || seed.at(vehicle.id.to_bits().cast_signed()).unit() >= skill.overlooks()
    };
    let is_in_view =
        |vehicle: &&Vehicle| !vehicles.iter().any(|other| hides(other, vehicle, state));
    let obstacles = vehicles.iter().filter(is_noticed).filter(is_in_view).map(|vehicle| {
        let mut obstacle = Obstacle::of(vehicle);
        // An indicator shows the way, but not how far, until the vehicle is into the next lane.
        let LaneChange { from, to, .. } = vehicle.lane_change;
        let lanes = libm::floor((vehicle.lateral - from).abs() / LANE_WIDTH + 0.4) + 1.0;
        if (to - from).abs() > lanes * LANE_WIDTH + 0.1 {
            let share = lanes * LANE_WIDTH / (to - from).abs();
            obstacle.changes[0].to = from + share * (to - from);
            obstacle.changes[0].length *= share;
        }
        obstacle
    });
    obstacles.chain(hazards(traffic, state, span)).collect()
}

/// Whether a bus or a lorry stands between the chase camera and all of a car beyond it.
fn hides(tall: &Vehicle, vehicle: &Vehicle, state: &State) -> bool {
    if !tall.class.is_heavy() {
        return false;
    }
    let camera = state.car.place.s + SCREEN.start;
    let [near, far] = [tall, vehicle].map(|it| it.place.s - it.class.half_length() - camera);
    let [own, other] = [tall, vehicle].map(|it| it.lateral - state.car.lateral);
    let shadow = (own * far - other * near).abs() + vehicle.class.half_width() * near;
    near > 0.0 && far > near && !vehicle.class.is_heavy() && shadow < tall.class.half_width() * far
}

fn hazards(
    traffic: &mut Packs,
    state: &State,
    span: Range<f64>,
) -> impl Iterator<Item = Obstacle> + use<> {
    traffic.hazards(state, span).into_iter().map(|hazard| Obstacle {
        span: hazard.span.clone(),
        speed: 0.0,
        acceleration: 0.0,
        half_width: LANE_WIDTH / 2.0 - 0.1,
        branch: hazard.branch,
        is_moving: false,
        changes: [LaneChange::none(Lane::centre(hazard.lane)), LaneChange::none(0.0)],
    })
}
