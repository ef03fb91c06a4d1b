//! Traffic and hazards, as a function of the seed, the level and the race clock.
//!
//! The traffic is a line of packs that share one mean speed, and so never meet. A pack is a line
//! of squads, each of up to four vehicles in a box of its own. Neighbouring squads form a group,
//! which leaves one lane free. Within its box a squad overtakes, draws abreast and changes lanes,
//! to a plan that is made for one round of about a minute at a time and needs no history.

mod giving_way;
mod motion;
mod pack;
mod roadway;
mod round;
mod spec;

use std::{ops::Range, sync::Arc};

use course::Course;

use crate::{
    Hazard, State, TrafficLevel, Vehicle, VehicleId,
    traffic::{
        SideTraffic, Stream, TrafficModel,
        cache::{Cache, cell_of},
        disturbance::{Hold, MOST_SHOVE_ALONG},
    },
};
pub(super) use giving_way::meet;
use motion::MovingSquad;
use pack::PACK_SIZE;
pub(super) use pack::SQUAD_SIZE;
pub(super) use roadway::Roadway;
use spec::TRAFFIC;

/// A lane of a side road has room for one vehicle in each of these many metres.
const SIDE_SLOT: f64 = 40.0;

pub(super) fn side_traffic(level: TrafficLevel) -> SideTraffic {
    use crate::Class::*;
    let slow = &[Saloon, Saloon, Saloon, Hatchback, Hatchback, Van, Van, Bus, Lorry, Lorry];
    let occupied = TRAFFIC.level(level).side_occupied;
    SideTraffic { slot_m: SIDE_SLOT, occupied, classes: [&TRAFFIC.cars, slow] }
}

#[derive(Clone)]
pub(super) struct Packs {
    pub roadway: Roadway,
    /// The level that the packs in the cache were made for.
    level: TrafficLevel,
    packs: Cache<Vec<MovingSquad>, 8>,
}

impl TrafficModel for Packs {
    fn course(&self) -> &Arc<Course> {
        &self.roadway.course
    }

    fn vehicles(&mut self, state: &State, seconds: f64, span: Range<f64>) -> Vec<Vehicle> {
        if !state.terms.traffic {
            return Vec::new();
        }
        if self.level != state.terms.level {
            (self.level, self.packs) = (state.terms.level, Cache::default());
        }
        let mut found = Vec::with_capacity(2 * SQUAD_SIZE as usize);
        let mut bands = state.v3.disturbance.bands(Stream::Packs).peekable();
        while let Some(hold) = bands.next() {
            let behind = bands.peek().map_or(-1, |next| next.first.number);
            self.gather(hold, behind, state, seconds, &span, &mut found);
        }
        self.roadway.add_parked(&span, &mut found);
        found
    }

    fn hazards(&mut self, state: &State, span: Range<f64>) -> Vec<Arc<Hazard>> {
        let mut found = Vec::new();
        if state.terms.traffic {
            self.roadway.hazards(span, |hazard| found.push(hazard.clone()));
        }
        found
    }

    fn lateral_at(&mut self, id: VehicleId, s: f64) -> f64 {
        let (number, speed) = (id.number / SQUAD_SIZE, self.mean_speed());
        let squads = squads(&mut self.packs, &self.roadway.course, self.level, number / PACK_SIZE);
        let moving = &mut squads[(number % PACK_SIZE) as usize];
        let clock = (s - moving.squad.origin - moving.squad.length / 2.0) / speed;
        let mut lateral = 0.0;
        moving.vehicles(clock, speed, &mut self.roadway, |vehicle| {
            if vehicle.id == id {
                lateral = vehicle.lateral;
            }
        });
        lateral
    }

    fn boxed_clone(&self) -> Box<dyn TrafficModel> {
        Box::new(self.clone())
    }
}

impl Packs {
    pub(super) fn new(course: Arc<Course>) -> Self {
        Self {
            roadway: Roadway::new(course),
            level: TrafficLevel::default(),
            packs: Cache::default(),
        }
    }

    pub(super) fn mean_speed(&self) -> f64 {
        TRAFFIC.level(self.level).speed_mps
    }

    /// Adds the vehicles from a hold's first squad back to the one just ahead of number `behind`.
    fn gather(
        &mut self,
        hold: Hold,
        behind: i64,
        state: &State,
        seconds: f64,
        span: &Range<f64>,
        found: &mut Vec<Vehicle>,
    ) {
        let (level, clock) = (TRAFFIC.level(self.level), hold.clock(seconds, state.seconds()));
        let driven = level.speed_mps * clock;
        // These are the places that a box must have had at the start, to reach into the span now.
        let origins = span.start - MOST_SHOVE_ALONG - driven..span.end + MOST_SHOVE_ALONG - driven;
        let numbers = (behind + 1) / SQUAD_SIZE..=hold.first.number / SQUAD_SIZE;
        let [first, last] =
            [origins.start, origins.end].map(|s| cell_of(s - TRAFFIC.first_m, level.pack_m));
        for index in first.max(numbers.start() / PACK_SIZE)..=last.min(numbers.end() / PACK_SIZE) {
            for moving in squads(&mut self.packs, &self.roadway.course, self.level, index) {
                let squad = &moving.squad;
                let is_near =
                    squad.origin < origins.end && squad.origin + squad.length > origins.start;
                if !is_near || !numbers.contains(&squad.number) {
                    continue;
                }
                moving.vehicles(clock, level.speed_mps, &mut self.roadway, |mut vehicle| {
                    vehicle.speed *= hold.rate;
                    vehicle.braking |= hold.rate < 0.9;
                    vehicle.disturbed = hold.delay > 0.0;
                    state.v3.disturbance.displace(&mut vehicle, seconds);
                    if span.contains(&vehicle.place.s) {
                        found.push(vehicle);
                    }
                });
            }
        }
    }
}

fn squads<'a>(
    cache: &'a mut Cache<Vec<MovingSquad>, 8>,
    course: &Course,
    level: TrafficLevel,
    pack: i64,
) -> &'a mut [MovingSquad] {
    cache.get(pack, || {
        let seed = course.seed().of("pack").at(level as i64);
        pack::pack(seed, TRAFFIC.level(level), pack).into_iter().map(MovingSquad::new).collect()
    })
}
