//! Where a squad's vehicles are between the keys of its plan. All of it is in closed form.

use course::Place;
use road::{
    Lane, Side,
    ease::{lerp, smooth},
};

use super::{
    pack::Squad,
    roadway::Roadway,
    round::{self, BEATS, Key, PHRASE, Phrase, Round},
    spec::TRAFFIC,
};
use crate::{
    Signal, Vehicle,
    traffic::{
        LaneChange,
        cache::{Cache, cell_of},
    },
};

/// Brake lights come on at this deceleration, in m/s².
const BRAKE_LIGHTS: f64 = 0.8;

/// A squad, with its latest plans.
#[derive(Clone)]
pub(super) struct MovingSquad {
    pub squad: Squad,
    rounds: Cache<Round, 2>,
    /// The beat that was last asked for, which is nearly always the one that is asked for next.
    latest: Option<Beat>,
}

#[derive(Clone, Copy)]
struct Beat {
    number: i64,
    phrase: Phrase,
    from: Key,
    to: Key,
}

/// How far the first row is toward the front of the box, from 0 to 1, and that share's first two
/// derivatives in time. The second row is as far toward the rear.
struct Lead {
    share: f64,
    rate: f64,
    acceleration: f64,
}

impl MovingSquad {
    pub(super) fn new(squad: Squad) -> Self {
        Self { squad, rounds: Cache::default(), latest: None }
    }

    /// Calls `visit` with each vehicle, as it is when the squad's clock shows `clock`.
    pub(super) fn vehicles(
        &mut self,
        clock: f64,
        speed: f64,
        roadway: &mut Roadway,
        mut visit: impl FnMut(Vehicle),
    ) {
        let number = cell_of(clock + self.squad.phase, TRAFFIC.beat_s);
        let beat = self.beat(number, speed, roadway);
        let squad = &self.squad;
        let into_beat = clock + squad.phase - number as f64 * TRAFFIC.beat_s;
        let lead = lead(beat, into_beat);
        let moving_s = TRAFFIC.beat_s - TRAFFIC.signal_s;
        let moved_s = into_beat - TRAFFIC.signal_s;
        let moved = (moved_s / moving_s).max(0.0);

        for (seat, member) in squad.members.iter().enumerate() {
            let row_length = squad.row_lengths[member.row];
            let travel = (squad.length - row_length) * if member.row == 0 { 1.0 } else { -1.0 };
            let in_box = squad.length / 2.0 + travel * (lead.share - 0.5) + member.stagger;
            let (s, speed) = (squad.origin + speed * clock + in_box, speed + travel * lead.rate);

            let [from, to] = [beat.from, beat.to].map(|key| Lane::centre(key.lanes[seat]));
            let [from, to] = [from + member.bias, to + member.bias];
            let lateral = lerp(from, to, smooth(moved));
            let branch = beat.from.branches.map_or(Side::of(lateral), |branches| branches[seat]);
            let (start, length) = (s - speed * moved_s, speed * moving_s);
            visit(Vehicle {
                speed,
                slant: (to - from) * 6.0 * moved * (1.0 - moved) / length,
                lane_change: LaneChange { from, to, start, length },
                braking: travel * lead.acceleration < -BRAKE_LIGHTS,
                signal: if from == to { Signal::Off } else { Signal::Turn(Side::of(to - from)) },
                ..Vehicle::new(member.id, member.class, member.paint, Place { branch, s }, lateral)
            });
        }
    }

    fn beat(&mut self, number: i64, speed: f64, roadway: &mut Roadway) -> Beat {
        if let Some(beat) = self.latest.filter(|beat| beat.number == number) {
            return beat;
        }
        let mut end_of = |beat: i64| {
            let (round, index) = (beat.div_euclid(BEATS as i64), beat.rem_euclid(BEATS as i64));
            let round = self.rounds.get(round, || round::plan(&self.squad, round, speed, roadway));
            (round.phrases[index as usize / PHRASE], round.keys[index as usize])
        };
        let ((_, from), (phrase, to)) = (end_of(number - 1), end_of(number));
        *self.latest.insert(Beat { number, phrase, from, to })
    }
}

fn lead(beat: Beat, into_beat: f64) -> Lead {
    let [before, after] = beat.phrase.leaders.map(|row| 1.0 - row as f64);
    let beat_s = TRAFFIC.beat_s;
    match (beat.number.rem_euclid(PHRASE as i64), beat.phrase.abreast) {
        (0, _) => glide(before, before, 0.0, beat_s),
        (1, true) => glide(before, 0.5, into_beat, beat_s),
        (2, true) => glide(0.5, 0.5, 0.0, beat_s),
        (_, true) => glide(0.5, after, into_beat, beat_s),
        // Rows that leave no lane free pass each other at their quickest, so the wall is brief.
        (1, false) => glide(before, after, into_beat, 2.0 * beat_s),
        (2, false) => glide(before, after, beat_s + into_beat, 2.0 * beat_s),
        (_, false) => glide(after, after, 0.0, beat_s),
    }
}

/// A move from rest to rest, which speeds up evenly for half its time and slows for the other half.
fn glide(from: f64, to: f64, elapsed: f64, duration: f64) -> Lead {
    let acceleration = 4.0 * (to - from) / (duration * duration);
    let (anchor, t, acceleration) = if elapsed < duration / 2.0 {
        (from, elapsed, acceleration)
    } else {
        (to, elapsed - duration, -acceleration)
    };
    Lead { share: anchor + acceleration * t * t / 2.0, rate: acceleration * t, acceleration }
}
