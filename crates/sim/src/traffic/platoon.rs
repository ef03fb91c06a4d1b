//! Who is in a platoon, and how far along the road each is at any time.

use course::Course;
use land::Seed;

use super::{Class, Stream, VehicleId, memo::Memo, rules::RULES};

/// Numbers that each platoon has for its members.
pub(super) const SEATS: i64 = 16;
/// Metres that a surge or a shove can put a vehicle from its mean place, with some to spare.
pub(super) const SWAY: f64 = 20.0;
/// The share of a surge that is spent gaining speed. The rest is on the brakes.
const RISING: f64 = 0.87;
/// Seconds by which each vehicle brakes later than the one ahead.
const REACTION: f64 = 0.6;
/// The player gets about this much further than the traffic that it is passing.
const PLAYER_LEAD: f64 = 1.6;

#[derive(Clone)]
pub(super) struct Member {
    pub id: VehicleId,
    pub class: Class,
    pub paint: u8,
    pub seed: Seed,
    /// Its mean place as the clock starts.
    pub origin: f64,
    /// Where across its lanes it likes to be, from 0 (left) to 1.
    pub liking: f64,
    /// Metres from a lane's centre.
    pub bias: f64,
    /// Where its first leg begins.
    pub leg_phase: f64,
    pub lanes: Memo<i8, 4>,
    /// Seconds that a surge takes, and how far into one it is as the clock starts.
    surge: (f64, f64),
}

pub(super) struct Progress {
    pub s: f64,
    pub speed: f64,
    pub braking: bool,
}

/// Its members from the rear.
pub(super) fn platoon(course: &Course, stream: Stream, index: i64) -> Vec<Member> {
    let flow = RULES.flow(stream);
    let seed = course.seed().of("platoon").at(stream as i64).at(index);
    let mut dice = seed.dice();
    let start = flow.first_m + index as f64 * flow.period_m;
    let difficulty = course.difficulty(PLAYER_LEAD * start);
    let (mut rear, end) = if stream == Stream::Emergency {
        let at = start + dice.between(0.0, flow.period_m / 4.0);
        (at, at + 1.0)
    } else {
        (start, start + flow.period_m * RULES.by_difficulty(difficulty, |level| level.fill))
    };
    let period = dice.between(20.0, 28.0);
    let phase = dice.between(0.0, period);

    let mut members = Vec::new();
    while rear < end {
        let seat = members.len() as i64;
        let class = dice.pick(&flow.classes);
        members.push(Member {
            id: VehicleId { stream, number: index * SEATS + seat },
            class,
            paint: dice.between(0.0, 256.0) as u8,
            seed: seed.at(seat),
            origin: rear + class.half_length(),
            liking: dice.between(if class.is_heavy() { 0.4 } else { 0.0 }, 1.0),
            bias: dice.within(if class.is_heavy() { 0.1 } else { 0.25 }),
            leg_phase: dice.between(0.0, RULES.leg_m),
            lanes: Memo::default(),
            surge: (period, phase + REACTION * seat as f64),
        });
        let least = RULES.by_difficulty(difficulty, |level| level.gap_m.0);
        let most = RULES.by_difficulty(difficulty, |level| level.gap_m.1);
        rear += 2.0 * class.half_length() + dice.between(least, most);
    }
    members
}

impl Member {
    /// Speed rises slowly and falls quickly about the stream's mean, so distance is the mean's
    /// plus a bounded pair of parabolas.
    pub(super) fn progress(&self, seconds: f64) -> Progress {
        let (flow, (period, phase)) = (RULES.flow(self.id.stream), self.surge);
        let turns = (seconds + phase) / period;
        let through = turns - libm::floor(turns);
        let braking = through > RISING;
        let (part, share, way) =
            if braking { (through - RISING, 1.0 - RISING, -1.0) } else { (through, RISING, 1.0) };
        let surge = way * flow.surge_mps;
        Progress {
            s: self.origin
                + flow.speed_mps * seconds
                + surge * period * part * (part / share - 1.0),
            speed: flow.speed_mps + surge * (2.0 * part / share - 1.0),
            braking: braking && flow.surge_mps > 0.0,
        }
    }
}
