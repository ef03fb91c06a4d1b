//! Who is in a platoon, and how far along the road each is at any time.

use course::Course;
use land::Seed;

use super::spec::TRAFFIC;
use crate::{
    Class, VehicleId,
    traffic::{Stream, cache::Cache},
};

/// Each platoon has this many vehicle numbers for its members.
pub(super) const PLATOON_SIZE: i64 = 16;
/// No surge or shove puts a vehicle this many metres from its mean place.
pub(super) const MOST_OFFSET: f64 = 20.0;
/// The share of a surge that is spent gaining speed. The rest is on the brakes.
const RISING: f64 = 0.87;
/// Each vehicle brakes this many seconds later than the one ahead.
const REACTION: f64 = 0.6;
/// The player meets a platoon about this many times as far along the road as it starts.
const PLAYER_LEAD: f64 = 1.6;

#[derive(Clone)]
pub(super) struct PlatoonMember {
    pub id: VehicleId,
    pub class: Class,
    pub paint: u8,
    pub seed: Seed,
    /// Its mean place as the clock starts.
    pub origin: f64,
    /// Where across its lanes it likes to be, from 0 (left) to 1.
    pub preference: f64,
    /// It keeps this many metres to the right of a lane's centre.
    pub bias: f64,
    /// Where its first interval begins.
    pub interval_phase: f64,
    /// The lanes that it has chosen, by interval.
    pub lanes: Cache<i8, 4>,
    /// The seconds that one surge takes.
    surge_period: f64,
    /// How many seconds into a surge it is as the clock starts.
    surge_phase: f64,
}

pub(super) struct Progress {
    pub s: f64,
    pub speed: f64,
    pub braking: bool,
}

/// The members of one platoon, from the rear.
pub(super) fn platoon(course: &Course, stream: Stream, index: i64) -> Vec<PlatoonMember> {
    let spec = TRAFFIC.stream(stream);
    let seed = course.seed().of("platoon").at(stream as i64).at(index);
    let mut dice = seed.dice();
    let start = spec.first_m + index as f64 * spec.period_m;
    let difficulty = course.difficulty(PLAYER_LEAD * start);
    let (mut rear, end) = if stream == Stream::Emergency {
        let at = start + dice.between(0.0, spec.period_m / 4.0);
        (at, at + 1.0)
    } else {
        (start, start + spec.period_m * TRAFFIC.by_difficulty(difficulty, |level| level.fill))
    };
    let period = dice.between(20.0, 28.0);
    let phase = dice.between(0.0, period);

    let mut members = Vec::new();
    while rear < end {
        let position = members.len() as i64;
        let class = dice.pick(&spec.classes);
        members.push(PlatoonMember {
            id: VehicleId { stream, number: index * PLATOON_SIZE + position },
            class,
            paint: dice.between(0.0, 256.0) as u8,
            seed: seed.at(position),
            origin: rear + class.half_length(),
            preference: dice.between(if class.is_heavy() { 0.4 } else { 0.0 }, 1.0),
            bias: dice.within(if class.is_heavy() { 0.1 } else { 0.25 }),
            interval_phase: dice.between(0.0, TRAFFIC.interval_m),
            lanes: Cache::default(),
            surge_period: period,
            surge_phase: phase + REACTION * position as f64,
        });
        let least = TRAFFIC.by_difficulty(difficulty, |level| level.least_gap_m);
        let most = TRAFFIC.by_difficulty(difficulty, |level| level.most_gap_m);
        rear += 2.0 * class.half_length() + dice.between(least, most);
    }
    members
}

impl PlatoonMember {
    /// Speed rises slowly and falls quickly about the stream's mean, so distance is the mean's
    /// plus a bounded pair of parabolas.
    pub(super) fn progress(&self, seconds: f64) -> Progress {
        let (spec, period) = (TRAFFIC.stream(self.id.stream), self.surge_period);
        let turns = (seconds + self.surge_phase) / period;
        let through = turns - libm::floor(turns);
        let braking = through > RISING;
        let (part, share, way) =
            if braking { (through - RISING, 1.0 - RISING, -1.0) } else { (through, RISING, 1.0) };
        let surge = way * spec.surge_mps;
        Progress {
            s: self.origin
                + spec.speed_mps * seconds
                + surge * period * part * (part / share - 1.0),
            speed: spec.speed_mps + surge * (2.0 * part / share - 1.0),
            braking: braking && spec.surge_mps > 0.0,
        }
    }
}
