//! The state hash of rules 2: XXH3 of the values that this file lists, in this order.
//!
//! Run files hold these hashes, so the list is frozen. It names every value, and so a struct can
//! gain a field, or an enum a variant, without changing any hash.

use course::Place;
use road::Side;

use super::{score::FeatProgress, traffic::Disturbance};
use crate::{
    Car, End, Feat, Mode, Score, State, Terms, VehicleId, car::magnetism::Magnet, traffic::Stream,
};

// A variant is written as its position in one of these lists.
const ENDS: [End; 3] = [End::Stopped, End::Finished, End::Wrecked];
const MODES: [Mode; 4] = [Mode::Endless, Mode::Sprint, Mode::Cruise, Mode::Trial];
const STREAMS: [Stream; 4] = [Stream::Fast, Stream::Slow, Stream::Emergency, Stream::Parked];

pub(super) fn hash(state: &State) -> u64 {
    let mut out = Bytes(Vec::with_capacity(512));
    out.unsigned(state.tick);
    write_car(&mut out, &state.car);
    out.floats([state.furthest]);
    write_score(&mut out, &state.score);
    write_feat_progress(&mut out, &state.v2.feats);
    out.optional(state.blow, |out, blow| {
        out.optional(blow.vehicle, write_vehicle);
        out.floats([blow.speed]);
    });
    out.optional(state.end, |out, end| out.variant(&ENDS, end));
    write_terms(&mut out, state.terms);
    write_disturbance(&mut out, &state.v2.disturbance);
    write_magnet(&mut out, &state.magnet);
    out.unsigned(state.history);
    xxhash_rust::xxh3::xxh3_64(&out.0)
}

fn write_car(out: &mut Bytes, car: &Car) {
    let Place { branch, s } = car.place;
    write_side(out, branch);
    out.floats([s, car.lateral, car.height, car.climb, car.speed, car.bearing]);
    out.floats([car.slip, car.drift, car.turn, car.stride, car.damage]);
    out.optional(car.scraping, write_side);
    out.floats([car.impact]);
    out.unsigned(car.resetting);
    out.unsigned(car.falling);
}

fn write_score(out: &mut Bytes, score: &Score) {
    out.floats([score.points, score.combo, score.hold_left_s, score.hold_full_s, score.tier]);
    out.optional(score.feat, |out, feat| match feat {
        Feat::Pass { side, closeness } => {
            out.byte(0);
            write_side(out, side);
            out.floats([closeness]);
        }
        Feat::Thread => out.byte(1),
        Feat::Drift => out.byte(2),
        Feat::Broken => out.byte(3),
    });
    out.unsigned(score.passes);
}

fn write_feat_progress(out: &mut Bytes, feats: &FeatProgress) {
    for number in feats.last_passed {
        out.signed(number);
    }
    for alongside in feats.alongside {
        out.optional(alongside, |out, alongside| {
            write_vehicle(out, alongside.vehicle);
            out.floats([alongside.least_gap]);
        });
    }
    out.optional(feats.last_close_pass, |out, pass| {
        write_side(out, pass.side);
        out.unsigned(pass.tick);
    });
    out.unsigned(feats.drift_ticks);
}

fn write_terms(out: &mut Bytes, terms: Terms) {
    out.variant(&MODES, terms.mode);
    out.byte(terms.traffic.into());
    out.byte(terms.magnetism_percent);
    out.byte(terms.laps);
}

fn write_disturbance(out: &mut Bytes, disturbance: &Disturbance) {
    out.unsigned(disturbance.holds.len() as u64);
    for hold in &disturbance.holds {
        write_vehicle(out, hold.first);
        out.floats([hold.delay, hold.rate]);
    }
    out.unsigned(disturbance.shoves.len() as u64);
    for shove in &disturbance.shoves {
        write_vehicle(out, shove.vehicle);
        out.floats([shove.at, shove.along, shove.across]);
    }
}

fn write_magnet(out: &mut Bytes, magnet: &Magnet) {
    out.byte(magnet.lane.cast_unsigned());
    out.floats([magnet.centre, magnet.strength]);
    out.optional(magnet.push, |out, push| {
        write_side(out, push.side);
        out.byte(push.from_lane.cast_unsigned());
    });
    out.optional(magnet.chosen, |out, chosen| {
        write_side(out, chosen.side);
        out.byte(chosen.lane.cast_unsigned());
    });
}

fn write_vehicle(out: &mut Bytes, id: VehicleId) {
    out.variant(&STREAMS, id.stream);
    out.signed(id.number);
}

fn write_side(out: &mut Bytes, side: Side) {
    out.byte(side.pick([0, 1]));
}

struct Bytes(Vec<u8>);

impl Bytes {
    fn byte(&mut self, byte: u8) {
        self.0.push(byte);
    }

    fn floats<const N: usize>(&mut self, values: [f64; N]) {
        self.0.extend_from_slice(values.map(f64::to_le_bytes).as_flattened());
    }

    /// Writes seven bits to a byte, from the lowest. A set top bit means that more bytes follow.
    fn unsigned(&mut self, value: impl Into<u64>) {
        let mut value = value.into();
        while value >= 0x80 {
            self.byte(value as u8 | 0x80);
            value >>= 7;
        }
        self.byte(value as u8);
    }

    /// Writes 0, -1, 1, -2 and so on as 0, 1, 2, 3.
    fn signed(&mut self, value: i64) {
        self.unsigned(((value << 1) ^ (value >> 63)).cast_unsigned());
    }

    fn optional<T>(&mut self, value: Option<T>, write: impl FnOnce(&mut Self, T)) {
        self.byte(value.is_some().into());
        if let Some(value) = value {
            write(self, value);
        }
    }

    /// A variant that these rules never had is written as the list's length.
    fn variant<T: PartialEq>(&mut self, known: &[T], value: T) {
        self.byte(known.iter().position(|variant| *variant == value).unwrap_or(known.len()) as u8);
    }
}
