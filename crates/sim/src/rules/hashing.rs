//! The parts of the state hash that the versions of the rules have in common.
//!
//! Run files hold these hashes, so what each function writes is frozen. Each names every value, and
//! so a struct can gain a field, or an enum a variant, without changing any hash.

use course::Place;
use road::Side;

use crate::{
    Car, End, Feat, Score, State, VehicleId, car::magnetism::Magnet,
    traffic::disturbance::Disturbance,
};

const ENDS: [End; 3] = [End::Stopped, End::Finished, End::Wrecked];

pub(super) fn write_blow_and_end(out: &mut Bytes, state: &State) {
    out.optional(state.blow, |out, blow| {
        out.optional(blow.vehicle, write_vehicle);
        out.floats([blow.speed]);
    });
    out.optional(state.end, |out, end| out.variant(&ENDS, end));
}

pub(super) fn write_car(out: &mut Bytes, car: &Car) {
    let Place { branch, s } = car.place;
    write_side(out, branch);
    out.floats([s, car.lateral, car.height, car.climb, car.speed, car.bearing]);
    out.floats([car.slip, car.drift, car.turn, car.stride, car.damage]);
    out.optional(car.scraping, write_side);
    out.floats([car.impact]);
    out.unsigned(car.resetting);
    out.unsigned(car.falling);
}

pub(super) fn write_score(out: &mut Bytes, score: &Score) {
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

pub(super) fn write_disturbance(out: &mut Bytes, disturbance: &Disturbance) {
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

pub(super) fn write_magnet(out: &mut Bytes, magnet: &Magnet) {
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

pub(super) fn write_vehicle(out: &mut Bytes, id: VehicleId) {
    out.byte(id.stream as u8);
    out.signed(id.number);
}

pub(super) fn write_side(out: &mut Bytes, side: Side) {
    out.byte(side.pick([0, 1]));
}

pub(super) struct Bytes(Vec<u8>);

impl Bytes {
    pub(super) fn new() -> Self {
        Self(Vec::with_capacity(512))
    }

    pub(super) fn hash(&self) -> u64 {
        xxhash_rust::xxh3::xxh3_64(&self.0)
    }

    pub(super) fn byte(&mut self, byte: u8) {
        self.0.push(byte);
    }

    pub(super) fn floats<const N: usize>(&mut self, values: [f64; N]) {
        self.0.extend_from_slice(values.map(f64::to_le_bytes).as_flattened());
    }

    /// Writes seven bits to a byte, from the lowest. A set top bit means that more bytes follow.
    pub(super) fn unsigned(&mut self, value: impl Into<u64>) {
        let mut value = value.into();
        while value >= 0x80 {
            self.byte(value as u8 | 0x80);
            value >>= 7;
        }
        self.byte(value as u8);
    }

    /// Writes 0, -1, 1, -2 and so on as 0, 1, 2, 3.
    pub(super) fn signed(&mut self, value: i64) {
        self.unsigned(((value << 1) ^ (value >> 63)).cast_unsigned());
    }

    pub(super) fn optional<T>(&mut self, value: Option<T>, write: impl FnOnce(&mut Self, T)) {
        self.byte(value.is_some().into());
        if let Some(value) = value {
            write(self, value);
        }
    }

    /// Writes a variant's position in a list. One that is not there is written as the list's length.
    pub(super) fn variant<T: PartialEq>(&mut self, known: &[T], value: T) {
        self.byte(known.iter().position(|variant| *variant == value).unwrap_or(known.len()) as u8);
    }
}
