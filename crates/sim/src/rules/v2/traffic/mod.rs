//! Traffic and hazards, as a function of the seed and the race clock.
//!
//! Each half of the trunk carries one stream, which takes its own branch at a fork. A stream is
//! in single file and changes lane only within its half, so no two vehicles can meet and no
//! row of them can close the road. Emergency vehicles are a third stream, on the shoulder.

mod giving_way;
mod hazards;
mod lane_map;
mod path;
mod platoon;
mod spec;

use std::{ops::Range, sync::Arc};

use course::{Course, Place};
use road::Side;

use crate::{
    Hazard, State, Vehicle, VehicleId,
    traffic::{
        SideTraffic, Stream, TrafficModel,
        cache::{Cache, cell_of},
        disturbance::{Hold, MOST_SHOVE_ALONG},
    },
};
pub(super) use giving_way::give_way;
pub(super) use lane_map::LaneMap;
use platoon::{MOST_OFFSET, PLATOON_SIZE, PlatoonMember, platoon};
use spec::TRAFFIC;

/// The distance behind which the road is empty: one platoon's period behind the fast stream.
pub(super) fn tail(seconds: f64) -> f64 {
    let spec = TRAFFIC.stream(Stream::Fast);
    spec.first_m + spec.speed_mps * seconds - spec.period_m
}

pub(super) fn side_traffic() -> SideTraffic {
    let classes = [Stream::Fast, Stream::Slow].map(|stream| &TRAFFIC.stream(stream).classes[..]);
    SideTraffic { slot_m: 60.0, occupied: 0.36, classes }
}

#[derive(Clone)]
pub(super) struct Streams {
    pub lane_map: LaneMap,
    /// The latest platoons of each moving stream.
    platoons: [Cache<Vec<PlatoonMember>, 16>; 3],
}

impl TrafficModel for Streams {
    fn course(&self) -> &Arc<Course> {
        &self.lane_map.course
    }

    fn vehicles(&mut self, state: &State, seconds: f64, span: Range<f64>) -> Vec<Vehicle> {
        let mut found = Vec::new();
        if !state.terms.traffic {
            return found;
        }
        for stream in Stream::MOVING {
            let mut bands = state.v2.disturbance.bands(stream).peekable();
            while let Some(hold) = bands.next() {
                let behind = bands.peek().map_or(-1, |next| next.first.number);
                self.gather(hold, behind, state, seconds, &span, &mut found);
            }
        }
        for side in Side::BOTH {
            self.lane_map.hazards(side, span.clone(), |hazard| {
                found.extend(hazard.parked.iter().filter(|parked| span.contains(&parked.place.s)));
            });
        }
        found
    }

    fn hazards(&mut self, state: &State, span: Range<f64>) -> Vec<Arc<Hazard>> {
        let mut found = Vec::new();
        for side in Side::BOTH.into_iter().filter(|_| state.terms.traffic) {
            self.lane_map.hazards(side, span.clone(), |hazard| found.push(hazard.clone()));
        }
        found
    }

    fn lateral_at(&mut self, id: VehicleId, s: f64) -> f64 {
        let (lane_map, index) = (&mut self.lane_map, id.number / PLATOON_SIZE);
        let members = self.platoons[id.stream as usize]
            .get(index, || platoon(&lane_map.course, id.stream, index));
        path::lane_change(&mut members[(id.number % PLATOON_SIZE) as usize], lane_map, s).lateral(s)
    }

    fn boxed_clone(&self) -> Box<dyn TrafficModel> {
        Box::new(self.clone())
    }
}

impl Streams {
    pub(super) fn new(course: Arc<Course>) -> Self {
        Self { lane_map: LaneMap::new(course), platoons: Default::default() }
    }

    /// Adds the vehicles from a hold's first vehicle back to the one just ahead of number `behind`.
    fn gather(
        &mut self,
        hold: Hold,
        behind: i64,
        state: &State,
        seconds: f64,
        span: &Range<f64>,
        found: &mut Vec<Vehicle>,
    ) {
        let (stream, lane_map) = (hold.first.stream, &mut self.lane_map);
        let spec = TRAFFIC.stream(stream);
        let clock = hold.clock(seconds, state.seconds());
        let rearmost = spec.first_m + spec.speed_mps * clock;
        let [first, last] = [span.start - MOST_OFFSET, span.end + MOST_OFFSET]
            .map(|s| cell_of(s - rearmost, spec.period_m));
        for index in
            first.max((behind + 1) / PLATOON_SIZE)..=last.min(hold.first.number / PLATOON_SIZE)
        {
            let members = self.platoons[stream as usize]
                .get(index, || platoon(&lane_map.course, stream, index));
            for member in members {
                let mean = member.origin + spec.speed_mps * clock;
                let near = mean > span.start - MOST_OFFSET && mean < span.end + MOST_OFFSET;
                if !near || member.id.number <= behind || member.id.number > hold.first.number {
                    continue;
                }
                let progress = member.progress(clock);
                if progress.s < span.start - MOST_SHOVE_ALONG
                    || progress.s > span.end + MOST_SHOVE_ALONG
                {
                    continue;
                }
                let change = path::lane_change(member, lane_map, progress.s);
                let place = Place { branch: stream.branch(), s: progress.s };
                let mut vehicle = Vehicle {
                    speed: progress.speed * hold.rate,
                    slant: change.slant(place.s),
                    lane_change: change,
                    braking: progress.braking || hold.rate < 0.9,
                    signal: change.signal(place.s),
                    disturbed: hold.delay > 0.0,
                    ..Vehicle::new(
                        member.id,
                        member.class,
                        member.paint,
                        place,
                        change.lateral(place.s),
                    )
                };
                state.v2.disturbance.displace(&mut vehicle, seconds);
                if span.contains(&vehicle.place.s) {
                    found.push(vehicle);
                }
            }
        }
    }
}
