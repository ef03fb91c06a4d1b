//! Traffic and hazards, as a function of the seed and the race clock.
//!
//! Each half of the trunk carries one stream, which takes its own branch at a fork. A stream is
//! in single file and changes lane only within its half, so no two vehicles can meet and no
//! row of them can close the road. Emergency vehicles are a third stream, on the shoulder.

mod disturbance;
mod hazard;
mod memo;
mod path;
mod platoon;
mod rules;
mod side_roads;
mod survey;
mod vehicle;

use std::{ops::Range, sync::Arc};

use bevy_ecs::resource::Resource;
use course::{Course, Place};
use road::Side;

use crate::State;
pub(crate) use disturbance::{Disturbance, give_way};
use disturbance::{FURTHEST_SHOVE, Hold};
pub use hazard::{Hazard, HazardKind, Litter, LitterKind};
use memo::{Memo, cell_of};
use platoon::{Member, SEATS, SWAY, platoon};
use rules::RULES;
pub use side_roads::side_road_vehicles;
pub(crate) use survey::Survey;
pub(crate) use vehicle::{Change, Stream};
pub use vehicle::{Class, Signal, Vehicle, VehicleId};

/// Where the empty road begins at a race time: a platoon's length behind the last of the fast
/// stream.
pub(crate) fn tail(seconds: f64) -> f64 {
    let flow = RULES.flow(Stream::Fast);
    flow.first_m + flow.speed_mps * seconds - flow.period_m
}

/// Answers where a course's vehicles and hazards are. It only remembers answers, so whoever
/// watches a simulation keeps one of their own and gets the same ones.
#[derive(Resource, Clone)]
pub struct Traffic {
    pub(crate) survey: Survey,
    platoons: [Memo<Vec<Member>, 16>; 3],
}

impl Traffic {
    pub fn new(course: Arc<Course>) -> Self {
        Self { survey: Survey::new(course), platoons: Default::default() }
    }

    pub fn course(&self) -> &Arc<Course> {
        &self.survey.course
    }

    /// The vehicles on any branch whose centres are within `span`, at a race time near the state's.
    pub fn vehicles(&mut self, state: &State, seconds: f64, span: Range<f64>) -> Vec<Vehicle> {
        let mut found = Vec::new();
        if !state.terms.traffic {
            return found;
        }
        for stream in Stream::MOVING {
            let mut bands = state.disturbance.bands(stream).peekable();
            while let Some(hold) = bands.next() {
                let behind = bands.peek().map_or(-1, |next| next.first.number);
                self.gather(hold, behind, (state, seconds), &span, &mut found);
            }
        }
        for side in Side::BOTH {
            self.survey.hazards(side, span.clone(), |hazard| {
                found.extend(hazard.parked.iter().filter(|parked| span.contains(&parked.place.s)));
            });
        }
        found
    }

    /// The hazards on any branch that have a part within `span`.
    pub fn hazards(&mut self, state: &State, span: Range<f64>) -> Vec<Arc<Hazard>> {
        let mut found = Vec::new();
        for side in Side::BOTH.into_iter().filter(|_| state.terms.traffic) {
            self.survey.hazards(side, span.clone(), |hazard| found.push(hazard.clone()));
        }
        found
    }

    /// Where across the road a moving vehicle will be when it gets to `s`.
    fn lateral_at(&mut self, id: VehicleId, s: f64) -> f64 {
        let (survey, index) = (&mut self.survey, id.number / SEATS);
        let members = self.platoons[id.stream as usize]
            .get(index, || platoon(&survey.course, id.stream, index));
        path::change(&mut members[(id.number % SEATS) as usize], survey, s).lateral(s)
    }

    /// Adds those from a hold's first vehicle back to, but without, the one numbered `behind`.
    fn gather(
        &mut self,
        hold: Hold,
        behind: i64,
        (state, seconds): (&State, f64),
        span: &Range<f64>,
        found: &mut Vec<Vehicle>,
    ) {
        let (stream, survey) = (hold.first.stream, &mut self.survey);
        let flow = RULES.flow(stream);
        let clock = seconds - hold.delay - (1.0 - hold.rate) * (seconds - state.seconds());
        let rearmost = flow.first_m + flow.speed_mps * clock;
        let [first, last] =
            [span.start - SWAY, span.end + SWAY].map(|s| cell_of(s - rearmost, flow.period_m));
        for index in first.max((behind + 1) / SEATS)..=last.min(hold.first.number / SEATS) {
            let members = self.platoons[stream as usize]
                .get(index, || platoon(&survey.course, stream, index));
            for member in members {
                let mean = member.origin + flow.speed_mps * clock;
                let near = mean > span.start - SWAY && mean < span.end + SWAY;
                if !near || member.id.number <= behind || member.id.number > hold.first.number {
                    continue;
                }
                let progress = member.progress(clock);
                if progress.s < span.start - FURTHEST_SHOVE.0
                    || progress.s > span.end + FURTHEST_SHOVE.0
                {
                    continue;
                }
                let change = path::change(member, survey, progress.s);
                let place = Place { branch: stream.branch(), s: progress.s };
                let mut vehicle = Vehicle {
                    speed: progress.speed * hold.rate,
                    slant: change.slant(place.s),
                    change,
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
                state.disturbance.displace(&mut vehicle, seconds);
                found.extend(span.contains(&vehicle.place.s).then_some(vehicle));
            }
        }
    }
}
